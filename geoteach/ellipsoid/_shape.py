"""An ellipsoid's parameters and its curvature."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from geoteach._numbers import Values, latitude, number, result
from geoteach.angles import cos, sin


@dataclass(frozen=True, repr=False)
class _Shape:
    semimajor_axis: float
    flattening: float
    name: str = field(default="", compare=False, kw_only=True)

    def __post_init__(self) -> None:
        a = float(number(self.semimajor_axis, "semimajor_axis"))
        f = float(number(self.flattening, "flattening"))
        if not a > 0:
            raise ValueError(f"semimajor_axis is {a:g}. Give a length in metres, above zero.")
        if not 0 <= f <= 0.9:
            remedy = f"If that is the inverse flattening, give 1 / {f:.12g}." if f > 1 else ""
            raise ValueError(f"flattening is {f:.12g}, but it must lie between 0 and 0.9. {remedy}")
        object.__setattr__(self, "semimajor_axis", a)
        object.__setattr__(self, "flattening", f)

    def __repr__(self) -> str:
        flattening = f"1 / {1 / self.flattening:.12g}" if self.flattening else "0"
        name = f", name={self.name!r}" if self.name else ""
        return f"Ellipsoid({self.semimajor_axis!r}, {flattening}{name})"

    @property
    def semiminor_axis(self) -> float:
        """The polar radius b = a (1 − f)."""
        return self.semimajor_axis * (1 - self.flattening)

    @property
    def eccentricity_squared(self) -> float:
        """e² = (a² − b²) / a²."""
        return self.flattening * (2 - self.flattening)

    @property
    def eccentricity(self) -> float:
        """The first eccentricity e."""
        return math.sqrt(self.eccentricity_squared)

    @property
    def second_eccentricity_squared(self) -> float:
        """e′² = (a² − b²) / b²."""
        return self.eccentricity_squared / (1 - self.flattening) ** 2

    @property
    def third_flattening(self) -> float:
        """n = (a − b) / (a + b), which Czech books call the second flattening."""
        return self.flattening / (2 - self.flattening)

    @property
    def polar_radius_of_curvature(self) -> float:
        """c = a² / b, the radius of curvature of every normal section at a pole."""
        return self.semimajor_axis / (1 - self.flattening)

    def prime_vertical_radius(self, lat: ArrayLike) -> Values:
        """Return N = a / √(1 − e² sin² φ), the radius of curvature from east to west.

        It is also the length of the normal from the surface to the axis.
        """
        squared = 1 - self.eccentricity_squared * sin(latitude(lat)) ** 2
        return result(self.semimajor_axis / np.sqrt(squared))

    def meridian_radius(self, lat: ArrayLike) -> Values:
        """Return M = a (1 − e²) / (1 − e² sin² φ)^(3/2), the meridian's radius of curvature."""
        e2 = self.eccentricity_squared
        return result(self.semimajor_axis * (1 - e2) / (1 - e2 * sin(latitude(lat)) ** 2) ** 1.5)

    def normal_section_radius(self, lat: ArrayLike, azimuth: ArrayLike) -> Values:
        """Return Euler's radius of curvature in an azimuth: 1/R = cos² A / M + sin² A / N."""
        azimuth = number(azimuth, "azimuth")
        northward = cos(azimuth) ** 2 / self.meridian_radius(lat)
        return result(1 / (northward + sin(azimuth) ** 2 / self.prime_vertical_radius(lat)))

    def gaussian_radius(self, lat: ArrayLike) -> Values:
        """Return √(MN), the mean of the radii of curvature over all azimuths at a point."""
        return result(np.sqrt(self.meridian_radius(lat) * self.prime_vertical_radius(lat)))

    def gaussian_curvature(self, lat: ArrayLike) -> Values:
        """Return K = 1 / (MN), in m⁻²."""
        return 1 / self.gaussian_radius(lat) ** 2
