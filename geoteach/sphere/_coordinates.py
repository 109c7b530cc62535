"""Points on the sphere, and how the sphere departs from a plane around one of them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geoteach._numbers import Values, latitude, number, positive, refuse, result, results
from geoteach.angles import atan2, cos, sin, wrap_longitude

MEAN_RADIUS = 6_371_000.0


class Position(NamedTuple):
    """Latitude and longitude, in degrees."""

    lat: Values
    lon: Values


class Vector(NamedTuple):
    """Components towards (0°, 0°), towards (0°, 90° E) and towards the North Pole."""

    x: Values
    y: Values
    z: Values


class PlaneError(NamedTuple):
    """What taking the sphere for a plane costs in length and in height, in metres."""

    length: Values
    height: Values


def to_vector(lat: ArrayLike, lon: ArrayLike) -> Vector:
    """Return the unit vector from the sphere's centre towards a point.

    >>> to_vector(0, 90)
    Vector(x=0.0, y=1.0, z=0.0)
    """
    lat, lon = latitude(lat), wrap_longitude(lon)
    return Vector(*results(cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)))


def from_vector(x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Position:
    """Return the latitude and longitude towards which a vector of any length points.

    >>> from_vector(0, 2, 2)
    Position(lat=45.0, lon=90.0)
    """
    x, y, z = number(x, "x"), number(y, "y"), number(z, "z")
    refuse(
        (x == 0) & (y == 0) & (z == 0),
        "The vector (0, 0, 0) points nowhere. Give one that has a length.",
    )
    return Position(*results(atan2(z, np.hypot(x, y)), wrap_longitude(atan2(y, x))))


def convergence(lat: ArrayLike, lon: ArrayLike, central_lon: ArrayLike) -> Values:
    """Return the meridian convergence γ in degrees: tan γ = sin φ tan Δλ.

    γ is the azimuth of grid north, the direction that runs parallel to the central meridian.
    It is positive to the east of that meridian in the northern hemisphere. A bearing from
    grid north is the azimuth minus γ.

    >>> round(convergence(50, 18, central_lon=15), 4)
    2.299
    """
    lat = latitude(lat)
    dlon = wrap_longitude(number(lon, "lon") - number(central_lon, "central_lon"))
    refuse(
        (lat == 0) & (cos(dlon) == 0),
        "On the equator, {:g}° from the central meridian, every direction is parallel to that "
        "meridian. Choose a nearer central meridian.",
        dlon,
    )
    return result(atan2(sin(lat) * sin(dlon), cos(dlon)))


def tangent_plane_error(distance: ArrayLike, radius: ArrayLike = MEAN_RADIUS) -> PlaneError:
    """Compare an arc with its image on the plane that touches the arc's midpoint.

    Parameters
    ----------
    distance
        The length s of the arc, which is the diameter of the area, in metres.
    radius
        The sphere's radius R in metres.

    Returns
    -------
    length
        By how much the image, projected from the centre, is too long: 2R tan(s/2R) − s.
    height
        How far the plane lies above the ends of the arc: R / cos(s/2R) − R.

    Examples
    --------
    >>> [round(error, 3) for error in tangent_plane_error(20_000)]
    [0.016, 7.848]
    """
    distance, radius = number(distance, "distance"), positive(radius, "radius")
    refuse(
        (distance < 0) | (distance >= np.pi * radius),
        "distance is {:g} m, but only an arc between zero and half the circumference, {:.0f} m, "
        "has an image on the plane.",
        distance,
        np.pi * radius,
    )
    half = distance / (2 * radius)
    length = 2 * radius * (np.tan(half) - half)
    return PlaneError(*results(length, radius * np.tan(half) * np.tan(half / 2)))
