"""The ellipsoid of revolution: the mathematics of chapter 2.

``Ellipsoid`` holds the geometry. The named ellipsoids are ``ZACH``, ``BESSEL``, ``HAYFORD``,
``KRASOVSKY``, ``IAG1967``, ``GRS80`` and ``WGS84``, and ``CATALOGUE`` lists them by age.

``FERRO`` is the Greenwich longitude of the Ferro meridian as the Czech and Austrian cadastres
define it. Add it to a Ferro longitude to get a Greenwich one.
"""

from geoteach.ellipsoid._cartesian import Cartesian, Geodetic
from geoteach.ellipsoid._ellipsoid import Ellipsoid

ZACH = Ellipsoid(6_376_045.0, 1 / 310, name="Zach")
BESSEL = Ellipsoid(6_377_397.155, 1 / 299.1528128, name="Bessel 1841")
HAYFORD = Ellipsoid(6_378_388.0, 1 / 297, name="Hayford 1909")
KRASOVSKY = Ellipsoid(6_378_245.0, 1 / 298.3, name="Krasovsky 1940")
IAG1967 = Ellipsoid(6_378_160.0, 1 / 298.247167427, name="IAG 1967")
GRS80 = Ellipsoid(6_378_137.0, 1 / 298.257222101, name="GRS 80")
WGS84 = Ellipsoid(6_378_137.0, 1 / 298.257223563, name="WGS 84")

CATALOGUE = (ZACH, BESSEL, HAYFORD, KRASOVSKY, IAG1967, GRS80, WGS84)

FERRO = -(17 + 40 / 60)

__all__ = [
    "BESSEL",
    "CATALOGUE",
    "FERRO",
    "GRS80",
    "HAYFORD",
    "IAG1967",
    "KRASOVSKY",
    "WGS84",
    "ZACH",
    "Cartesian",
    "Ellipsoid",
    "Geodetic",
]
