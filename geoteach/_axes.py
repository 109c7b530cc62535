"""Whether the x of a table of points runs east, also after the table is filtered or joined.

A further column would change the table, so there are three notes, each for when the last is lost:

1. ``attrs["axes"]``. pandas drops it in a merge, and in a join of tables with different notes.
2. The heading x, as text of its own type. A merge keeps it, unless pyarrow is installed.
3. A fingerprint of each point that was read. It ends with the kernel, so using it gives a warning.
"""

import os
import warnings
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

# For each file: whether it has eastings, and the fingerprints of its points.
_READ: dict[str, tuple[bool, NDArray[np.uint64]]] = {}

# The type that pandas gives to headings, but always held as Python's own objects.
_TEXT = object if pd.Index(["x"]).dtype == object else pd.StringDtype("python", np.nan)


class _Easting(str):
    """The heading of an x that runs east. It is equal to plain text."""


def note_axes(table: pd.DataFrame, path: str | os.PathLike[str], eastings: bool) -> None:
    """Note in a reader's table that x is east, or that the file does not say."""
    if "x" in table:
        _READ[os.path.abspath(path)] = eastings, _fingerprints(table).to_numpy()
    if eastings:
        headings = [_Easting(each) if each == "x" else each for each in table.columns]
        table.columns = pd.Index(headings, _TEXT)
        table.attrs["axes"] = "en"


def noted_axes(points: Any, *, warn: bool = True) -> str | None:
    """Return the axes that a table notes. Warn if its points came from a file with other axes."""
    if axes := getattr(points, "attrs", {}).get("axes"):
        return str(axes)
    if not isinstance(points, pd.DataFrame) or not {"x", "y"} <= set(points.columns):
        return None
    eastings = any(isinstance(heading, _Easting) for heading in points.columns)
    if warn and _READ and "_reading" not in vars(points):  # a reader's own result has lost nothing
        eastings = _by_source(_fingerprints(points), eastings)
    return "en" if eastings else None


def _fingerprints(points: pd.DataFrame) -> pd.Series:
    """Return a number for each point that has coordinates, indexed by its name."""
    names = pd.Index(points.get("name", points.index)).astype(str)
    place = points[["x", "y"]].apply(pd.to_numeric, errors="coerce").astype(float)
    return pd.util.hash_pandas_object(place.set_axis(names).dropna(), categorize=False)


def _by_source(prints: pd.Series, noted: bool) -> bool:
    """Tell whether x is east, by the files that hold these points. Warn if the note differs."""
    east, unstated = (_sources(prints, kind) for kind in (True, False))
    remedy = (
        "If x is east for all points, set table.attrs['axes'] = 'en'. If not, read each file with "
        "'east' and 'north' in columns, and set it after the join."
    )
    eastings = noted or (not unstated and 2 * len(east) > len(prints))
    # A point that both kinds of file hold is in no doubt, if the table has its note.
    if noted and (names := [name for name in unstated if name not in east]):
        cause = f"This table has x to the east, but point {names[0]} comes from "
        cause += f"{unstated[names[0]]}, which does not say which way x points."
    elif east and not noted:
        name = next(iter(east))
        cause = f"Point {name} comes from {east[name]}, where x is east. This table no longer says "
        cause += "so, because it was joined to another or built anew. "
        cause += f"Its x is taken as {'east' if eastings else 'north'}."
    else:
        return eastings
    warnings.warn(f"{cause} {remedy}", stacklevel=4)
    return eastings


def _sources(prints: pd.Series, eastings: bool) -> dict[str, str]:
    """Return the file of each point that was read with eastings, or of each that was not."""
    return {
        name: os.path.basename(path)
        for path, (kind, known) in _READ.items()
        if kind == eastings
        for name in prints.index[prints.isin(known)]
    }
