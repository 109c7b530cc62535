"""Geometry on the sphere: the mathematics of chapter 1.

Angles are in degrees and lengths in metres. An azimuth runs clockwise from north. At a pole,
where north has no meaning, an azimuth is the one that holds a step short of the pole on the
given meridian. ``MEAN_RADIUS``, the default radius, is 6 371 000 m.
"""

from geoteach.sphere._coordinates import (
    MEAN_RADIUS,
    Position,
    Vector,
    convergence,
    from_vector,
    tangent_plane_error,
    to_vector,
)
from geoteach.sphere._crossings import intersect
from geoteach.sphere._curves import Circle, Loxodrome, Meridian, Orthodrome, Parallel
from geoteach.sphere._figures import area, excess, triangle_angles
from geoteach.sphere._great_circle import (
    Arrival,
    Route,
    clairaut_constant,
    direct,
    from_oblique,
    inverse,
    to_oblique,
    vertex,
)
from geoteach.sphere._rhumb_line import (
    Course,
    from_isometric,
    isometric_latitude,
    rhumb_direct,
    rhumb_inverse,
)

__all__ = [
    "MEAN_RADIUS",
    "Arrival",
    "Circle",
    "Course",
    "Loxodrome",
    "Meridian",
    "Orthodrome",
    "Parallel",
    "Position",
    "Route",
    "Vector",
    "area",
    "clairaut_constant",
    "convergence",
    "direct",
    "excess",
    "from_isometric",
    "from_oblique",
    "from_vector",
    "intersect",
    "inverse",
    "isometric_latitude",
    "rhumb_direct",
    "rhumb_inverse",
    "tangent_plane_error",
    "to_oblique",
    "to_vector",
    "triangle_angles",
    "vertex",
]
