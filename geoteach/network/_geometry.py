"""The two surfaces on which a network can lie. Everything else is the same for both.

On either, a point moves by metres north and east, and a line has a length and an azimuth.
"""

from typing import Any, NamedTuple

import numpy as np
import pyproj

from geoteach import geodesic, sphere
from geoteach._numbers import Array
from geoteach.angles import atan2, cos, sin, tan, wrap_longitude
from geoteach.ellipsoid import Ellipsoid

_COMPASS = {"n": (1, 0), "e": (0, 1), "s": (-1, 0), "w": (0, -1)}


class Lines(NamedTuple):
    """Lines, with their derivatives by north and east of the start and then of the end."""

    distance: Array
    azimuth: Array
    d_distance: Array
    d_azimuth: Array  # degrees per metre


def _lines(
    distance: Array, first: Array, last: Array, lever: Array, carry: Any, twist: Any
) -> Lines:
    """A shift along a line changes its length, and one across it the azimuth."""
    d_distance = np.column_stack([-cos(first), -sin(first), cos(last), sin(last)])
    across = np.column_stack([carry * sin(first), -carry * cos(first), -sin(last), cos(last)])
    with np.errstate(divide="ignore", invalid="ignore"):
        d_azimuth = across / lever[:, None]
    d_azimuth[:, 1] += twist
    return Lines(distance, first, d_distance, np.degrees(d_azimuth))


class Plane:
    columns = ["x", "y", "z"]
    sigma_columns = ["sigma_x", "sigma_y", "sigma_z"]

    def __init__(self, axes: str) -> None:
        if axes not in ("ne", "nw", "se", "sw", "en", "es", "wn", "ws"):
            raise ValueError(
                f"axes is {axes!r}. Say where x and y point, as in 'ne', 'en' or 'sw'."
            )
        self.to_compass = np.array([_COMPASS[letter] for letter in axes], float)

    def move(self, points: Array, shifts: Array) -> Array:
        return points + shifts @ self.to_compass.T

    def lines(self, start: Array, end: Array) -> Lines:
        north, east = ((end - start) @ self.to_compass).T
        distance, azimuth = np.hypot(north, east), atan2(east, north)
        return _lines(distance, azimuth, azimuth, distance, 1, 0)

    def chart(self, points: Array) -> "Plane":
        """Return a flat sheet on which to construct approximate positions."""
        return self

    def flatten(self, points: Array) -> Any:
        """Return north + i · east."""
        return points @ self.to_compass @ [1, 1j]

    def unflatten(self, flat: Any) -> Array:
        return np.asarray(np.column_stack([flat.real, flat.imag]) @ self.to_compass.T)

    def convergence(self, flat: Any) -> Any:
        return np.zeros(np.shape(flat))


class OnEllipsoid:
    columns = ["lat", "lon", "height"]
    sigma_columns = ["sigma_north", "sigma_east", "sigma_height"]
    to_compass = np.eye(2)

    def __init__(self, ellipsoid: Ellipsoid) -> None:
        self._ellipsoid = ellipsoid

    def move(self, points: Array, shifts: Array) -> Array:
        lat, lon = points.T
        dlat = np.degrees(shifts[:, 0] / self._ellipsoid.meridian_radius(lat))
        lat2 = np.where(np.abs(lat + dlat) < 90, lat + dlat, np.nan)  # NaN ends the iteration
        dlon = shifts[:, 1] / self._ellipsoid.parallel_arc(lat2, 1)
        return np.column_stack([lat2, wrap_longitude(lon + dlon)])

    def lines(self, start: Array, end: Array) -> Lines:
        shape, lat = self._ellipsoid, start[:, 0]
        distance, first, last = geodesic.inverse(lat, start[:, 1], end[:, 0], end[:, 1], shape)
        radius = shape.gaussian_radius((lat + end[:, 0]) / 2)
        arc = distance / radius
        # A step east also turns the north from which the azimuth is counted.
        twist = tan(lat) / shape.prime_vertical_radius(lat)
        return _lines(distance, first, last, radius * np.sin(arc), np.cos(arc), twist)

    def chart(self, points: Array) -> "_Chart":
        """Return a flat sheet on which to construct approximate positions."""
        centre = np.nansum(sphere.to_vector(points[:, 0], points[:, 1]), axis=1)
        return _Chart(sphere.from_vector(*centre), self._ellipsoid)


class _Chart:
    """A stereographic map about the network's middle."""

    def __init__(self, centre: sphere.Position, shape: Ellipsoid) -> None:
        self._map = pyproj.Proj(
            proj="stere",
            lat_0=centre.lat,
            lon_0=centre.lon,
            a=shape.semimajor_axis,
            f=shape.flattening,
        )

    def flatten(self, points: Array) -> Any:
        east, north = self._map(points[:, 1], points[:, 0])
        return np.where(
            np.isnan(points[:, 0]), np.nan, np.nan_to_num(north) + 1j * np.nan_to_num(east)
        )

    def unflatten(self, flat: Any) -> Array:
        lon, lat = self._map(flat.imag, flat.real, inverse=True)
        return np.column_stack([lat, lon])

    def convergence(self, flat: Any) -> Any:
        lon, lat = self._map(np.imag(flat), np.real(flat), inverse=True)
        return np.asarray(self._map.get_factors(lon, lat).meridian_convergence)
