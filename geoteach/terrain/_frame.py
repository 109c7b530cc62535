"""Degrees to metres, for an area of a few tens of kilometres."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geoteach._numbers import Values, latitude, refuse, results
from geoteach.angles import cos, wrap_longitude
from geoteach.ellipsoid import WGS84
from geoteach.sphere import Position


class LocalFrame(NamedTuple):
    """Metres east and north of an origin: x = N cos φ Δλ and y = M Δφ, with the origin's radii.

    A grid in degrees stays a grid. The price is that east–west lengths are wrong by tan φ Δφ, or
    0.2 % at 10 km from an origin at latitude 50°. Where that passes 5 % the frame refuses.
    """

    lat: float
    lon: float

    def _metres_per_degree(self) -> tuple[float, float]:
        return WGS84.parallel_arc(self.lat, 1), np.radians(WGS84.meridian_radius(self.lat))

    def to_metres(self, lat: ArrayLike, lon: ArrayLike) -> tuple[Values, Values]:
        """Return x and y."""
        lat, (east, north) = latitude(lat), self._metres_per_degree()
        refuse(
            np.abs(cos(lat) - cos(self.lat)) >= 0.05 * cos(self.lat),
            "Latitude {:g}° is too far from {:g}° for one flat frame. Take a smaller area, or "
            "project the data in a GIS.",
            lat,
            self.lat,
        )
        x, y = results(east * wrap_longitude(np.subtract(lon, self.lon)), north * (lat - self.lat))
        return x, y

    def to_degrees(self, x: ArrayLike, y: ArrayLike) -> Position:
        """Return latitude and longitude."""
        east, north = self._metres_per_degree()
        lon = wrap_longitude(self.lon + np.divide(x, east))
        return Position(*results(self.lat + np.divide(y, north), lon))
