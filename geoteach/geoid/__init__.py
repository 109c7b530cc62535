"""The geoid of EGM96: its height, its slope, its harmonics and its curvature."""

from geoteach.geoid._harmonics import from_harmonics, legendre
from geoteach.geoid._osculating import Osculating, cap, curvature_anomaly, fit_ellipsoid, osculate
from geoteach.geoid._surface import above_quasigeoid, deflection, height

__all__ = [
    "Osculating",
    "above_quasigeoid",
    "cap",
    "curvature_anomaly",
    "deflection",
    "fit_ellipsoid",
    "from_harmonics",
    "height",
    "legendre",
    "osculate",
]
