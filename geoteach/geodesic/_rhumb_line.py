"""The loxodrome on the ellipsoid."""

import numpy as np
from numpy.typing import ArrayLike

from geoteach._numbers import Values, results
from geoteach.angles import atan2, cos, sin, wrap_azimuth, wrap_longitude
from geoteach.ellipsoid import WGS84, Ellipsoid
from geoteach.ellipsoid._measures import OVERSHOOT
from geoteach.geodesic._problems import ends, start
from geoteach.sphere import Course, Position
from geoteach.sphere._rhumb_line import check_rhumb_line, isometric_difference


def rhumb_direct(
    lat: ArrayLike,
    lon: ArrayLike,
    azimuth: ArrayLike,
    distance: ArrayLike,
    ellipsoid: Ellipsoid = WGS84,
) -> Position:
    """Hold one azimuth for a given distance, as ``sphere.rhumb_direct`` does on the sphere.

    A line that would pass a pole raises ``ValueError``.

    >>> round(rhumb_direct(35, 140, 90, 50_000).lon, 7)
    140.5477161
    """
    lat, lon, azimuth, distance = start(lat, lon, azimuth, distance)
    north, east = distance * cos(azimuth), distance * sin(azimuth)

    room = np.abs(ellipsoid.meridian_arc(lat, np.copysign(90, north)))
    with np.errstate(divide="ignore", invalid="ignore"):
        to_pole = room / np.abs(cos(azimuth))
    too_far = np.abs(north) > room + OVERSHOOT * ellipsoid.semimajor_axis
    check_rhumb_line(lat, azimuth, distance, too_far, to_pole)

    lat2 = ellipsoid.along_meridian(lat, north)
    radius = _mean_parallel_radius(lat, lat2, ellipsoid)
    dlon = np.degrees(east / np.where(radius == 0, np.inf, radius))
    return Position(*results(lat2, wrap_longitude(lon + dlon)))


def rhumb_inverse(
    lat1: ArrayLike,
    lon1: ArrayLike,
    lat2: ArrayLike,
    lon2: ArrayLike,
    ellipsoid: Ellipsoid = WGS84,
) -> Course:
    """Find the shortest rhumb line between two points, as ``sphere.rhumb_inverse`` does.

    >>> [round(value, 3) for value in rhumb_inverse(0, 0, 90, 30)]
    [10001965.729, 0.0]
    """
    lat1, lon1, lat2, lon2 = ends(lat1, lon1, lat2, lon2)
    north = ellipsoid.meridian_arc(lat1, lat2)
    east = np.radians(wrap_longitude(lon2 - lon1)) * _mean_parallel_radius(lat1, lat2, ellipsoid)
    return Course(*results(np.hypot(north, east), wrap_azimuth(atan2(east, north))))


def _mean_parallel_radius(lat1: Values, lat2: Values, ellipsoid: Ellipsoid) -> Values:
    """Return Δm / Δψ, the meridian arc over the difference of isometric latitude."""
    dpsi = isometric_difference(lat1, lat2, ellipsoid.eccentricity)
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = np.divide(ellipsoid.meridian_arc(lat1, lat2), dpsi)
    on_parallel = (np.abs(lat2 - lat1) < 1e-100) | (np.abs(lat1) == 90)
    return np.where(on_parallel, ellipsoid.prime_vertical_radius(lat1) * cos(lat1), ratio)
