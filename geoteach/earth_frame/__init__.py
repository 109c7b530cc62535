"""What coordinates are fixed to: the pole, the axes of inertia, and a datum's place among them.

Small angles are in arcseconds. The pole's x points to Greenwich and its y to 90° W, as in the IERS.
"""

from geoteach.earth_frame._figure import GM, W0, InertiaAxes, inertia_axes, scale_factor
from geoteach.earth_frame._orientation import (
    Deflection,
    Direction,
    deflection,
    fit_offset,
    laplace_azimuth,
    origin_offset,
    turn_direction,
)
from geoteach.earth_frame._pole import (
    Pole,
    PoleEffect,
    fit_wobble,
    pole,
    pole_effect,
    solve_pole,
    wobble,
)

__all__ = [
    "GM",
    "W0",
    "Deflection",
    "Direction",
    "InertiaAxes",
    "Pole",
    "PoleEffect",
    "deflection",
    "fit_offset",
    "fit_wobble",
    "inertia_axes",
    "laplace_azimuth",
    "origin_offset",
    "pole",
    "pole_effect",
    "scale_factor",
    "solve_pole",
    "turn_direction",
    "wobble",
]
