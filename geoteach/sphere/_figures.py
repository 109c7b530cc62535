"""Triangles and polygons whose sides are arcs of great circles."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geoteach._numbers import Array, Values, latitude, number, positive, refuse, result, results
from geoteach.angles import atan2, cos, sin, wrap_longitude
from geoteach.sphere._coordinates import MEAN_RADIUS, to_vector

# A corner this close to a side, in radii (about 0.1 µm), touches it and does not cross it.
_TOUCHING = 2e-14


class TriangleAngles(NamedTuple):
    """The angles opposite the sides a, b and c, in degrees."""

    alpha: Values
    beta: Values
    gamma: Values


def triangle_angles(a: ArrayLike, b: ArrayLike, c: ArrayLike) -> TriangleAngles:
    """Return the angles of a spherical triangle whose sides are given as arcs in degrees.

    This is the cosine rule in its half-angle form, which stays accurate for small triangles:
    tan²(α/2) = sin(s − b) sin(s − c) / (sin s sin(s − a)), where s is half the perimeter.

    >>> [round(angle, 6) for angle in triangle_angles(90, 90, 40)]
    [90.0, 90.0, 40.0]
    """
    a, b, c = positive(a, "a"), positive(b, "b"), positive(c, "c")
    s = (a + b + c) / 2
    refuse(
        (s >= 180) | (s <= a) | (s <= b) | (s <= c),
        "The sides {:g}°, {:g}° and {:g}° make no triangle. Each must be shorter than the other "
        "two together, and all three together shorter than 360°.",
        a,
        b,
        c,
    )
    tan_inradius = np.sqrt(sin(s - a) * sin(s - b) * sin(s - c) / sin(s))
    return TriangleAngles(*results(*(2 * atan2(tan_inradius, sin(s - x)) for x in (a, b, c))))


def excess(lat: ArrayLike, lon: ArrayLike) -> float:
    """Return by how many degrees a polygon's angles exceed those of a plane polygon.

    Parameters
    ----------
    lat, lon
        Three or more corners in degrees, in order round the polygon, either way. The first may
        be repeated at the end. The polygon may hold a pole or cross the antimeridian. Of the two
        parts into which it cuts the sphere, the smaller is meant.

    Raises
    ------
    ValueError
        If two sides cross, or a side joins antipodes.

    Examples
    --------
    >>> round(excess([0, 0, 90], [0, 90, 0]), 9)
    90.0
    """
    lat, lon = latitude(lat), number(lon, "lon")
    if lat.ndim != 1 or lat.shape != lon.shape or lat.size < 3:
        raise ValueError(
            f"lat has the shape {lat.shape} and lon {lon.shape}. A polygon needs two flat lists "
            "of the same length, with at least three corners."
        )
    next_lat, dlon = np.roll(lat, -1), wrap_longitude(np.roll(lon, -1) - lon)
    refuse(
        (lat == -next_lat) & ((dlon == -180) | (np.abs(lat) == 90)),
        "The corner ({:g}°, {:g}°) and the next are antipodes, so the side between them could "
        "run anywhere. Add a corner on that side.",
        lat,
        lon,
    )
    _refuse_crossing_sides(np.column_stack(to_vector(lat, lon)))

    # Along each side the azimuth changes by this much. The corners must make up the rest
    # of the full turn, so the changes add up to the excess.
    turning = 2 * atan2(
        sin(dlon / 2) * sin((lat + next_lat) / 2), cos(dlon / 2) * cos((next_lat - lat) / 2)
    )
    total = abs(turning.sum() - 360 * np.round(dlon.sum() / 360)) % 720
    return float(min(total, 720 - total))


def area(lat: ArrayLike, lon: ArrayLike, radius: ArrayLike = MEAN_RADIUS) -> Values:
    """Return a polygon's area in square metres: R² times its ``excess`` in radians.

    >>> round(area([0, 0, 90], [0, 90, 0], radius=1), 6)
    1.570796
    """
    return result(np.radians(excess(lat, lon)) * positive(radius, "radius") ** 2)


def _refuse_crossing_sides(corners: Array) -> None:
    """Corners in the wrong order make a bow tie, whose two halves would cancel unnoticed."""
    ends = np.roll(corners, -1, axis=0)
    normals = np.cross(corners, ends - corners)
    margins = _TOUCHING * np.linalg.norm(normals, axis=1)
    for side in range(len(corners) - 2):
        later = slice(side + 2, None)
        left_start = (corners[later] - corners[side]) @ normals[side]
        left_end = (ends[later] - corners[side]) @ normals[side]
        straddles = (left_start * left_end < 0) & (
            np.minimum(abs(left_start), abs(left_end)) > margins[side]
        )
        for other in np.flatnonzero(straddles) + side + 2:
            start, end = (np.array([corners[side], ends[side]]) - corners[other]) @ normals[other]
            # Two great circles meet twice. The signs tell whether both arcs hold the same point.
            same_point = end * left_start[other - side - 2] > 0
            if start * end < 0 and same_point and min(abs(start), abs(end)) > margins[other]:
                raise ValueError(
                    f"The sides that start at corners {side} and {other} (counting from 0) cross. "
                    "List the corners in their order round the polygon."
                )
