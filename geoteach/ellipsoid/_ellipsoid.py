"""The ellipsoid as users meet it."""

from dataclasses import dataclass

from geoteach.ellipsoid._cartesian import _Cartesian
from geoteach.ellipsoid._measures import _Measures


@dataclass(frozen=True, repr=False)
class Ellipsoid(_Measures, _Cartesian):
    """An ellipsoid of revolution, flattened at the poles.

    Angles are in degrees and lengths in metres. ``lat`` is always the geodetic latitude.

    Parameters
    ----------
    semimajor_axis
        The equatorial radius a, in metres.
    flattening
        f = (a − b) / a, from 0 for a sphere up to 0.9. For the Earth, about 1 / 298.
    name
        A label. It plays no part in comparing two ellipsoids.

    Examples
    --------
    >>> Ellipsoid(6_378_000, 1 / 300).semiminor_axis
    6356740.0
    """
