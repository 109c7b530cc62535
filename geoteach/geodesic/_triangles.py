"""Triangles of geodesics, solved by plane trigonometry."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geoteach._numbers import Values, positive, refuse, results
from geoteach.angles import sin
from geoteach.ellipsoid import WGS84, Ellipsoid


class Triangle(NamedTuple):
    """The two new sides in metres; the excess and the angles' total error in degrees."""

    b: Values
    c: Values
    excess: Values
    misclosure: Values


def legendre_triangle(
    a: ArrayLike,
    alpha: ArrayLike,
    beta: ArrayLike,
    gamma: ArrayLike,
    lat: ArrayLike,
    ellipsoid: Ellipsoid = WGS84,
) -> Triangle:
    """Solve a triangle by Legendre's theorem: keep the sides, and reduce the angles.

    Parameters
    ----------
    a
        The known side, in metres. The method is meant for sides of up to some 100 km.
    alpha, beta, gamma
        The measured angles opposite a, b and c, in degrees. Their error is shared equally.
    lat
        The latitude of the triangle's middle, for the curvature.
    """
    a, plane, excess, misclosure = _share_out(a, alpha, beta, gamma, lat, ellipsoid)
    b, c = (a * sin(angle) / sin(plane[0]) for angle in plane[1:])
    return Triangle(*results(b, c, excess, misclosure))


def soldner_triangle(
    a: ArrayLike,
    alpha: ArrayLike,
    beta: ArrayLike,
    gamma: ArrayLike,
    lat: ArrayLike,
    ellipsoid: Ellipsoid = WGS84,
) -> Triangle:
    """Solve a triangle by Soldner's method: keep the angles, and shorten the sides.

    Each side loses its additament, s³ / 6R². The arguments are those of ``legendre_triangle``.
    """
    a, plane, excess, misclosure = _share_out(a, alpha, beta, gamma, lat, ellipsoid)
    sixth = ellipsoid.gaussian_curvature(lat) / 6
    sines = [sin(angle + excess / 3) for angle in plane]
    b, c = ((a - sixth * a**3) * sine / sines[0] for sine in sines[1:])
    return Triangle(*results(b + sixth * b**3, c + sixth * c**3, excess, misclosure))


def _share_out(
    a: ArrayLike,
    alpha: ArrayLike,
    beta: ArrayLike,
    gamma: ArrayLike,
    lat: ArrayLike,
    ellipsoid: Ellipsoid,
) -> tuple[Values, list[Values], Values, Values]:
    """Return the side, the plane triangle's angles, the excess and the misclosure."""
    a = positive(a, "a")
    angles = [positive(alpha, "alpha"), positive(beta, "beta"), positive(gamma, "gamma")]
    surplus = sum(angles) - 180
    plane = [angle - surplus / 3 for angle in angles]
    refuse(
        (np.abs(surplus) > 1) | (np.minimum(np.minimum(plane[0], plane[1]), plane[2]) <= 0),
        "The angles add up to {:.4f}°, which fits no triangle small enough for this method. "
        "Check them, and that they are in degrees.",
        surplus + 180,
    )
    area = a**2 * sin(plane[1]) * sin(plane[2]) / (2 * sin(plane[0]))
    excess = np.degrees(area * ellipsoid.gaussian_curvature(lat))
    return a, plane, excess, surplus - excess
