"""Whole curves on the sphere, to draw and to intersect."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from geoteach._numbers import latitude, number, refuse
from geoteach.angles import cos, sin, tan, wrap_longitude
from geoteach.sphere._coordinates import Position
from geoteach.sphere._great_circle import follow, separation
from geoteach.sphere._rhumb_line import from_isometric, isometric_latitude, rhumb_inverse

_FULL_TURN = np.linspace(0, 360, 361)
_TURNS_DRAWN = 100


@dataclass(frozen=True)
class _Curve:
    def __post_init__(self) -> None:
        for field in fields(self):
            check = latitude if field.name == "lat" else number
            value = check(getattr(self, field.name), field.name)
            if value.ndim:
                raise ValueError(
                    f"{field.name} holds {value.size} values. Make one curve at a time."
                )
            object.__setattr__(self, field.name, float(value))


@dataclass(frozen=True)
class Meridian(_Curve):
    """The half circle from pole to pole at a longitude, in degrees."""

    lon: float

    def points(self) -> Position:
        """Return enough points to draw the curve."""
        return Position(np.linspace(-90, 90, 181), np.full(181, wrap_longitude(self.lon)))


@dataclass(frozen=True)
class Parallel(_Curve):
    """The circle at a latitude, in degrees."""

    lat: float

    def points(self) -> Position:
        """Return enough points to draw the curve."""
        return Position(np.full_like(_FULL_TURN, self.lat), wrap_longitude(_FULL_TURN))


@dataclass(frozen=True)
class Circle(_Curve):
    """The points that lie ``arc`` degrees from a centre. At 90° the circle is a great one."""

    lat: float
    lon: float
    arc: float

    def __post_init__(self) -> None:
        super().__post_init__()
        refuse(
            self.arc <= 0 or self.arc >= 180,
            "arc is {:g}°, but a circle's radius lies between 0° and 180°. "
            "For a distance in metres, give np.degrees(distance / radius).",
            self.arc,
        )

    def points(self) -> Position:
        """Return enough points to draw the curve."""
        return Position(*follow(self.lat, self.lon, _FULL_TURN, self.arc)[:2])


@dataclass(frozen=True)
class Orthodrome(_Curve):
    """The whole great circle through a point in an azimuth, all in degrees."""

    lat: float
    lon: float
    azimuth: float

    @classmethod
    def through(cls, lat1: float, lon1: float, lat2: float, lon2: float) -> Self:
        """Return the great circle through two points."""
        arc, azimuth, _ = separation(lat1, lon1, lat2, lon2)
        refuse(
            arc in (0, 180),
            "The points are {:g}° apart, so every great circle through one passes through the "
            "other. Choose another second point, or give an azimuth.",
            arc,
        )
        return cls(lat1, lon1, azimuth)

    def points(self) -> Position:
        """Return enough points to draw the curve."""
        return Position(*follow(self.lat, self.lon, self.azimuth, _FULL_TURN)[:2])


@dataclass(frozen=True)
class Loxodrome(_Curve):
    """The whole rhumb line, from pole to pole, through a point in an azimuth, all in degrees."""

    lat: float
    lon: float
    azimuth: float

    def __post_init__(self) -> None:
        super().__post_init__()
        refuse(
            abs(self.lat) == 90 and abs(sin(self.azimuth)) > 0,
            "Every rhumb line in azimuth {:g}° ends at the pole, so the pole does not single one "
            "out. Give a point off the pole.",
            self.azimuth,
        )

    @classmethod
    def through(cls, lat1: float, lon1: float, lat2: float, lon2: float) -> Self:
        """Return the rhumb line that joins two points by the shortest way."""
        distance, azimuth = rhumb_inverse(lat1, lon1, lat2, lon2)
        refuse(distance == 0, "The points coincide. Choose another, or give an azimuth.")
        return cls(lat1, lon2 if abs(lat1) == 90 else lon1, azimuth)

    def points(self) -> Position:
        """Return enough points to draw the curve, up to 89.9° and 100 turns each way."""
        if cos(self.azimuth) == 0:
            return Parallel(self.lat).points()
        if sin(self.azimuth) == 0:
            return Meridian(self.lon).points()
        slope, start = tan(self.azimuth), isometric_latitude(self.lat)
        reach = 360 * _TURNS_DRAWN / abs(slope)
        low, high = np.clip(isometric_latitude([-89.9, 89.9]) - start, -reach, reach)
        count = np.nan_to_num((high - low) * np.hypot(1, slope) / 2)
        rise = np.linspace(low, high, int(count) + 2)
        return Position(from_isometric(start + rise), wrap_longitude(self.lon + slope * rise))


Curve = Meridian | Parallel | Circle | Orthodrome | Loxodrome
