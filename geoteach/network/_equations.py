"""A network's observation equations."""

from typing import Any

import numpy as np
from scipy import sparse

from geoteach._numbers import Array
from geoteach.angles import atan2, cos, sin, wrap_longitude
from geoteach.network._observations import ANGULAR
from geoteach.network._survey import Survey


class Equations:
    """The observations as functions of the unknowns.

    The unknowns are the shifts north and east of each moving point from its approximate place,
    then the shift of each moving height, then each set of directions' orientation.
    """

    def __init__(self, survey: Survey, start: Array, moving: list[int], rising: list[int]) -> None:
        self._surface, self._start = survey._surface, start
        self.moving, self.rising = moving, rising
        every = survey.observations
        self.observed = np.array([one.value for one in every])
        self._kind = np.array([one.kind for one in every])
        self._angular = np.isin(self._kind, ANGULAR)
        self._station, self._target, self._back = (
            np.array([survey._index.get(getattr(one, role), 0) for one in every])
            for role in ("station", "target", "back")
        )
        self._directions = np.flatnonzero(self._kind == "direction")
        keys = [(every[k].station, every[k].set) for k in self._directions]
        self.sets = {key: k for k, key in enumerate(dict.fromkeys(keys))}
        self._set = np.array([self.sets[key] for key in keys], int)

        # Each point's columns for north, east and height; -1 where it is fixed.
        self.columns = np.full((len(start), 3), -1)
        self.columns[moving, :2] = np.arange(2 * len(moving)).reshape(-1, 2)
        self.columns[rising, 2] = 2 * len(moving) + np.arange(len(rising))
        self.first_orientation = 2 * len(moving) + len(rising)
        self.names = [
            *(f"{survey.names[k]} {way}" for k in moving for way in ("north", "east")),
            *(f"{survey.names[k]} height" for k in rising),
            *(f"{station} orientation {name}".rstrip() for station, name in self.sets),
        ]

    def coordinates(self, unknowns: Array) -> Array:
        points = self._start.copy()
        shifts = unknowns[self.columns[self.moving, :2]]
        points[self.moving, :2] = self._surface.move(points[self.moving, :2], shifts)
        points[self.rising, 2] += unknowns[self.columns[self.rising, 2]]
        return points

    def first_guess(self) -> Array:
        """No shifts, and for each orientation the mean of azimuth minus reading."""
        guess = np.zeros(len(self.names))
        gaps = (self(guess)[0] - self.observed)[self._directions]
        sine, cosine = (np.bincount(self._set, part(gaps)) for part in (sin, cos))
        guess[self.first_orientation :] = atan2(sine, cosine)
        return guess

    def __call__(self, unknowns: Array) -> tuple[Array, Any]:
        points, computed = self.coordinates(unknowns), np.zeros(len(self.observed))
        entries = []

        def add(rows: Any, columns: Any, derivatives: Any) -> None:
            entries.append(np.reshape(np.broadcast_arrays(rows, columns, derivatives), (3, -1)))

        # An angle is the azimuth to the target less the azimuth to the point behind.
        levelled = self._kind == "height_difference"
        for chosen, far, sign in (
            (~levelled, self._target, 1),
            (self._kind == "angle", self._back, -1),
        ):
            rows = np.flatnonzero(chosen)
            here, there, angular = self._station[rows], far[rows], self._angular[rows]
            lines = self._surface.lines(points[here, :2], points[there, :2])
            computed[rows] += sign * np.where(angular, lines.azimuth, lines.distance)
            slopes = sign * np.where(angular[:, None], lines.d_azimuth, lines.d_distance)
            add(rows[:, None], np.hstack([self.columns[here, :2], self.columns[there, :2]]), slopes)

        # A direction is an azimuth less its set's orientation.
        computed[self._directions] -= unknowns[self.first_orientation + self._set]
        add(self._directions, self.first_orientation + self._set, -1)

        rows = np.flatnonzero(levelled)
        for ends, sign in ((self._target[rows], 1), (self._station[rows], -1)):
            computed[rows] += sign * points[ends, 2]
            add(rows, self.columns[ends, 2], sign)

        near = self.observed + wrap_longitude(computed - self.observed)
        row, column, value = np.hstack(entries)
        free = column >= 0
        places = row[free].astype(int), column[free].astype(int)
        design = sparse.csr_array((value[free], places), (len(computed), len(self.names)))
        return np.where(self._angular, near, computed), design
