"""Walking over a grid: along a contour, or straight downhill. A walk ends where the grid does."""

from collections.abc import Callable

import numpy as np

from geoteach._numbers import Array, positive
from geoteach.terrain._grid import Grid


def trace_by_tangents(grid: Grid, x: float, y: float, step: float, count: int) -> Array:
    """Follow a contour for so many steps, each along its tangent. The line drifts off its height.

    The high ground is kept on the left.
    """
    return _walk(grid, x, y, step, count, lambda here: here + step * _tangent(grid, here))


def trace_by_secants(grid: Grid, x: float, y: float, step: float, count: int) -> Array:
    """Follow a contour for so many steps, each ending on the starting height.

    The step's end is swung to the right or left, on its circle, until it has that height. The line
    ends early if the contour closes within one step.
    """
    level = grid.height(x, y)

    def advance(here: Array) -> Array:
        east, north = _tangent(grid, here)
        ahead, low, high = np.arctan2(north, east), -np.pi, np.pi
        for _ in range(4):  # each round narrows the angle 512 times
            turns = np.linspace(low, high, 513)
            ends = here + step * np.column_stack([np.cos(ahead + turns), np.sin(ahead + turns)])
            above = grid.height(*ends.T) - level
            rising = np.flatnonzero((above[:-1] <= 0) & (above[1:] > 0))
            if not rising.size:
                return np.full(2, np.nan)
            k = rising[np.argmin(np.abs(turns[rising]))]
            low, high = turns[k : k + 2]
        return np.asarray(ends[k])

    return _walk(grid, x, y, step, count, advance)


def fall_line(grid: Grid, x: float, y: float, step: float, count: int = 10_000) -> Array:
    """Go downhill in the steepest direction, until no step leads lower.

    Each step takes the lowest of 72 points round a circle. Following the gradient alone would
    zigzag, since on a valley floor it jumps from one side's to the other's.
    """
    turns = np.radians(np.arange(0, 360, 5))
    circle = step * np.column_stack([np.cos(turns), np.sin(turns)])

    def advance(here: Array) -> Array:
        east, north = _tangent(grid, here)
        ends = here + np.vstack([[step * north, -step * east], circle])
        heights = grid.height(*ends.T)
        if np.isnan(heights[1:]).any() or not np.nanmin(heights) < grid.height(*here):
            return np.full(2, np.nan)
        return np.asarray(ends[np.nanargmin(heights)])

    return _walk(grid, x, y, step, count, advance)


def _tangent(grid: Grid, here: Array) -> Array:
    east, north = grid.gradient(*here)
    return np.array([north, -east]) / (np.hypot(east, north) or np.nan)


def _walk(
    grid: Grid, x: float, y: float, step: float, count: int, advance: Callable[[Array], Array]
) -> Array:
    positive(step, "step")
    if np.isnan(grid.height(x, y)):
        raise ValueError(f"The grid has no height at ({x:g}, {y:g}). Start within it.")
    points = [np.array([x, y], float)]
    while len(points) <= count and not np.isnan(grid.height(*(following := advance(points[-1])))):
        points.append(following)
    return np.array(points)
