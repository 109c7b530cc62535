"""Křovák's projection, from pyproj, in the axes of the Czech and Slovak cadastres."""

from functools import cache
from typing import NamedTuple

import numpy as np
import pyproj
from numpy.typing import ArrayLike

from geoteach._numbers import Values, latitude, number, refuse, results
from geoteach.sphere import Position


class Krovak(NamedTuple):
    """S-JTSK coordinates in metres, both positive: y runs west and x south."""

    y: Values
    x: Values


@cache
def _projection() -> pyproj.Transformer:
    return pyproj.Transformer.from_crs("EPSG:4156", "EPSG:5513")  # one datum, so no shift


def to_krovak(lat: ArrayLike, lon: ArrayLike) -> Krovak:
    """Project a latitude and longitude of the S-JTSK datum (Bessel, from Greenwich).

    >>> [round(metres) for metres in to_krovak(50, 15)]
    [703106, 1058220]
    """
    lat, lon = np.broadcast_arrays(latitude(lat), number(lon, "lon"))
    refuse(
        (lat < 46) | (lat > 53) | (lon < 10) | (lon > 24.8),
        "({:g}°, {:g}°) is far from Czechia and Slovakia, for which Křovák's projection is made. "
        "Give the latitude first, and the longitude from Greenwich.",
        lat,
        lon,
    )
    x, y = _projection().transform(lat, lon)
    return Krovak(*results(y, x))


def from_krovak(y: ArrayLike, x: ArrayLike) -> Position:
    """Return the S-JTSK latitude and longitude of a point, given y first, as surveyors list it."""
    y, x = np.broadcast_arrays(number(y, "y"), number(x, "x"))
    refuse(
        (y < 0) & (x < 0),
        "y = {:.0f} and x = {:.0f} are negative, like the east and north of EPSG:5514. "
        "Change both signs.",
        y,
        x,
    )
    refuse(
        (y < 0) | (y > 1_150_000) | (x < 650_000) | (x > 1_550_000) | ((y > x) & (x < 935_000)),
        "y = {:.0f} m and x = {:.0f} m lie outside Czechia and Slovakia, where y is always less "
        "than x. Give y first, in metres.",
        y,
        x,
    )
    return Position(*results(*_projection().transform(x, y, direction="INVERSE")))
