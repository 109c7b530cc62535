"""Survey networks, adjusted in the plane or on the ellipsoid: the mathematics of chapter 5.

Values and standard deviations are in degrees and metres, and angles run clockwise.

>>> survey = Survey(
...     {"A": (0, 0), "B": (0, 100), "P": None},
...     [
...         angle("A", "P", "B", 45, sigma=2 / 3600),
...         angle("B", "A", "P", 45, sigma=2 / 3600),
...     ],
...     fixed=["A", "B"],
... )
>>> adjust(survey).points.loc["P", ["x", "y"]].round(3).tolist()
[50.0, 50.0]
"""

from geoteach.network._adjust import adjust, approximate, simulate
from geoteach.network._observations import (
    Observation,
    angle,
    azimuth,
    direction,
    distance,
    height_difference,
)
from geoteach.network._result import Result
from geoteach.network._survey import Survey

__all__ = [
    "Observation",
    "Result",
    "Survey",
    "adjust",
    "angle",
    "approximate",
    "azimuth",
    "direction",
    "distance",
    "height_difference",
    "simulate",
]
