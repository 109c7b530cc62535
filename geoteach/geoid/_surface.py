"""The geoid as a grid."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from geoteach import _shipped, geodesic
from geoteach._numbers import Values, latitude, number, result, results
from geoteach.angles import wrap_longitude
from geoteach.earth_frame import Deflection
from geoteach.terrain import Grid


@cache
def grid() -> Grid:
    """The first column is repeated at 180° E, so that the last cell closes the ring."""
    heights = _shipped.egm96_geoid()
    return Grid(np.hstack([heights, heights[:, :1]]), -180, -90, 0.25, 0.25, degrees=True)


def height(lat: ArrayLike, lon: ArrayLike) -> Values:
    """Return N, the metres by which EGM96's geoid lies above WGS 84, so that h = H + N.

    It is bilinear in the 15′ grid. The model is good to about half a metre, and to a few metres
    in high mountains.

    >>> round(height(45, 2), 2)
    50.69
    """
    return grid().height(wrap_longitude(number(lon, "lon")), latitude(lat))


def deflection(lat: ArrayLike, lon: ArrayLike) -> Deflection:
    """Return the deflection of the vertical in arcseconds, from the geoid's slope over 50 km.

    Hills smaller than that are not in the model, and can add several seconds.
    """

    def fall(azimuth: float) -> Values:
        ahead, behind = (geodesic.direct(lat, lon, azimuth + turn, 25_000) for turn in (0, 180))
        return 3600 * np.degrees((height(*behind[:2]) - height(*ahead[:2])) / 50_000)

    return Deflection(*results(fall(0), fall(90)))


def above_quasigeoid(bouguer_anomaly: ArrayLike, height: ArrayLike) -> Values:
    """Return N − ζ, which is also the normal less the orthometric height, in metres.

    The anomaly is in mGal. The result is approximate, and reaches decimetres in mountains.
    """
    return result(number(bouguer_anomaly, "bouguer_anomaly") / 980_000 * number(height, "height"))
