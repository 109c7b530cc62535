"""The Moon and the Sun, as well as a tide needs them: with the terms that Longman (1959) keeps.

Gravimeters use the same terms. They leave the Moon up to half a degree out.
Each function takes days since 2000, and returns Earth-fixed x, y, z in metres along a last axis.
"""

import erfa
import numpy as np

from geoteach._numbers import Array, Values
from geoteach._times import J2000
from geoteach.angles import cos, sin
from geoteach.astro._places import terrestrial_time


def moon(day: Array) -> Array:
    mean, perigee = 218.3165 + 13.17639648 * day, 83.3532 + 0.11140353 * day
    node = 125.0445 - 0.05295376 * day
    anomaly, phase = mean - perigee, mean - _mean_sun(day)
    e, m = 0.0549, 0.074804  # the eccentricity, and the month as a share of the year
    # Two terms for the ellipse, then two for the Sun's pull: evection and variation.
    angles = np.stack([anomaly, 2 * anomaly, 2 * phase - anomaly, 2 * phase], axis=-1)
    ahead = sin(angles) @ [2 * e, 5 / 4 * e**2, 15 / 4 * m * e, 11 / 8 * m**2]
    nearer = cos(angles) @ [e, e**2, 15 / 8 * m * e, m**2] / (1 - e**2)
    return _earth_fixed(day, 3.84402e8 / (1 + nearer), mean + np.degrees(ahead), node, 5.145)


def sun(day: Array) -> Array:
    anomaly, e = _mean_sun(day) - 282.937 - 0.0000471 * day, 0.01671
    longitude = _mean_sun(day) + np.degrees(2 * e * sin(anomaly))
    return _earth_fixed(day, 1.495979e11 / (1 + e * cos(anomaly)), longitude, 0, 0)


def ephemeris(day: Array) -> tuple[Array, Array]:
    """Return both from pyerfa, good to about 30″. At that accuracy UTC can stand for UT1."""
    even = terrestrial_time(day)
    turn = erfa.DAU * erfa.c2t00b(J2000, even, J2000, np.nan_to_num(day), 0, 0)
    places = erfa.moon98(J2000, even)["p"], -erfa.epv00(J2000, even)[0]["p"]
    first, second = (erfa.rxp(turn, place) + 0 * day[..., None] for place in places)
    return first, second


def _mean_sun(day: Array) -> Array:
    return 280.4665 + 0.98564736 * day


def _earth_fixed(
    day: Array, distance: Values, longitude: Values, node: Values, tilt: float
) -> Array:
    """Turn a point from its orbit's plane to the ecliptic, the equator, and the turning Earth."""
    x, y = _turn(distance, 0, longitude - node)
    y, z = _turn(y, 0, tilt)
    x, y = _turn(x, y, node)
    y, z = _turn(y, z, 23.439)
    x, y = _turn(x, y, -(280.4606 + 360.98564737 * day))
    return np.stack([x, y, z], axis=-1)


def _turn(first: Values, second: Values, angle: Values) -> tuple[Values, Values]:
    return first * cos(angle) - second * sin(angle), first * sin(angle) + second * cos(angle)
