"""Many pointings at one star, made into one sight."""

from datetime import datetime
from typing import Any, NamedTuple

import numpy as np

from geoteach._names import listed
from geoteach._times import instant
from geoteach.angles import cos, sin, wrap_longitude
from geoteach.astro._sights import Log
from geoteach.astro._sky import horizontal


class MeanSight(NamedTuple):
    """A corrected time, and the true zenith distance at that time."""

    utc: datetime
    zenith_distance: float


def to_mean_time(sights: Any, lat: float, lon: float) -> MeanSight:
    """Carry each zenith distance along the star's computed path to the mean time, and average."""
    log = _series(sights, lat, lon)
    computed, observed = log.seen_from(lat, lon)
    middle = instant(log.day.mean())
    then = horizontal(log.bodies[0], middle, lat, lon).zenith_distance
    return MeanSight(middle, float(np.mean(observed - (computed.zenith_distance - then))))


def to_mean_zenith_distance(sights: Any, lat: float, lon: float) -> MeanSight:
    """Carry each time to the moment when the star had the mean zenith distance, and average."""
    log = _series(sights, lat, lon)
    _, observed = log.seen_from(lat, lon)
    declination, z = log.points.lat.mean(), np.append(observed, observed.mean())
    cosines = (cos(z) - sin(lat) * sin(declination)) / (cos(lat) * cos(declination))
    sides = np.sign(wrap_longitude(lon - log.points.lon))
    if (abs(cosines) > 1).any() or len(set(sides)) > 1:
        raise ValueError(
            "The star is so near the meridian that its height does not tell the time. Reduce to "
            "the mean time instead."
        )
    hour_angles = sides[0] * np.degrees(np.arccos(cosines))
    daily = 360 if log.bodies[0] == "Sun" else 360.9856
    carried = log.day - (hour_angles[:-1] - hour_angles[-1]) / daily
    return MeanSight(instant(carried.mean()), float(z[-1]))


def _series(sights: Any, lat: float, lon: float) -> Log:
    log = Log(sights)
    if len(bodies := sorted(set(log.bodies.tolist()))) > 1:
        raise ValueError(f"A series is of one body, but this has {listed(bodies)}. Split it.")
    log.check_visible(lat, lon)
    return log
