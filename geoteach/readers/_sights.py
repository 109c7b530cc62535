"""Logs of sights with a sextant or a theodolite."""

import re

import pandas as pd

from geoteach.astro import HPA_PER_TORR
from geoteach.astro._places import known_name
from geoteach.readers._cells import ANGLES, Numbers, is_plain
from geoteach.readers._doubts import Given, answered
from geoteach.readers._logbook import read_log, scaled
from geoteach.readers._reading import attach, reading_of
from geoteach.readers._split import load
from geoteach.readers._table import ANGLE, LENGTH, Field
from geoteach.readers._text import FilePath

_MINUTES = dict.fromkeys(("′", "'", "arcmin", "min"), 1 / 60)
_SECONDS = dict.fromkeys(("′′", '"', "arcsec", "sec"), 1 / 3600)
_PRESSURES = {"": 1, "hpa": 1, "mbar": 1, "mb": 1, "torr": HPA_PER_TORR, "mmhg": HPA_PER_TORR}
_SPEEDS = dict.fromkeys(("kn", "kt", "knots"), 1852 / 3600) | {"km/h": 1 / 3.6, "m/s": 1}
_LIMBS = {"l": "lower", "ll": "lower", "u": "upper", "ul": "upper", "c": "centre", "-": ""}


def _index_error(numbers: Numbers, cell: str, unit: str) -> float:
    if unit in _MINUTES | _SECONDS and is_plain(cell):
        return numbers.number(cell) * (_MINUTES | _SECONDS)[unit]
    if unit in _MINUTES | _SECONDS and re.search(r"\d[ :-]+\d", cell):
        raise ValueError(f"«{cell}» is headed {unit}, so it must be one number.")
    if is_plain(cell) and not unit and numbers.number(cell):
        raise ValueError(f"the index error «{cell}» needs a unit. Head it index_error [arcmin].")
    return numbers.angle(cell, unit if unit in ANGLES else "")


def _temperature(numbers: Numbers, cell: str, unit: str) -> float:
    return (numbers.number(cell) - 32) / 1.8 if "f" in unit else numbers.number(cell)


_FIELDS = {
    "body": Field([""], lambda _, cell, unit: cell and known_name(cell)),
    "altitude": ANGLE,
    "zenith_distance": ANGLE,
    "index_error": Field(("", *ANGLES, *_MINUTES, *_SECONDS), _index_error),
    "clock_correction": scaled({"": 1, "s": 1}, "s"),
    "eye_height": LENGTH,
    "pressure": scaled(_PRESSURES | {"inhg": 25.4 * HPA_PER_TORR}, "hPa"),
    "temperature": Field(("", "c", "°c", "f", "°f"), _temperature, "°C"),
    "limb": Field([""], lambda _, cell, unit: _LIMBS.get(cell.lower(), cell.lower())),
    "course": ANGLE._replace(parts=False),
    "speed": scaled(_SPEEDS),
}


def read_sights(
    path: FilePath, *, columns: Given = None, encoding: str | None = None
) -> pd.DataFrame:
    """Read a log of sights, for ``astro.fix``.

    Parameters
    ----------
    path
        A table with a header: ``body``, ``utc``, and ``altitude`` or ``zenith_distance``. It
        may have the further columns that ``astro.fix`` lists, each with a unit in brackets.
        The Moon and the planets are refused. A leap second counts as the next second.
    columns
        What the columns hold, as for ``read_points``, if the header does not say.
    encoding
        Needed only for a code page other than Windows-1250.

    Returns
    -------
    table
        The sights as observed, in degrees, metres, seconds, hPa, °C and m/s. Other columns are
        kept as text and have no effect on a fix; one that holds numbers gets a warning.
    """
    source, needed = load(path, encoding), ["body", "altitude or zenith_distance"]
    table = answered(lambda given: read_log(source, given, "sights", _FIELDS, needed), columns)
    return attach(table.rename(columns={"time": "utc"}), reading_of(table))
