"""The covariance matrices of vectors and observed coordinates, in a table of observations.

Each component has a row, and that row holds its row of the matrix. Rows are matched by their
points and their set, never by their order, so the file may be sorted.
"""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from geoteach.network import Observation, correlated
from geoteach.network._observations import COORDINATES, VECTOR
from geoteach.readers._cells import LENGTHS, Numbers
from geoteach.readers._text import FilePath, fault

COLUMNS = ("cov_x", "cov_y", "cov_z")
_AXES = {kind: axis for kinds in (VECTOR, COORDINATES) for axis, kind in enumerate(kinds)}


class Entry(NamedTuple):
    """An observation, with its covariances with x, y and z in m²; NaN where none is given."""

    line: int
    observation: Observation
    covariances: list[float]


def covariances(
    kind: str, cells: dict[str, str], units: dict[str, str], numbers: Numbers
) -> list[float]:
    """Read one row's covariances. They are in mm², unless the heading gives a unit."""
    row = []
    for axis, column in enumerate(COLUMNS):
        value, unit = numbers.number(cells[column]), units.get(column, "")
        if not math.isnan(value) and kind not in _AXES:
            raise ValueError(f"only a vector or a coordinate has a {column}. Leave the cell empty.")
        length = unit.removesuffix("2").removesuffix("^") if unit.endswith("2") else ""
        if unit and length not in LENGTHS:
            raise ValueError(f"{column} is headed «{unit}». Use mm2, cm2 or m2.")
        if axis == _AXES.get(kind) and value <= 0:
            raise ValueError(f"the variance in {column} is «{cells[column]}». It must be above 0.")
        if axis == _AXES.get(kind) and value < 0.01 and not unit:
            raise ValueError(
                f"a bare variance is in mm², and «{cells[column]}» looks like m². Write the unit "
                f"in the heading, as in {column} [m2]."
            )
        row.append(value * LENGTHS[length or "mm"] ** 2)
    return row


def agreed_sigma(kind: str, sigma: float, row: list[float]) -> float:
    """Return the root of the row's own variance if it has one, and otherwise its sigma."""
    if kind not in _AXES or math.isnan(root := math.sqrt(row[_AXES[kind]])):
        return sigma
    if abs(sigma - root) > 0.1 * root:
        raise ValueError(
            f"the sigma is {1000 * sigma:g} mm, but the root of the variance in "
            f"{COLUMNS[_AXES[kind]]} is {1000 * root:.3g} mm. Correct one, or leave the sigma out."
        )
    return root


def linked(path: FilePath, entries: list[Entry]) -> list[Observation]:
    """Return the observations in their order, with the correlations that the rows give."""
    groups = defaultdict(list)
    for k, (_, one, _) in enumerate(entries):
        if one.kind in _AXES:
            groups[one.names, one.set].append(k)
    observations = [entry.observation for entry in entries]
    for members in groups.values():
        if not np.isnan([entries[k].covariances for k in members]).all():
            for k, one in zip(members, _group(path, [entries[k] for k in members]), strict=True):
                observations[k] = one
    return observations


def _group(path: FilePath, entries: list[Entry]) -> tuple[Observation, ...]:
    axes = [_AXES[entry.observation.kind] for entry in entries]
    for k, (line, one, row) in enumerate(entries):
        if axes[k] in axes[:k]:
            message = (
                f"the {one.label} is given twice, so its covariances cannot be matched. Add a "
                "column headed set, and number the repeated measurements there."
            )
            raise fault(path, line, message)
        for axis in set(np.flatnonzero(np.nan_to_num(row))) - set(axes):
            message = (
                f"the {one.label} has a {COLUMNS[axis]}, but there is no row for {'xyz'[axis]} "
                "with the same points and set. Add that row, or leave the cell empty."
            )
            raise fault(path, line, message)

    matrix = np.array([entry.covariances for entry in entries])[:, axes]
    np.fill_diagonal(matrix, [entry.observation.sigma**2 for entry in entries])
    alone = np.array([np.isnan(entry.covariances).all() for entry in entries])
    matrix = np.where(np.isnan(matrix), matrix.T, matrix)  # one triangle is enough
    matrix[np.isnan(matrix) & (alone | alone[:, None])] = 0  # a row with only a sigma
    for i, k in np.argwhere(~np.isclose(matrix, matrix.T, rtol=1e-9, atol=0)):
        fact = "missing" if np.isnan(matrix[i, k]) else f"not that of line {entries[k].line}"
        message = (
            f"the covariance of {'xyz'[axes[i]]} and {'xyz'[axes[k]]} is {fact}. Give one value "
            "for it, or 0 if they are not correlated."
        )
        raise fault(path, entries[i].line, message)
    try:
        return correlated([entry.observation for entry in entries], matrix)
    except ValueError as cause:
        raise fault(path, entries[0].line, str(cause)) from None
