"""The gravity of the ellipsoid, and what real gravity has beyond it."""

import numpy as np
from numpy.typing import ArrayLike

from geoteach._numbers import Values, number, refuse, result
from geoteach.earth_frame import GM
from geoteach.ellipsoid import GRS80, WGS84, Ellipsoid

FREE_AIR_GRADIENT = 0.3086  # mGal a metre
SPIN = 7.292115e-5  # radians a second
_G = 6.6743e-11
_MASSES = {WGS84: GM, GRS80: 3.986005e14}


def normal_gravity(lat: ArrayLike, height: ArrayLike = 0, ellipsoid: Ellipsoid = WGS84) -> Values:
    """Return the gravity of WGS 84 or GRS 80, taken as a spinning body with a level surface.

    At height 0 this is Somigliana's formula. Above, it is the closed form in ellipsoidal
    coordinates (Heiskanen and Moritz, Physical Geodesy, 2-7). Below, it is the same field
    continued, as if through air.

    >>> round(normal_gravity(0), 2)
    978032.53
    """
    if ellipsoid not in _MASSES:
        raise ValueError("Only WGS84 and GRS80 have a mass in this course. Give one of them.")
    refuse(number(height, "height") < -20_000, "height is {:g} m, far inside the Earth.", height)
    across, _, z = ellipsoid.to_cartesian(lat, 0, height)
    a, b = ellipsoid.semimajor_axis, ellipsoid.semiminor_axis
    focus = np.sqrt(a**2 - b**2)

    # The ellipsoid through the point with the same foci has the semi-axes v and u.
    half = (across**2 + z**2 - focus**2) / 2
    u = np.sqrt(half + np.hypot(half, focus * z))
    v = np.hypot(u, focus)
    sine, cosine = z / u, across / v  # of the reduced latitude on it

    def q(axis: Values) -> Values:
        return ((1 + 3 * axis**2 / focus**2) * np.arctan(focus / axis) - 3 * axis / focus) / 2

    slope = 3 * (v / focus) ** 2 * (1 - u / focus * np.arctan(focus / u)) - 1
    bulge = a**2 * focus / v**2 * slope / q(b) * (sine**2 / 2 - 1 / 6)
    down = _MASSES[ellipsoid] / v**2 + SPIN**2 * (bulge - u * cosine**2)
    north = SPIN**2 * (a**2 / v * q(u) / q(b) - v) * sine * cosine
    return result(1e5 * np.hypot(down, north) * v / np.hypot(u, focus * sine))


def bouguer_plate(thickness: ArrayLike, density: ArrayLike = 2670) -> Values:
    """Return the attraction of an endless plate. The density is in kg/m³."""
    density = number(density, "density")
    refuse((density != 0) & (abs(density) < 25), "density is {:g}. Give it in kg/m³.", density)
    return result(2e5 * np.pi * _G * density * number(thickness, "thickness"))


def free_air_anomaly(gravity: ArrayLike, lat: ArrayLike, height: ArrayLike) -> Values:
    """Return observed gravity less normal gravity, at a height above sea level."""
    gravity = number(gravity, "gravity")
    refuse(
        abs(gravity - 980_000) > 20_000, "gravity is {:g}. Give its whole value in mGal.", gravity
    )
    return result(gravity - normal_gravity(lat, height))


def bouguer_anomaly(
    gravity: ArrayLike, lat: ArrayLike, height: ArrayLike, density: ArrayLike = 2670
) -> Values:
    """Return the free-air anomaly less a plate of rock down to sea level. Relief is left out."""
    return result(free_air_anomaly(gravity, lat, height) - bouguer_plate(height, density))
