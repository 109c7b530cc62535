"""Grids of heights, brought from the file's coordinate system to east, north and up."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from geoteach.readers import _formats, _systems
from geoteach.readers._esri import is_esri, read_esri
from geoteach.readers._heights import split, unit_size
from geoteach.readers._rasters import Raster, equals, read_raster
from geoteach.readers._reading import Reading, attach
from geoteach.readers._split import load
from geoteach.readers._systems import System, Units
from geoteach.readers._table import Table
from geoteach.readers._text import FilePath, checked_file, doubt, fault
from geoteach.readers._xyz import read_xyz
from geoteach.terrain import Grid


def read_grid(
    path: FilePath,
    *,
    units: Units = None,
    no_data: float | None = None,
    height_unit: str | None = None,
) -> Grid:
    """Read a grid of heights: ESRI ASCII, a list of x, y, z, GeoTIFF, SRTM or Surfer.

    Parameters
    ----------
    path
        The format is told from the content. The last three need the extra ``gis``.
    units
        ``"metres"`` or ``"degrees"``: x and y are then taken as they stand. By default the file's
        coordinate system says, or a ``.prj`` file beside it, or else the size of its coordinates.
    no_data
        A value that marks gaps, besides any that the file declares. −9999 always does, as does
        anything below −12 000 m or above 10⁹.
    height_unit
        The unit of the file's heights, such as ``"m"``, ``"ft"`` or ``"ftUS"``. By default the
        file says. If it does not, they are taken as metres.

    Returns
    -------
    grid
        With a node at the centre of each cell. One in degrees needs ``to_metres()`` for slopes.
        ``readers.describe(grid)`` shows how it was read.
    """
    _systems.check(units, height_unit)
    file, headed = checked_file(path), None
    if (kind := _formats.recognise(file)) in _formats.RASTERS:
        raster, reading = read_raster(file, kind, no_data), Reading(file.name, kind)
    elif kind not in ("text", "xlsx"):
        remedy = "Use read_contours or read_points."
        raise fault(file, None, f"its format is {kind}, which is not read as a grid. {remedy}")
    elif is_esri((table := load(file)).text) and kind == "text":
        raster, reading = Raster(read_esri(file, table.text)), Reading(file.name, "ESRI ASCII")
    else:
        raster, reading, headed = _listed(table, bool(units or height_unit))

    system = _system(file, raster, units, headed)
    grid = _placed(raster.grid, system)
    if system.units == "degrees" and not _systems.could_be_degrees(grid.x, grid.y):
        raise fault(file, None, "its coordinates are too large to be degrees. Give units='metres'.")
    size = unit_size(raster.unit)
    if raster.unit and not size and not height_unit:
        cause = f"its heights are in «{raster.unit}», a unit that I do not know."
        raise fault(file, None, f"{cause} {_systems.ASK_HEIGHT}")
    factor = system.height_factor(file, height_unit, size)
    grid = replace(_with_gaps(file, grid, factor, no_data), degrees=system.units == "degrees")
    said = _systems.about_heights(factor, bool(height_unit or size or system.up))
    remarks = (*system.remarks, said, f"Gaps: {np.isnan(grid.heights).sum()}")
    return attach(grid, replace(reading, axes=system.axes, system=system.name, remarks=remarks))


def _listed(table: Table, told: bool) -> tuple[Raster, Reading, Units]:
    """Return the heights as the file has them, so that they are converted only once."""
    grid, reading, headed = read_xyz(table, told)
    title, _, unit = next(each for each in reading.columns if each[1] in ("z", "height"))
    if not (size := unit_size(unit)) or (size == 1 and not split(title)[1]):
        return Raster(grid), reading, headed
    return Raster(replace(grid, heights=grid.heights / size), unit=unit), reading, headed


def _system(file: Path, raster: Raster, units: Units, headed: Units) -> System:
    """``headed`` is the unit that the headings of a list give."""
    x, y = raster.grid.x, raster.grid.y
    x, y = np.meshgrid(x[[0, len(x) // 2, -1]], y[[0, len(y) // 2, -1]])
    crs = raster.crs or _systems.prj_beside(file)
    if headed == "degrees" or not crs:  # metres may still be Web Mercator's
        units = units or headed
    system = _systems.judge(file, crs, x.ravel(), y.ravel(), units)
    if headed and abs(system.east) != 1:
        cause = "its headings and its .prj file both give a unit."
        raise fault(file, None, f"{cause} To follow the headings, give units='metres'.")
    if system.units:
        return replace(system, name=system.name or f"not known; in {system.units}")
    guess = _guess(file, raster.grid)
    return replace(system, name=f"not given; taken as {guess}", units=guess)


def _guess(path: Path, grid: Grid) -> Units:
    if not _systems.could_be_degrees(grid.x, grid.y):
        return "metres"
    step, whole_world = max(grid.dx, grid.dy), abs(len(grid.x) * grid.dx - 360) <= grid.dx
    from_zero = max(abs(grid.x0), abs(grid.y0)) <= step
    if whole_world or (step < 0.05 and not from_zero):
        return "degrees"
    if step >= 1 or (from_zero and step >= 0.05):
        return "metres"
    raise fault(path, None, f"cells of {step:g} here may be metres or degrees. {_systems.ASK}")


def _placed(grid: Grid, system: System) -> Grid:
    """Turn the grid so that its rows run to the east and follow each other to the north."""
    x, y = system.place(grid.x, grid.y)
    heights = grid.heights.T if system.swapped else grid.heights
    dx, dy = (grid.dy, grid.dx) if system.swapped else (grid.dx, grid.dy)
    heights = heights[:: int(np.sign(system.north)), :: int(np.sign(system.east))]
    return Grid(heights, x.min(), y.min(), dx * abs(system.east), dy * abs(system.north))


def _with_gaps(file: Path, grid: Grid, factor: float, no_data: float | None) -> Grid:
    stored = grid.heights
    gaps = ~(np.abs(stored) < 1e9) | (stored * abs(factor) < -12_000) | equals(stored, no_data)
    for mark in (-9999, -32767, -32768):
        gaps |= equals(stored, mark)
    if gaps.all():
        raise fault(file, None, "it holds gaps and no heights. Check that this is the right file.")
    heights = np.where(gaps, np.nan, stored) * factor
    top = np.nanargmax(np.abs(heights))
    if not -12_000 <= heights.flat[top] <= 9000:
        doubt(
            file,
            None,
            f"a height of {heights.flat[top]:g} m is not found on the Earth. If it marks gaps, "
            f"give no_data={stored.flat[top]:.9g}. If the unit is wrong, give height_unit=.",
        )
    return replace(grid, heights=heights)
