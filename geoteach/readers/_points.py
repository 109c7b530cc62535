"""Lists of points."""

import re
from functools import partial
from itertools import pairwise

import pandas as pd

from geoteach._axes import note_axes
from geoteach.readers import _formats, _vectors
from geoteach.readers._cells import PACKED, is_value, size
from geoteach.readers._convert import convert, fitted, reading
from geoteach.readers._doubts import Given, answered
from geoteach.readers._features import Layer
from geoteach.readers._header import Layout, find_header
from geoteach.readers._point_columns import find_columns, is_heading
from geoteach.readers._point_guess import FIELDS, PAIRS
from geoteach.readers._point_warnings import warn_of_points
from geoteach.readers._reading import attach
from geoteach.readers._split import load, sample
from geoteach.readers._systems import Units
from geoteach.readers._table import Column, Table, lat_and_lon
from geoteach.readers._text import FilePath, fault
from geoteach.readers._warnings import warn_of_unused

_ANGLES = PAIRS[0]
_LENGTHS = ("x", "y", "z", "east", "north", "height")
_ORDER = ("name", "lat", "lon", "x", "y", "z", "height")
_ANGLE_UNITS = {None: "", "degrees": "deg", "gon": "gon", "DDD.MMSS": PACKED}
_UNSTATED = "the file does not say. network.Survey takes x as north, unless you give axes"


def read_points(
    path: FilePath,
    columns: Given = None,
    *,
    encoding: str | None = None,
    angle_unit: str | None = None,
    layer: Layer = None,
    units: Units = None,
    height_unit: str | None = None,
) -> pd.DataFrame:
    """Read a list of points. ``describe`` then says how the file was understood.

    Parameters
    ----------
    path
        One point a line, set apart by commas, semicolons, tabs or spaces, with or without a header.
        Or an xlsx, GPX, KML, GeoJSON, shapefile, GeoPackage or DXF file.
    columns
        What the columns hold, such as ``"name y x z"``; ``-`` skips one, and ``lat lat lat`` is an
        angle in three. Or a dictionary from the file's headings to these. By default the header
        says; without one, a name is followed by x, y, z in the file's order, or by latitude,
        longitude and height if the values are plainly angles.
    encoding
        Needed only for a code page other than Windows-1250.
    angle_unit
        ``"degrees"``, ``"gon"`` or ``"DDD.MMSS"``, for an angle written as a bare number.
    layer, units, height_unit
        For the files of a GIS or CAD program, as in ``read_contours``.

    Returns
    -------
    table
        ``name`` as text; ``lat`` and ``lon`` in degrees, or ``x`` and ``y`` in metres; ``height``
        or ``z``; and any further columns. Eastings become x and northings y, and ``attrs["axes"]``
        is then ``"en"``. Empty cells are NaN. Points without names are numbered from 1.
    """
    if angle_unit not in _ANGLE_UNITS:
        raise ValueError(f"angle_unit is {angle_unit!r}. Give 'degrees', 'gon' or 'DDD.MMSS'.")
    if _formats.recognise(path) in _formats.VECTORS:
        return _vectors.points(
            path, columns, encoding=encoding, layer=layer, units=units, height_unit=height_unit
        )
    if layer is not None or units or height_unit:
        message = "a table takes no layer, units or height_unit. Write 'z [ft]' in columns."
        raise fault(path, None, message)
    source = load(path, encoding)
    source.sampled = sample(source.text)
    return answered(lambda given: _from_table(source, given, _ANGLE_UNITS[angle_unit]), columns)


