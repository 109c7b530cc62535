"""Finding where each normal of the reference lines meets its partner among the tested ones."""

from typing import Any, NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from geoteach._numbers import Array
from geoteach.terrain._lines import at_chainage, chainage, is_closed, stations

# A partner may be this many times as far as the nearest line: it may lean by up to 60°.
_DETOUR = 2.0


class Stations(NamedTuple):
    """Points a step apart on the reference lines, and the rows of their neighbours (-1: none)."""

    line: Any
    distance: Array
    step: Array
    points: Array
    normals: Array
    before: Any
    after: Any


def set_out(lines: list[Array], step: float) -> Stations:
    parts, first = [], 0
    for number, points in enumerate(lines):
        along, closed = chainage(points), is_closed(points)
        at = stations(along[-1], step, closed)
        sides = [at + step / 2, at - step / 2]
        ahead, behind = (at_chainage(points, along, s % along[-1] if closed else s) for s in sides)
        east, north = (ahead - behind).T
        chord = np.hypot(east, north)
        normals = np.column_stack([-north, east]) / np.where(chord > 0, chord, np.nan)[:, None]
        rows = first + np.arange(len(at))
        before, after = np.roll(rows, 1), np.roll(rows, -1)
        if not closed:
            before[0] = after[-1] = -1
        same = np.ones(len(at), int)
        parts.append(
            (
                number * same,
                at,
                at[1] * same,
                at_chainage(points, along, at),
                normals,
                before,
                after,
            )
        )
        first += len(at)
    return Stations(*map(np.concatenate, zip(*parts, strict=True)))


def ordinates(
    at: Stations, reference: list[Array], tested: list[Array], step: float, reach: float
) -> tuple[Array, Any]:
    """Return each station's ordinate and its partner's number: NaN and -1 where it has none."""
    offsets, partners = np.full(len(at.line), np.nan), np.full(len(at.line), -1)
    if not tested:
        return offsets, partners
    starts, ends = (
        np.concatenate([line[part] for line in tested]) for part in (slice(-1), slice(1, None))
    )
    owner = np.repeat(np.arange(len(tested)), [len(line) - 1 for line in tested])

    # A normal need reach only so far, and a tree of the segments' boxes tells which lie near it.
    half = np.minimum(_DETOUR * _distance(at.points, tested, step), reach) + 1e-6
    arm = half[:, None] * np.nan_to_num(at.normals)
    segments = shapely.STRtree(shapely.linestrings(np.stack([starts, ends], axis=1)))
    row, segment = segments.query(
        shapely.linestrings(np.stack([at.points - arm, at.points + arm], axis=1))
    )

    # station + y · normal = start + u · side
    side, gap, normal = (ends - starts)[segment], starts[segment] - at.points[row], at.normals[row]
    with np.errstate(divide="ignore", invalid="ignore"):
        heading = _cross(side, normal)  # positive where both lines run the same way
        y, u = _cross(side, gap) / heading, _cross(normal, gap) / heading
        hit = (u >= -1e-9) & (u <= 1 + 1e-9) & (np.abs(y) <= half[row])
    row, y, heading, line = row[hit], y[hit], np.sign(heading[hit]), owner[segment[hit]]

    # A crossing that lies much nearer to another stretch of the reference belongs to that one.
    crossings = at.points[row] + y[:, None] * at.normals[row]
    keep = np.abs(y) <= _DETOUR * _distance(crossings, reference, step) + 1e-6
    # Two lines run the same way or opposite ways throughout. A crossing that goes against their
    # majority is on the far limb of a bend.
    pair = np.unique(at.line[row] * len(tested) + line, return_inverse=True)[1]
    keep &= np.bincount(pair, heading * keep)[pair] * heading > 0

    order = np.flatnonzero(keep)[np.argsort(np.abs(y[keep]), kind="stable")]
    nearest = order[np.unique(row[order], return_index=True)[1]]
    offsets[row[nearest]], partners[row[nearest]] = y[nearest], line[nearest]
    return offsets, partners


def _distance(points: Array, lines: list[Array], step: float) -> Array:
    """The distance to the nearest line, too long by at most an eighth of a step."""
    dense = []
    for line in lines:
        along = chainage(line)
        dense += [at_chainage(line, along, stations(along[-1], step / 4, closed=False)), line[-1:]]
    return np.asarray(KDTree(np.concatenate(dense), balanced_tree=False).query(points)[0])


def _cross(one: Array, other: Array) -> Array:
    return one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]
