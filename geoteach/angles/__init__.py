"""Angles as people write them, and trigonometry in degrees.

``sin``, ``cos``, ``tan`` and ``atan2`` work in degrees, and are exact at multiples of 90°.
"""

from geoteach.angles._format import format_dm, format_dms, format_gon, format_hours
from geoteach.angles._parse import parse
from geoteach.angles._trigonometry import atan2, cos, sin, tan, wrap_azimuth, wrap_longitude

__all__ = [
    "atan2",
    "cos",
    "format_dm",
    "format_dms",
    "format_gon",
    "format_hours",
    "parse",
    "sin",
    "tan",
    "wrap_azimuth",
    "wrap_longitude",
]
