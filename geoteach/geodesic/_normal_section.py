"""Lines of sight, and the curves that their vertical planes cut on the ellipsoid."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geoteach._numbers import Values, refuse, results
from geoteach.angles import atan2, cos, sin, wrap_azimuth
from geoteach.ellipsoid import WGS84, Ellipsoid
from geoteach.geodesic._problems import arrival, ends, route, start
from geoteach.geodesic._reductions import chord_to_arc
from geoteach.sphere import Arrival, Route


class Sight(NamedTuple):
    """A straight line's length in metres, and its azimuth and zenith angle in degrees."""

    distance: Values
    azimuth: Values
    zenith_angle: Values


def sight(
    lat1: ArrayLike,
    lon1: ArrayLike,
    height1: ArrayLike,
    lat2: ArrayLike,
    lon2: ArrayLike,
    height2: ArrayLike,
    ellipsoid: Ellipsoid = WGS84,
) -> Sight:
    """Return what a perfect instrument, levelled on the normal at one point, reads to another.

    This is exact geometry in three dimensions, without refraction.

    >>> round(sight(50, 14, 0, 50, 14, 100).distance, 6)
    100.0
    """
    lat1, lon1, lat2, lon2 = ends(lat1, lon1, lat2, lon2)
    x1, _, z1 = ellipsoid.to_cartesian(lat1, 0, height1)
    x2, east, z2 = ellipsoid.to_cartesian(lat2, lon2 - lon1, height2)
    north = (z2 - z1) * cos(lat1) - (x2 - x1) * sin(lat1)
    up = (z2 - z1) * sin(lat1) + (x2 - x1) * cos(lat1)
    level = np.hypot(east, north)
    return Sight(*results(np.hypot(level, up), wrap_azimuth(atan2(east, north)), atan2(level, up)))


def normal_section_direct(
    lat: ArrayLike,
    lon: ArrayLike,
    azimuth: ArrayLike,
    distance: ArrayLike,
    ellipsoid: Ellipsoid = WGS84,
) -> Arrival:
    """Solve the direct problem along the start's normal section in place of the geodesic.

    The error grows as e² s³, and the poles are no obstacle. The azimuth at the end is opposite
    to that of the sight back. The distance is limited to the ellipsoid's radius.
    """
    lat, lon, azimuth, distance = start(lat, lon, azimuth, distance)
    _refuse_long(distance, ellipsoid)
    radius = ellipsoid.normal_section_radius(lat, azimuth)
    chord, n = 2 * radius * np.sin(distance / (2 * radius)), ellipsoid.prime_vertical_radius(lat)

    # The chord ends on the ellipsoid if it dips by sin δ = chord (1 + e′² dz²) / 2N, where dz is
    # the part of its direction that lies along the axis.
    dip = distance / (2 * radius)
    for _ in range(8):
        dz = np.cos(dip) * cos(azimuth) * cos(lat) - np.sin(dip) * sin(lat)
        dip = np.arcsin(chord * (1 + ellipsoid.second_eccentricity_squared * dz**2) / (2 * n))
    level, down = chord * np.cos(dip), chord * np.sin(dip)
    north, east = level * cos(azimuth), level * sin(azimuth)

    x, _, z = ellipsoid.to_cartesian(lat, 0, 0)
    x, z = x - north * sin(lat) - down * cos(lat), z + north * cos(lat) - down * sin(lat)
    lat2, dlon, _ = ellipsoid.to_geodetic(x, east, z)
    back = sight(lat2, dlon, 0, lat, 0, 0, ellipsoid).azimuth
    return arrival(lat2, lon + dlon, np.where(distance == 0, azimuth, back + 180 * (distance > 0)))


def normal_section_inverse(
    lat1: ArrayLike,
    lon1: ArrayLike,
    lat2: ArrayLike,
    lon2: ArrayLike,
    ellipsoid: Ellipsoid = WGS84,
) -> Route:
    """Solve the inverse problem from the chord, with each end's own normal section.

    The azimuths differ from the geodesic's by e² s², and the length by far less than they suggest.
    The chord is limited to the ellipsoid's radius.
    """
    there = sight(lat1, lon1, 0, lat2, lon2, 0, ellipsoid)
    back = sight(lat2, lon2, 0, lat1, lon1, 0, ellipsoid)
    _refuse_long(there.distance, ellipsoid)
    radius1 = ellipsoid.normal_section_radius(lat1, there.azimuth)
    radius2 = ellipsoid.normal_section_radius(lat2, back.azimuth)
    arc = chord_to_arc(there.distance, (radius1 + radius2) / 2)
    return route(arc, there.azimuth, back.azimuth + 180 * (arc > 0))


def _refuse_long(distance: Values, ellipsoid: Ellipsoid) -> None:
    refuse(
        np.abs(distance) > ellipsoid.semiminor_axis,
        "The line is {:.0f} m long, and a normal section stands in only for a geodesic much "
        "shorter than the Earth's radius. Use geodesic.direct or .inverse.",
        distance,
    )
