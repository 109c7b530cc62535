"""A regular grid, listed as one x, y and z to a line."""

import numpy as np
import pandas as pd

from geoteach._numbers import Array
from geoteach.readers._cells import ANGLES, LENGTHS
from geoteach.readers._convert import convert, fitted, reading
from geoteach.readers._header import Layout, find_header, possible_header
from geoteach.readers._point_columns import headed, is_heading
from geoteach.readers._points import is_point
from geoteach.readers._reading import Reading
from geoteach.readers._split import sample
from geoteach.readers._systems import Units
from geoteach.readers._table import ANGLE, LENGTH, Column, Table
from geoteach.readers._text import doubt, fault
from geoteach.readers._warnings import warn_of_unused
from geoteach.terrain._grid import Grid, check_size

_AXES = ({"x", "east", "lon"}, {"y", "north", "lat"}, {"z", "height"})


def read_xyz(table: Table, told: bool) -> tuple[Grid, Reading, Units]:
    """Return the grid, and its units if the header tells them. A node not listed is a gap.

    ``told`` says that the caller has named a unit, so that one in a title needs no warning.
    """
    table.sampled = sample(table.text)
    path, table = table.path, find_header(table, Layout(is_heading, is_point, named=False))
    columns = headed(table.header.cells if table.header else [*"xyz"])
    places = [[k for k, each in enumerate(columns) if each.role in axis] for axis in _AXES]
    top = possible_header(table)
    if any(len(found) != 1 for found in places):
        message = "there must be one column each for x, y and z. Head them so. z counts upwards, "
        message += "so give each depth a minus sign."
        raise fault(path, top and top.line, message)
    if top and not table.header and len(top.cells) == 3:
        message = f"«{' '.join(top.cells)}» is taken as x, y, z. If that is wrong, head them so."
        doubt(path, top.line, message)
    order = [found[0] for found in places]
    table.columns = [each if k in order else Column("") for k, each in enumerate(columns)]
    roles, degrees = [columns[k].role for k in order], columns[order[0]].role == "lon"
    table.fields = dict.fromkeys(roles[:2], ANGLE if degrees else LENGTH) | {roles[2]: LENGTH}
    needed = len(columns) if table.separator == " " else 0
    nodes = convert(table, lambda cells: fitted(cells, len(columns), needed))
    warn_of_unused(table, [*LENGTHS, *ANGLES] if told else [])
    x, y, z = (nodes[role].to_numpy() for role in roles)
    if (gaps := np.isnan(x) | np.isnan(y)).any():
        raise fault(path, nodes.index[gaps.argmax()], "x or y is missing. Fill it in.")
    if -180 <= x.min() < -170 and 170 < x.max() <= 180 and np.ptp(x % 360) < 20:
        x = x % 360  # longitudes across 180°

    (i, x0, dx), (j, y0, dy) = _axis(table, x, "x"), _axis(table, y, "y")
    rows, width = j.max() + 1, i.max() + 1
    check_size(rows, width)
    if len(z) < rows * width / 20:
        raise _scattered(table, "x and y")
    address = (j * width + i).astype(int)
    if np.bincount(address).max() > 1:
        again = address[pd.Index(address).duplicated().argmax()]
        first, second = nodes.index[address == again][:2]
        raise fault(path, second, f"this node is a duplicate of line {first}. Give it once.")
    heights = np.full((int(rows), int(width)), np.nan)
    heights.ravel()[address] = z
    units: Units = "degrees" if degrees else "metres" if columns[order[0]].unit else None
    return Grid(heights, x0, y0, dx, dy), reading(table, nodes.index), units


def _axis(table: Table, values: Array, name: str) -> tuple[Array, float, float]:
    """Return each value's index, the first value and the step. Rounded coordinates are allowed."""
    back, distinct = pd.factorize(values, sort=True, size_hint=1000)
    if len(distinct) < 2:
        raise fault(table.path, None, f"every {name} is the same, so this is no grid.")
    gaps = np.diff(distinct)
    usual = gaps[gaps < 1.5 * gaps.min()].mean()
    index = np.append(0, np.cumsum(np.round(gaps / usual)))
    step = (distinct[-1] - distinct[0]) / index[-1]
    off_grid = np.abs(distinct - distinct[0] - step * index).max() > 0.05 * step
    if off_grid or np.median(np.diff(index)) >= 2:
        raise _scattered(table, name)
    return index[back], float(distinct[0]), float(step)


def _scattered(table: Table, name: str) -> ValueError:
    advice = "terrain.Tin(readers.read_points(path, columns='x y z'))"
    message = f"its {name} do not keep to a regular grid. For scattered points use {advice}"
    return fault(table.path, None, f"{message}, with columns in the file's order.")
