"""Scattered points joined into triangles."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import LinearNDInterpolator
from scipy.spatial import Delaunay, QhullError

from geoteach._numbers import Array, Values, number, result
from geoteach.terrain._grid import Grid


class Tin:
    """A triangulated irregular network: a plane over each triangle of Delaunay's triangulation.

    Attributes
    ----------
    points
        A row of x, y and height for each point, as given.
    triangles
        A row of three point numbers for each triangle.
    """

    def __init__(self, points: ArrayLike) -> None:
        self.points = np.array(number(points, "points"))
        if self.points.ndim != 2 or self.points.shape[1] != 3 or np.isnan(self.points).any():
            raise ValueError("Give a row of x, y and height for each point, and no NaN.")
        distinct = np.unique(self.points, axis=0)
        if (twice := ~np.diff(distinct[:, :2], axis=0).any(axis=1)).any():
            x, y, _ = distinct[np.argmax(twice)]
            raise ValueError(f"({x:g}, {y:g}) has two different heights. Keep one.")
        self._middle = self.points[:, :2].mean(axis=0)  # large coordinates would cost digits
        try:
            self._mesh = Delaunay(self.points[:, :2] - self._middle)
        except QhullError:
            raise ValueError(
                "The points make no triangle. Give three that are not in line."
            ) from None
        self.triangles = self._mesh.simplices
        self._surface = LinearNDInterpolator(self._mesh, self.points[:, 2])

    def height(self, x: ArrayLike, y: ArrayLike) -> Values:
        """Return the height; NaN outside the triangles."""
        return result(
            self._surface(number(x, "x") - self._middle[0], number(y, "y") - self._middle[1])
        )


def important_points(grid: Grid, count: int) -> Array:
    """Choose nodes for a ``Tin``: the corners, and then again and again the few that fit worst.

    The result has a row of x, y and height for each.
    """
    grid._require_metres()
    if np.isnan(grid.heights).any() or not 4 <= count <= grid.heights.size:
        raise ValueError(f"Give a grid without gaps, and a count from 4 to {grid.heights.size}.")
    nodes = np.column_stack([part.ravel() for part in (*np.meshgrid(grid.x, grid.y), grid.heights)])
    chosen = np.array([0, len(grid.x) - 1, len(nodes) - len(grid.x), len(nodes) - 1])
    while len(chosen) < count:
        tin = Tin(nodes[chosen])
        errors = np.nan_to_num(np.abs(tin.height(*nodes[:, :2].T) - nodes[:, 2])).round(6)
        errors[chosen] = -1
        worst_first = np.argsort(-errors, kind="stable")[: len(nodes) - len(chosen)]
        triangle = tin._mesh.find_simplex(nodes[:, :2] - tin._middle)
        firsts = np.unique(triangle[worst_first], return_index=True)[1]
        more = min(count - len(chosen), len(chosen) // 25 + 1)
        chosen = np.append(chosen, worst_first[np.sort(firsts)[:more]])
    return nodes[chosen]
