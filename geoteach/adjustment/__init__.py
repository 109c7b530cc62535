"""Least squares: the one core behind every fit in the course.

``solve`` takes a linear problem and ``iterate`` any other. Both return an ``Adjustment``. A
residual is the adjusted value minus the observed one.
"""

from geoteach.adjustment._ellipse import Ellipse, error_ellipse
from geoteach.adjustment._result import Adjustment, Outlier, Sigma0Test
from geoteach.adjustment._solve import iterate, snoop, solve

__all__ = [
    "Adjustment",
    "Ellipse",
    "Outlier",
    "Sigma0Test",
    "error_ellipse",
    "iterate",
    "snoop",
    "solve",
]