def _from_table(table: Table, given: Given, angle_unit: str) -> pd.DataFrame:
    table = find_header(table, Layout(is_heading, is_point))
    find_columns(table, given)
    for k in (k for k in table.places(*_ANGLES) if not table.columns[k].unit):
        table.columns[k] = table.columns[k]._replace(unit=angle_unit)
    table.fields = FIELDS | lat_and_lon(angle_unit)
    measured, guessed = table.places(*_ANGLES, *_LENGTHS), table.header is None and given is None
    points = convert(table, partial(_arranged, table, measured, guessed))
    remarks = ["There is no header, so the columns' roles are assumed."] * guessed
    if "name" not in points:
        points["name"] = pd.RangeIndex(1, len(points) + 1).astype(str)
        remarks.append("The points were numbered.")
    _check(table.path, points)
    warn_of_points(table, measured, points)
    warn_of_unused(table)
    eastings = "east" in points
    axes = "x is east, y is north" if eastings else _UNSTATED * ("x" in points)
    how = reading(table, points.index, axes=axes, remarks=tuple(remarks))
    points = points.rename(columns={"east": "x", "north": "y"}).reset_index(drop=True)
    points = points[list(dict.fromkeys([*(name for name in _ORDER if name in points), *points]))]
    note_axes(points, table.path, eastings)
    return attach(points, how)


def _check(path: FilePath, points: pd.DataFrame) -> None:
    names, sums = points["name"], ["total", "sum", "mean", "average", "celkem", "součet"]
    sums = [form(word) for word in sums for form in (str.lower, str.upper, str.title)]
    faults = {
        "the point has no name. Give it one.": names.isin([""]),
        "«{}» looks like a spreadsheet's sum. Remove or rename it.": names.isin(sums),
        "point {} is a duplicate of line {}. Give each name once.": names.duplicated(),
    }
    for one, other in (pair for pair in PAIRS if pair[0] in points):
        halves = points[one].isna() != points[other].isna()
        faults[f"only one of {one} and {other} is given. Give both or neither."] = halves
    if "lat" in points:
        far = (points["lat"].abs() > 90) | (points["lon"].abs() > 360)
        faults["point {} is out of range. Check the order of lat and lon."] = far
    for message, rows in faults.items():
        if rows.any():
            name = names[line := int(rows.idxmax())]
            raise fault(path, line, message.format(name, (names == name).idxmax()))


def is_point(cells: list[str]) -> bool:
    """A title may hold a date, but no number follows its first word, and no two stand together."""
    numeric = [
        bool(re.match(r"[-+−]?[0-9]", c) or is_value(c)) and c[-1] not in ".," for c in cells[1:]
    ]
    return any(numeric[:1]) or any(map(all, pairwise(numeric)))


def _arranged(table: Table, measured: list[int], guessed: bool, cells: list[str]) -> list[str]:
    """Return a cell for each column. Between spaces nothing marks a gap, so none may be missing."""
    width, needed, spaced = len(table.columns), measured[-1] + 1, table.separator == " "
    role, unit, *_ = table.columns[needed - 1]
    ends_in_height = len(measured) > 2 and role in ("z", "height") and unit in ("", "m")
    if ends_in_height and len(cells) == needed - 1 and size(cells[-1]) > 10_000:
        needed -= 1  # a last value of over 10 km is no height, so it is the height that is missing
    if spaced and needed < width < len(cells) and not is_value(cells[needed]):
        cells = [*cells[: width - 1], " ".join(cells[width - 1 :])]  # a note of several words
    cells = fitted(cells, width, needed if spaced else 0)
    if spaced or guessed:
        _refuse_second_name(cells, table.columns)
    return cells


def _refuse_second_name(cells: list[str], columns: list[Column]) -> None:
    """In «BM 5 312.450», the 5 is more likely part of the name than a coordinate."""
    if len(columns) > 2 and columns[0].role == "name" and columns[1].role in _LENGTHS:
        _, *others = (c for c, each in zip(cells, columns, strict=True) if each.role in _LENGTHS)
        fine = others and all(re.search(r"[.,][0-9]{2}", cell) for cell in others)
        if fine and re.fullmatch("[1-9][0-9]{0,3}", cells[1]):
            raise ValueError(
                f"«{cells[1]}» may be part of the name. If so, put the name in quotes; if it is a "
                f"coordinate, write {cells[1]}.0; if it is a column of its own, give columns=."
            )
