"""Painting lines, faces and labels straight onto matplotlib's renderer.

An ordinary line or text of matplotlib costs up to a millisecond to make and draw. A diagram that
turns has dozens of them in every frame, and here each costs about a tenth of that.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D, Bbox

from geoteach._numbers import Array

DASHES = {"-": None, "--": (5, 3), ":": (1.5, 2.5), "-.": (8, 3, 1.5, 3)}
_HALO = 3  # points of white round each letter


class Painter:
    """Paints in the coordinates of one axes. Widths and sizes are in points.

    The point ``middle`` is moved to the axes' origin.
    """

    def __init__(self, renderer: Any, ax: Axes, middle: Array) -> None:
        self._renderer = renderer
        self._box = tuple(ax.bbox.extents)
        shift = Affine2D().translate(*-middle).get_matrix()
        self._to_pixels = Affine2D(ax.transData.get_matrix() @ shift)
        self._canvas = ax.figure.figure.bbox.size
        self._point = renderer.points_to_pixels(1.0)

    def stroke(self, points: Array, color: str, lw: float, ls: str = "-", alpha: float = 1) -> None:
        """Paint a line through rows of (x, y). NaN breaks it."""
        pen = _pen(to_rgba(color, alpha), lw, ls, self._box)
        self._renderer.draw_path(pen, Path(points), self._to_pixels)

    def fill(self, points: Array, color: str, alpha: float = 1) -> None:
        """Paint the inside of a ring, or of several with NaN between them."""
        pen = _pen("white", 0, box=self._box)
        self._renderer.draw_path(pen, Path(points), self._to_pixels, to_rgba(color, alpha))

    def dots(self, points: Array, color: str, size: float, *, hollow: bool = False) -> None:
        pen = _pen(to_rgba(color if hollow else "white"), 1, box=self._box)
        circle = Path.unit_circle(), _move(self._point * size / 2, 0, 0)
        face = to_rgba("white" if hollow else color)
        self._renderer.draw_markers(pen, *circle, Path(points), self._to_pixels, face)

    def head(self, tip: Array, heading: Array, color: str, alpha: float) -> None:
        """Paint the head of an arrow."""
        x, y = _unit(heading)
        shape = Path(np.array([(1.5, 0), (-9, 3.8), (-9, -3.8)]) @ [(x, y), (-y, x)])
        place = _move(self._point, *self._to_pixels.transform_affine(tip))
        self._renderer.draw_path(_pen("white", 0), shape, place, to_rgba(color, alpha))

    def text(
        self, point: Array, text: str, toward: Array, color: str, size: float, alpha: float
    ) -> None:
        """Write beside a point, in the direction ``toward``, or on it if that is zero."""
        way, half = _unit(toward), _letters(text, size)[1]
        offset = 6 * way + half * (1.5 * way).clip(-1, 1)
        place, (width, height) = self._to_pixels.transform_affine(point), self._canvas
        x, y = place + self._point * offset
        if 0 <= place[0] <= width and 0 <= place[1] <= height:  # keep all of its label in view
            across, up = self._point * (half + _HALO / 2)
            x, y = min(max(x, across), width - across), min(max(y, up), height - up)
        look = text, size, to_rgba(color, alpha)
        if isinstance(self._renderer, RendererAgg):
            pixels = _stamp(*look, self._renderer.dpi)
            left, bottom = round(x - pixels.shape[1] / 2), round(y - pixels.shape[0] / 2)
            self._renderer.draw_image(_pen("white", 0), left, bottom, pixels)
        else:
            _write(self._renderer, x, y, *look)


@lru_cache(maxsize=512)
def _pen(color: Any, lw: float, ls: str = "-", box: tuple[float, ...] = ()) -> Any:
    pen = GraphicsContextBase()
    pen.set_foreground(color)
    pen.set_linewidth(lw)
    pen.set_dashes(0, DASHES[ls])
    pen.set_joinstyle("bevel" if box else "round")
    pen.set_snap(False)
    pen.set_clip_rectangle(Bbox.from_extents(*box) if box else None)
    return pen


def _move(scale: float, x: float, y: float) -> Affine2D:
    return Affine2D.from_values(scale, 0, 0, scale, x, y)


def _unit(vector: Array) -> Array:
    return vector / (math.hypot(*vector) or 1)


@lru_cache(maxsize=512)
def _letters(text: str, size: float) -> tuple[Path, Array]:
    """Return a text's outlines, centred on the origin, and half of its width and height."""
    plain = text.replace("$", r"\$")  # a dollar sign does not start a formula
    outlines = TextPath((0, 0), plain, prop=FontProperties(size=size))
    corners = np.asarray(outlines.vertices)[np.asarray(outlines.codes) != Path.CLOSEPOLY]
    low, high = corners.min(axis=0), corners.max(axis=0)
    return Path(outlines.vertices - (low + high) / 2, outlines.codes), (high - low) / 2


def _write(renderer: Any, x: float, y: float, text: str, size: float, color: Any) -> None:
    letters, place = _letters(text, size)[0], _move(renderer.points_to_pixels(1.0), x, y)
    renderer.draw_path(_pen((1, 1, 1, 0.8), _HALO), letters, place)
    renderer.draw_path(_pen("white", 0), letters, place, color)


@lru_cache(maxsize=512)
def _stamp(text: str, size: float, color: Any, dpi: float) -> Any:
    """Return a label as pixels, from the bottom row up, to be used in frame after frame."""
    width, height = np.ceil((2 * _letters(text, size)[1] + _HALO + 1) * dpi / 72).astype(int)
    renderer = RendererAgg(width, height, dpi)
    renderer.clear()
    _write(renderer, width / 2, height / 2, text, size, color)
    return np.array(renderer.buffer_rgba())[::-1].copy()
