"""From a survey to its adjusted coordinates."""

import numpy as np
import pandas as pd

from geoteach import adjustment
from geoteach._names import listed
from geoteach._numbers import Array
from geoteach.network import _approximate, _datum
from geoteach.network._equations import Equations
from geoteach.network._observations import ANGULAR
from geoteach.network._result import Result
from geoteach.network._survey import Survey


def adjust(survey: Survey) -> Result:
    """Adjust a survey by least squares.

    Every observation is used: look at ``Result.outlier`` before you trust the coordinates.

    Raises
    ------
    ValueError
        If the network lacks a datum, is disconnected or leaves a point undetermined, or if the
        iteration does not converge. The message names the points.
    """
    flat, upright = _datum.parts(survey)
    start = _start(survey, flat, upright)
    equations = Equations(survey, start, flat.moving, upright.moving)

    rows = np.zeros((0, len(start), 3))
    if flat.used:
        chart = survey._surface.chart(start[flat.used, :2])
        held = _datum.horizontal_constraints(flat, chart.flatten(start[:, :2]), survey.names)
        rows = np.pad(held, ((0, 0), (0, 0), (0, 1)))
    if upright.used and not upright.fixed:
        rows = np.pad(rows, ((0, 1), (0, 0), (0, 0)))
        rows[-1, upright.datum, 2] = 1
    constraints, free = np.zeros((len(rows), len(equations.names))), equations.columns >= 0
    constraints[:, equations.columns[free]] = rows[:, free]

    fit = adjustment.iterate(
        equations,
        equations.first_guess(),
        equations.observed,
        [one.sigma for one in survey.observations],
        names=equations.names,
        labels=[one.label for one in survey.observations],
        constraints=constraints,
    )
    return Result(survey, fit, equations)


def approximate(survey: Survey) -> pd.DataFrame:
    """Return the survey's points, with approximate coordinates where none were given.

    They come from polar points, intersections of rays and arcs, resections and free stations, and
    from pieces of the network built by themselves and laid on two known points.
    """
    table = survey.points
    table.iloc[:] = _start(survey, *_datum.parts(survey))
    return table


def simulate(survey: Survey, seed: int | None = None) -> Survey:
    """Return the survey with the values that its points' coordinates imply.

    With a ``seed``, each value gets a normal error of its own sigma. The same seed always gives
    the same errors. Directions are read from north.
    """
    equations = Equations(survey, survey._coordinates, [], [])
    values = equations(np.zeros(len(equations.names)))[0]
    if (gaps := np.isnan(values)).any():
        which = listed(survey.observations[k].label for k in np.flatnonzero(gaps))
        raise ValueError(f"Cannot simulate {which}: give every point its true coordinates.")
    if seed is not None:  # numpy keeps this generator's numbers the same in every release
        values += np.random.RandomState(seed).normal(0, [o.sigma for o in survey.observations])
    return survey.replace(
        observations=[
            one._replace(value=value % 360 if one.kind in ANGULAR else value)
            for one, value in zip(survey.observations, values, strict=True)
        ]
    )


def _start(survey: Survey, flat: _datum.Part, upright: _datum.Part) -> Array:
    start, names = survey._coordinates.copy(), survey.names
    known = {names[k]: start[k, 2] for k in upright.used if not np.isnan(start[k, 2])}
    levels = _approximate.heights(known, upright.observations)
    start[upright.used, 2] = [levels[names[k]] for k in upright.used]

    if missing := [k for k in flat.used if np.isnan(start[k, :2]).any()]:
        chart = survey._surface.chart(start[flat.used, :2])
        places = chart.flatten(start[:, :2])
        given = {names[k]: complex(places[k]) for k in flat.used if not np.isnan(places[k])}
        found = _approximate.Builder(flat.observations, chart.convergence).solve(given)
        if lost := [names[k] for k in missing if names[k] not in found]:
            raise ValueError(
                f"The observations do not fix one position for {listed(lost)}. Two distances alone "
                "leave two, and a resection on the circle through its targets leaves any number. "
                "Add observations, or give approximate coordinates."
            )
        start[missing, :2] = chart.unflatten(np.array([found[names[k]] for k in missing]))

    for one in flat.observations:
        here = survey._index[one.station]
        for name in one.names[1:]:
            if (start[here, :2] == start[survey._index[name], :2]).all():
                raise ValueError(
                    f"{one.station} and {name} have the same coordinates, so the {one.label} has "
                    "no direction. Correct them, or leave a new point's coordinates out."
                )
    return start
