"""The coordinates from which an adjustment starts, and the checks on them."""

import math
from collections.abc import Sequence

import numpy as np

from geoteach._names import listed
from geoteach._numbers import Array
from geoteach.network import _approximate, _space
from geoteach.network._datum import Part, refuse_bare
from geoteach.network._observations import (
    COORDINATES,
    HORIZONTAL,
    INCLINED,
    VECTOR,
    Observation,
)
from geoteach.network._survey import Survey

_RISES = ("height_difference", "vector_z")


def starting_coordinates(survey: Survey, flat: Part, upright: Part) -> Array:
    """Return the given coordinates, with approximate ones for those that are missing."""
    start, names, every = survey._coordinates.copy(), survey.names, survey.observations
    points = dict(zip(names, start, strict=True))  # its rows are views of start
    for one in every:
        if one.kind in COORDINATES and np.isnan(points[one.station][COORDINATES.index(one.kind)]):
            points[one.station][COORDINATES.index(one.kind)] = one.value

    def gaps() -> int:
        return int(np.isnan(start[flat.used, :2]).sum() + np.isnan(start[upright.used, 2]).sum())

    # Heights give horizontal lengths, and positions give heights, so each takes its turn.
    before = math.inf
    while 0 < gaps() < before:
        before = gaps() if survey._spatial else 0
        steps = [*every, *_space.reduced(every, points)] if survey._spatial else every
        for axis, kinds in enumerate((VECTOR[:1], VECTOR[1:2], _RISES)):
            _carry(points, axis, [one for one in steps if one.kind in kinds])
        _construct(survey, start, flat.used, [one for one in steps if one.kind in HORIZONTAL])
        if gaps() == before:
            _space.intersect_spheres(every, points)

    if gaps():
        if np.isfinite(start[flat.used, 0]).sum() < 2:
            refuse_bare(flat.bare, "coordinates")
        refuse_short_distances(survey, upright, levelled=True)
    if lost := [names[k] for k in upright.used if np.isnan(start[k, 2])]:
        raise ValueError(
            f"The height of {listed(lost)} is not determined by any simple construction. Slope "
            "distances from points in one plane leave two heights, and a zenith angle needs the "
            "length of its line. Add zenith angles, distances or height differences, or give "
            "approximate x, y and z."
        )
    if lost := [names[k] for k in flat.used if np.isnan(start[k, :2]).any()]:
        raise ValueError(
            f"The observations do not fix one position for {listed(lost)}. Two distances alone "
            "leave two: give approximate coordinates to choose one, or add an observation. A "
            "resection on the circle through its targets leaves any number: add a distance, or a "
            "target that is not on that circle. In other cases, add observations."
        )
    _refuse_coincident(flat.observations, dict(zip(names, start.tolist(), strict=True)))
    return start


def _carry(points: dict[str, Array], axis: int, steps: Sequence[Observation]) -> None:
    if steps:
        known = {name: row[axis] for name, row in points.items() if not np.isnan(row[axis])}
        for name, value in _approximate.carry(known, steps).items():
            points[name][axis] = value


def _construct(survey: Survey, start: Array, used: list[int], sights: list[Observation]) -> None:
    """Fill in the positions that the constructions in the plane give."""
    if not (missing := [k for k in used if np.isnan(start[k, :2]).any()]):
        return
    names, chart = survey.names, survey._surface.chart(start[used, :2])
    places = chart.flatten(start[:, :2])
    given = {names[k]: complex(places[k]) for k in used if not np.isnan(places[k])}
    vectors = _space.polar_vectors(survey.observations, survey._surface.to_compass)
    found = _approximate.Builder([*sights, *vectors], chart.convergence).solve(given)
    if reached := [k for k in missing if names[k] in found]:
        start[reached, :2] = chart.unflatten(np.array([found[names[k]] for k in reached]))


def _refuse_coincident(observations: Sequence[Observation], points: dict[str, list[float]]) -> None:
    for one in observations:
        here = points[one.station]
        for name in one.names[1:]:
            if here[:2] != points[name][:2] or one.kind in VECTOR:
                continue
            rise = points[name][2] + one.target_height - here[2] - one.instrument_height
            apart = one.kind in INCLINED and rise != 0 and points[name][2] != here[2]
            if not apart:
                raise ValueError(
                    f"{one.station} and {name} have the same coordinates, so the {one.label} has "
                    "no direction. Correct them, or leave a new point's coordinates out."
                )
            if one.kind == "zenith_angle":
                raise ValueError(
                    f"{one.station} and {name} have the same x and y, so the {one.label} is a "
                    "vertical sight, which cannot be adjusted. Correct the coordinates, or give "
                    "that sight as a vector."
                )


def refuse_vertical_sights(survey: Survey) -> None:
    for one in survey.observations:
        if one.kind == "zenith_angle" and abs((one.value + 90) % 180 - 90) < 1e-9:
            raise ValueError(
                f"The {one.label} is {one.value:g}°, a vertical sight, which cannot be adjusted. "
                "A level sight has 90°. Give a vertical sight as a vector (0, 0, dz)."
            )


def refuse_short_distances(survey: Survey, upright: Part, *, levelled: bool) -> None:
    """Compare slope distances with the fixed heights, or also with those levelled from them."""
    heights = {survey.names[k]: survey._coordinates[k, 2] for k in upright.fixed}
    if levelled:
        heights = _approximate.carry(heights, [o for o in upright.observations if o.kind in _RISES])
    for one in upright.observations:
        if one.kind == "slope_distance" and one.station in heights and one.target in heights:
            ends = heights[one.target] - heights[one.station]
            rise = abs(ends + one.target_height - one.instrument_height)
            if one.value + 5 * one.sigma < rise:
                raise ValueError(
                    f"The {one.label} is {one.value:.3f} m, which is shorter than the height "
                    f"difference of its ends, {rise:.3f} m. Check the distance, the heights of "
                    "both points, and the heights of the instrument and the target."
                ) from None
