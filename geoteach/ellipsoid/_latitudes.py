"""The auxiliary latitudes, to and from the geodetic one."""

import numpy as np
from numpy.typing import ArrayLike

from geoteach import sphere
from geoteach._numbers import Values, latitude, result
from geoteach.angles import atan2, cos, sin
from geoteach.ellipsoid._shape import _Shape


def _scale_tangent(lat: ArrayLike, factor: float) -> Values:
    lat = latitude(lat)
    return atan2(factor * sin(lat), cos(lat))


class _Latitudes(_Shape):
    def geocentric_latitude(self, lat: ArrayLike) -> Values:
        """Return θ, the angle of a surface point's radius: tan θ = (1 − e²) tan φ."""
        return _scale_tangent(lat, 1 - self.eccentricity_squared)

    def from_geocentric(self, geocentric: ArrayLike) -> Values:
        """Return the geodetic latitude of a surface point, given its geocentric latitude."""
        return _scale_tangent(geocentric, 1 / (1 - self.eccentricity_squared))

    def reduced_latitude(self, lat: ArrayLike) -> Values:
        """Return β, the angle in p = a cos β, z = b sin β: tan β = (1 − f) tan φ."""
        return _scale_tangent(lat, 1 - self.flattening)

    def from_reduced(self, reduced: ArrayLike) -> Values:
        """Return the geodetic latitude, given the reduced latitude."""
        return _scale_tangent(reduced, 1 / (1 - self.flattening))

    def isometric_latitude(self, lat: ArrayLike) -> Values:
        """Return ψ = artanh(sin φ) − e artanh(e sin φ), in degrees; infinite at the poles."""
        return result(sphere.isometric_latitude(lat) - self._isometric_lag(latitude(lat)))

    def from_isometric(self, isometric: ArrayLike) -> Values:
        """Return the geodetic latitude, given the isometric latitude in degrees.

        The sphere's formula is applied again and again, with the ellipsoid's term taken from the
        last round. Each round shrinks the error by a factor e² or better.
        """
        isometric = np.asarray(isometric, float)
        lat = sphere.from_isometric(isometric)
        e2 = self.eccentricity_squared
        for _ in range(int(np.log(1e-17) / np.log(e2)) + 1 if e2 else 0):
            lat = sphere.from_isometric(isometric + self._isometric_lag(lat))
        return lat

    def _isometric_lag(self, lat: Values) -> Values:
        return np.degrees(self.eccentricity * np.arctanh(self.eccentricity * sin(lat)))
