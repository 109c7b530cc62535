"""From what is measured between two marks to the geodesic between their foot points.

Heights are above the ellipsoid. Refraction and the deflection of the vertical are not included.
"""

import numpy as np
from numpy.typing import ArrayLike

from geoteach._numbers import Values, latitude, number, positive, refuse, result
from geoteach.angles import cos, sin
from geoteach.ellipsoid import WGS84, Ellipsoid


def slope_to_chord(
    slope: ArrayLike, height1: ArrayLike, height2: ArrayLike, radius: ArrayLike
) -> Values:
    """Reduce a slope distance d to the chord between the foot points, in metres.

    The chord is √((d² − Δh²) / ((1 + h₁/R)(1 + h₂/R))). For ``radius`` take the mean of the
    ellipsoid's ``normal_section_radius`` at the two ends.

    >>> round(slope_to_chord(10_000, 1000, 1000, radius=6_380_000), 3)
    9998.433
    """
    slope, radius = number(slope, "slope"), positive(radius, "radius")
    h1, h2 = number(height1, "height1"), number(height2, "height2")
    refuse(
        slope < np.abs(h2 - h1),
        "The slope distance, {:g} m, is less than the difference of height, {:g} m. "
        "Check that both are in metres.",
        slope,
        np.abs(h2 - h1),
    )
    refuse(
        np.minimum(h1, h2) <= -radius,
        "A height of {:g} m lies beyond the centre. Check the heights and the radius.",
        np.minimum(h1, h2),
    )
    return result(np.sqrt((slope**2 - (h2 - h1) ** 2) / ((1 + h1 / radius) * (1 + h2 / radius))))


def chord_to_arc(chord: ArrayLike, radius: ArrayLike) -> Values:
    """Return 2R arcsin(c / 2R), the arc over a chord, in metres.

    >>> round(chord_to_arc(10_000, radius=6_380_000), 3)
    10000.001
    """
    chord, radius = number(chord, "chord"), positive(radius, "radius")
    refuse(
        (chord < 0) | (chord > 2 * radius),
        "The chord is {:g} m, but it must lie between zero and the diameter, {:g} m. "
        "Check that the radius is in metres.",
        chord,
        2 * radius,
    )
    return result(2 * radius * np.arcsin(chord / (2 * radius)))


def target_height_correction(
    lat: ArrayLike, azimuth: ArrayLike, height: ArrayLike, ellipsoid: Ellipsoid = WGS84
) -> Values:
    """Return what to add to an azimuth observed to a raised target, to get that to its foot.

    In degrees: η² h sin 2A / 2N, with η² = e′² cos² φ. ``height`` is the target's; the observer's
    own height makes no difference.

    >>> round(3600 * target_height_correction(0, 45, 1000), 3)
    0.109
    """
    return result(_skew(lat, azimuth, ellipsoid) * number(height, "height") / 2)


def geodesic_correction(
    lat: ArrayLike, azimuth: ArrayLike, distance: ArrayLike, ellipsoid: Ellipsoid = WGS84
) -> Values:
    """Return what to add to the azimuth of a normal section, to get that of the geodesic.

    In degrees: −η² s² sin 2A / 12N², with η² = e′² cos² φ.

    >>> round(3600 * geodesic_correction(0, 45, 100_000), 3)
    -0.028
    """
    drop = number(distance, "distance") ** 2 / ellipsoid.prime_vertical_radius(lat)
    return result(-_skew(lat, azimuth, ellipsoid) * drop / 12)


def _skew(lat: ArrayLike, azimuth: ArrayLike, ellipsoid: Ellipsoid) -> Values:
    """η² sin 2A / N in degrees per metre: twice the rate at which the normal rolls sideways."""
    eta2 = ellipsoid.second_eccentricity_squared * cos(latitude(lat)) ** 2
    twice = sin(2 * number(azimuth, "azimuth"))
    return np.degrees(eta2 * twice / ellipsoid.prime_vertical_radius(lat))
