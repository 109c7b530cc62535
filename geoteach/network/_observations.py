"""The five kinds of observation. An angle or its sigma may be text for ``angles.parse``."""

import math
from typing import NamedTuple

from geoteach import angles
from geoteach._numbers import number

ANGULAR = ("direction", "angle", "azimuth")
KINDS = (*ANGULAR, "distance", "height_difference")


class Observation(NamedTuple):
    """One measurement from a station to a target, in degrees or metres.

    ``back`` is the point from which an angle is counted. Directions from one station share an
    orientation if they have the same ``set``.
    """

    kind: str
    station: str
    target: str
    value: float
    sigma: float
    back: str = ""
    set: str = ""

    @property
    def label(self) -> str:
        """The observation in words."""
        if self.kind == "angle":
            return f"angle at {self.station} from {self.back} to {self.target}"
        return f"{self.kind.replace('_', ' ')} {self.station} → {self.target}"

    @property
    def names(self) -> tuple[str, ...]:
        """The points that it involves."""
        return (self.station, self.target, self.back)[: 3 if self.kind == "angle" else 2]


def checked(given: Observation) -> Observation:
    """Return the observation with text for names and numbers for values, or say what is wrong."""
    if given.kind not in KINDS:
        raise ValueError(f"{given.kind!r} is no kind of observation. Use {', '.join(KINDS)}.")
    value, sigma = (
        angles.parse(x) if given.kind in ANGULAR else float(number(x, given.label))
        for x in (given.value, given.sigma)
    )
    one = Observation(
        given.kind,
        str(given.station),
        str(given.target),
        value,
        sigma,
        str(given.back),
        str(given.set),
    )
    if "" in one.names or len(set(one.names)) < len(one.names):
        raise ValueError(
            f"The {one.label} needs {len(one.names)} different points. Check its names."
        )
    if not (math.isfinite(value) and 0 < sigma < math.inf):
        raise ValueError(
            f"The {one.label} is {value:g} with sigma {sigma:g}. Give it a value, and a sigma "
            "above zero."
        )
    if one.kind == "distance" and value <= 0:
        raise ValueError(f"The {one.label} is {value:g} m. A distance must be above zero.")
    return one


def direction(
    station: str, target: str, value: float | str, sigma: float | str, set: str = ""
) -> Observation:
    """A reading of the horizontal circle, whose zero points in an unknown azimuth.

    Name a new ``set`` whenever the instrument is set up again on the same station.
    """
    return checked(Observation("direction", station, target, *_degrees(value, sigma), set=set))


def angle(
    station: str, back: str, target: str, value: float | str, sigma: float | str
) -> Observation:
    """The angle at a station, clockwise from the point ``back`` to the ``target``."""
    return checked(Observation("angle", station, target, *_degrees(value, sigma), back=back))


def azimuth(station: str, target: str, value: float | str, sigma: float | str) -> Observation:
    """The azimuth of a line: from grid north in the plane, from true north on the ellipsoid."""
    return checked(Observation("azimuth", station, target, *_degrees(value, sigma)))


def distance(station: str, target: str, value: float, sigma: float) -> Observation:
    """A distance, already reduced to the plane or the ellipsoid."""
    return checked(Observation("distance", station, target, value, sigma))


def height_difference(station: str, target: str, value: float, sigma: float) -> Observation:
    """The target's height minus the station's, from levelling."""
    return checked(Observation("height_difference", station, target, value, sigma))


def _degrees(value: float | str, sigma: float | str) -> tuple[float, float]:
    return angles.parse(value), angles.parse(sigma)
