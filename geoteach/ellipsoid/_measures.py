"""Arcs, areas and the spheres that can stand in for an ellipsoid."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from geoteach._numbers import Values, latitude, number, refuse, result
from geoteach.angles import cos, sin
from geoteach.ellipsoid._latitudes import _Latitudes

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)

# An arc aimed exactly at the pole may overshoot it by rounding. In radii; about 0.1 µm.
OVERSHOOT = 2e-14


class _Measures(_Latitudes):
    def meridian_arc(self, lat1: ArrayLike, lat2: ArrayLike) -> Values:
        """Return the integral of M dφ from one latitude to another; negative going south."""
        lat1, lat2 = np.broadcast_arrays(latitude(lat1, "lat1"), latitude(lat2, "lat2"))
        start, end = (np.radians(self.reduced_latitude(lat)) for lat in (lat1, lat2))
        arc = np.array(self._from_equator(end) - self._from_equator(start))

        # That difference would lose the digits of a short arc, so there we sum M dφ directly.
        short = np.abs(lat2 - lat1) < 1
        half = (lat2 - lat1)[short] / 2
        radii = self.meridian_radius(lat1[short, None] + half[:, None] * (1 + _NODES))
        arc[short] = np.radians(half) * (radii @ _WEIGHTS)
        return result(arc)

    def along_meridian(self, lat: ArrayLike, distance: ArrayLike) -> Values:
        """Return the latitude reached by going so many metres north; the reverse of the arc.

        A distance that would pass the pole raises ``ValueError``.
        """
        lat, distance = latitude(lat), number(distance, "distance")
        target, quadrant = self.meridian_arc(0, lat) + distance, self.meridian_arc(0, 90)
        refuse(
            np.abs(target) > quadrant + OVERSHOOT * self.semimajor_axis,
            "From latitude {:g}° the meridian ends at the pole before {:.0f} m are covered. "
            "Shorten the distance.",
            lat,
            distance,
        )
        reduced = np.pi / 2 * target / quadrant
        for _ in range(20):  # Newton's method; the Earth takes three rounds
            slope = np.hypot(
                self.semimajor_axis * np.sin(reduced), self.semiminor_axis * np.cos(reduced)
            )
            step = (target - self._from_equator(reduced)) / slope
            reduced = reduced + step
            if not np.any(np.abs(step) > 1e-10):
                break
        end = self.from_reduced(np.clip(np.degrees(reduced), -90, 90))
        return result(np.where(distance == 0, lat, end))

    def _from_equator(self, reduced: Values) -> Values:
        """The meridian arc up to a reduced latitude in radians: an elliptic integral."""
        return self.semiminor_axis * special.ellipeinc(reduced, -self.second_eccentricity_squared)

    def parallel_arc(self, lat: ArrayLike, dlon: ArrayLike) -> Values:
        """Return N cos φ Δλ, the length of so many degrees of longitude along a parallel."""
        radius = self.prime_vertical_radius(lat) * cos(latitude(lat))
        return result(radius * np.radians(number(dlon, "dlon")))

    def quadrangle_area(self, lat1: ArrayLike, lat2: ArrayLike, dlon: ArrayLike) -> Values:
        """Return the area in m² between two parallels and two meridians ``dlon`` degrees apart."""
        dlon = number(dlon, "dlon")
        refuse(np.abs(dlon) > 360, "dlon is {:g}°, more than a full turn. Give up to 360°.", dlon)
        zone = self._zone(latitude(lat2, "lat2")) - self._zone(latitude(lat1, "lat1"))
        return result(np.abs(zone * np.radians(dlon)))

    def _zone(self, lat: Values) -> Values:
        """The integral of M N cos φ dφ from the equator."""
        e, sine = self.eccentricity, sin(lat)
        second = np.arctanh(e * sine) / e if e else sine
        return self.semiminor_axis**2 / 2 * (sine / (1 - (e * sine) ** 2) + second)

    @property
    def area(self) -> float:
        """The area of the whole surface, in m²."""
        return float(self.quadrangle_area(-90, 90, 360))

    @property
    def mean_radius(self) -> float:
        """(2a + b) / 3, the mean of the three semi-axes."""
        return (2 * self.semimajor_axis + self.semiminor_axis) / 3

    @property
    def equal_area_radius(self) -> float:
        """The radius of the sphere with the same surface area."""
        return math.sqrt(self.area / (4 * math.pi))

    @property
    def equal_volume_radius(self) -> float:
        """∛(a²b), the radius of the sphere with the same volume."""
        return math.cbrt(self.semimajor_axis**2 * self.semiminor_axis)
