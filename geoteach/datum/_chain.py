"""Two ellipsoids, placed against each other by a key."""

import numpy as np
from numpy.typing import ArrayLike

from geoteach import sphere
from geoteach._numbers import Values, refuse, result
from geoteach.datum._helmert import Helmert
from geoteach.ellipsoid import Ellipsoid, Geodetic


def transform(
    lat: ArrayLike,
    lon: ArrayLike,
    height: ArrayLike,
    key: Helmert,
    source: Ellipsoid,
    target: Ellipsoid,
    *,
    undo: bool = False,
) -> Geodetic:
    """Take a point from one datum to another: to x, y, z, through the key, and back.

    Parameters
    ----------
    lat, lon, height
        On the ellipsoid ``source``; the height is above that ellipsoid.
    key
        From the source's Cartesian coordinates to the target's, or with ``undo`` the reverse.

    Examples
    --------
    >>> from geoteach import datum, ellipsoid
    >>> point = transform(50, 15, 0, datum.SJTSK_TO_WGS84, ellipsoid.BESSEL, ellipsoid.WGS84)
    >>> round(point.lat, 5), round(point.lon, 5), round(point.height, 1)
    (49.99925, 14.99883, 45.0)
    """
    move = key.undo if undo else key.apply
    return target.to_geodetic(*move(*source.to_cartesian(lat, lon, height)))


def separation(
    lat: ArrayLike, lon: ArrayLike, key: Helmert, source: Ellipsoid, target: Ellipsoid
) -> Values:
    """Return how far to go up the source ellipsoid's normal to meet the target ellipsoid.

    In metres; negative where the target lies beneath. ``lat`` and ``lon`` are on the source.
    """
    point = np.stack(key.apply(*source.to_cartesian(lat, lon, 0)), axis=-1)
    normal = np.stack(key.rotate(*sphere.to_vector(lat, lon)), axis=-1)

    # Stretched into a unit sphere, the target meets point + t · normal where At² + 2Bt + C = 0.
    axes = [target.semimajor_axis, target.semimajor_axis, target.semiminor_axis]
    point, normal = point / axes, normal / axes
    a, b, c = (normal**2).sum(-1), (point * normal).sum(-1), (point**2).sum(-1) - 1
    refuse(
        b**2 < a * c,
        "The normal at latitude {:g}° misses the target ellipsoid. Check the key's units.",
        lat,
    )
    return result(-c / (b + np.copysign(np.sqrt(b**2 - a * c), b)))  # the nearer root
