"""Short-line methods from the age of logarithm tables.

Each takes the arguments of ``direct`` or ``inverse``, and refuses a line that could reach a pole.
"""

import numpy as np
from numpy.typing import ArrayLike

from geoteach import sphere
from geoteach._numbers import Values, refuse
from geoteach.angles import atan2, cos, sin, tan, wrap_longitude
from geoteach.ellipsoid import WGS84, Ellipsoid
from geoteach.geodesic._equations import rates
from geoteach.geodesic._problems import arrival, ends, keep_off_the_pole, route, start
from geoteach.sphere import Arrival, Route


def sphere_direct(
    lat: ArrayLike,
    lon: ArrayLike,
    azimuth: ArrayLike,
    distance: ArrayLike,
    ellipsoid: Ellipsoid = WGS84,
) -> Arrival:
    """Solve the direct problem on the sphere that touches the ellipsoid along the start's parallel.

    Its radius is N, so the change of latitude is scaled by N / M. The error grows as s².
    """
    lat, lon, azimuth, distance = start(lat, lon, azimuth, distance)
    keep_off_the_pole(lat, distance, ellipsoid.semimajor_axis)
    n, m = ellipsoid.prime_vertical_radius(lat), ellipsoid.meridian_radius(lat)
    end = sphere.direct(lat, lon, azimuth, distance, radius=n)
    return arrival(lat + (end.lat - lat) * n / m, end.lon, end.azimuth)


def puissant_direct(
    lat: ArrayLike,
    lon: ArrayLike,
    azimuth: ArrayLike,
    distance: ArrayLike,
    ellipsoid: Ellipsoid = WGS84,
) -> Arrival:
    """Solve the direct problem by Puissant's formulas.

    The error is a term in s⁴ and a small one in e² s³. At 100 km it stays below 1 ppm up to
    latitude 50°, and is ten times that at 70°.
    """
    lat, lon, azimuth, s = start(lat, lon, azimuth, distance)
    keep_off_the_pole(lat, s, ellipsoid.semimajor_axis)
    e2, t = ellipsoid.eccentricity_squared, tan(lat)
    m1, n1 = ellipsoid.meridian_radius(lat), ellipsoid.prime_vertical_radius(lat)

    # Three terms of the series on the sphere of radius N, as an angle on the radius M ...
    north, east = s * cos(azimuth), s * sin(azimuth)
    first = (north - east**2 * t / (2 * n1) - north * east**2 * (1 + 3 * t**2) / (6 * n1**2)) / m1
    # ... and M moved from the start to the middle of the line, which needs the answer.
    growth = 3 * e2 * sin(2 * lat) / (4 * (1 - e2 * sin(lat) ** 2))
    dphi = first
    for _ in range(4):
        dphi = first * (1 - growth * dphi)
    lat2 = lat + np.degrees(dphi)

    n2, sine_ratio = ellipsoid.prime_vertical_radius(lat2), sin(azimuth) / cos(lat2)
    dlam = s / n2 * sine_ratio * (1 - s**2 / (6 * n2**2) * (1 - sine_ratio**2))
    lean = sin((lat + lat2) / 2) / np.cos(dphi / 2)
    turn = dlam * lean + dlam**3 / 12 * (lean - lean**3)
    return arrival(lat2, lon + np.degrees(dlam), azimuth + np.degrees(turn))


def gauss_direct(
    lat: ArrayLike,
    lon: ArrayLike,
    azimuth: ArrayLike,
    distance: ArrayLike,
    ellipsoid: Ellipsoid = WGS84,
) -> Arrival:
    """Solve the direct problem by Gauss's mid-latitude method, in its leading terms.

    It takes one step with the rates at the mean latitude and mean azimuth, which it finds by
    iteration. The error grows as s³.
    """
    lat, lon, azimuth, distance = np.broadcast_arrays(*start(lat, lon, azimuth, distance))
    keep_off_the_pole(lat, distance, ellipsoid.semimajor_axis)
    change: Values = np.zeros((3, *lat.shape))
    for _ in range(100):
        last = change
        change = distance * rates(lat + last[0] / 2, azimuth + last[2] / 2, ellipsoid)
        if not np.any(unsettled := (np.abs(change - last) > 1e-13).any(axis=0)):
            break
    refuse(unsettled, "The iteration does not settle on {:.0f} m. Use geodesic.direct.", distance)
    return arrival(lat + change[0], lon + change[1], azimuth + change[2])


def gauss_inverse(
    lat1: ArrayLike,
    lon1: ArrayLike,
    lat2: ArrayLike,
    lon2: ArrayLike,
    ellipsoid: Ellipsoid = WGS84,
) -> Route:
    """Solve the inverse problem by Gauss's mid-latitude method, in its leading terms.

    No iteration is needed. The error grows as s³.
    """
    lat1, lon1, lat2, lon2 = ends(lat1, lon1, lat2, lon2)
    middle, dlon = (lat1 + lat2) / 2, wrap_longitude(lon2 - lon1)
    north = ellipsoid.meridian_radius(middle) * np.radians(lat2 - lat1)
    east = ellipsoid.parallel_arc(middle, dlon)
    distance, mean_azimuth, turn = np.hypot(north, east), atan2(east, north), dlon * sin(middle)
    keep_off_the_pole(lat1, distance, ellipsoid.semimajor_axis)
    return route(distance, mean_azimuth - turn / 2, mean_azimuth + turn / 2)
