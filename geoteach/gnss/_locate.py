"""A position for each epoch from the code on L1: single point positioning."""

import warnings
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import special

from geoteach._numbers import Array, positive
from geoteach._progress import show_progress
from geoteach.ellipsoid import WGS84
from geoteach.gnss._atmosphere import COEFFICIENTS
from geoteach.gnss._constants import SPEED_OF_LIGHT
from geoteach.gnss._orbit import (
    choose_ephemeris,
    nearest_rows,
    no_orbits,
    satellite_position,
    turn_with_earth,
)
from geoteach.gnss._ranges import CLOCK_TERMS, TERMS, XYZ, antenna_offset, at_receiver, at_sending
from geoteach.gnss._tables import check_observations

_BLOCK = 1000  # epochs that are solved together
_WORST_GDOP = 30
_UNSEEN = 200  # metres by which one wrong range may move a position without failing the test


def locate(
    observations: pd.DataFrame,
    ephemerides: pd.DataFrame,
    *,
    satellite_clock: bool = True,
    travel_time: bool = True,
    earth_rotation: bool = True,
    relativity: bool = True,
    group_delay: bool = True,
    troposphere: bool = True,
    ionosphere: bool = True,
    elevation_mask: float = 10,
    sigma: float = 2,
) -> pd.DataFrame:
    """Return the marker's position at each epoch, from the code on L1 with equal weights.

    Parameters
    ----------
    observations, ephemerides
        Tables from ``readers.read_rinex``.
    satellite_clock, travel_time, earth_rotation, relativity, group_delay, troposphere, ionosphere
        False leaves that correction out. The ranges are still chosen and tested with all
        corrections, so the satellites and the ``status`` stay the same.
    elevation_mask
        Satellites below this elevation are not used.
    sigma
        The standard deviation of a range in metres, for the test of the residuals.

    Returns
    -------
    A table with ``time``, ``gps_time``, ``x``, ``y``, ``z``, ``lat``, ``lon``, ``height``, the
    receiver's ``clock`` in seconds, the number of ``satellites``, ``pdop``, ``residual_rms``,
    the satellites ``left_out`` with the reasons, and a ``status``:

    - "ok";
    - "unchecked": there are so few satellites that a wrong range could move the position by
      200 m and still pass the test;
    - "too few satellites", "weak geometry" (GDOP above 30) or "ranges disagree": the position
      is NaN.
    """
    check_observations(observations)
    check_mask(elevation_mask)
    positive(sigma, "sigma")
    table = observations.sort_values("gps_time", kind="stable", ignore_index=True)
    times = table.gps_time.to_numpy()
    rows = nearest_rows(ephemerides, table.satellite.to_numpy(), times)
    if (rows < 0).all():
        raise no_orbits(ephemerides, "the observed satellites", times)
    if ionosphere and ephemerides[COEFFICIENTS].isna().any(axis=None):
        warnings.warn(
            "The navigation file has no coefficients for the ionosphere, so heights will be some "
            "metres too large. Use another navigation file, or give ionosphere=False.",
            stacklevel=2,
        )
    table["fault"] = np.select(
        [rows < 0, ~ephemerides.healthy.to_numpy(bool)[rows], table.code_l1.isna()],
        ["no ephemeris", "unhealthy", "no code"],
        "",
    )
    switches = [satellite_clock, relativity, group_delay, troposphere, ionosphere]
    terms = [term for term, wanted in zip(TERMS, switches, strict=True) if wanted]

    parts = []
    blocks = table.groupby(pd.factorize(times)[0] // _BLOCK)
    for _, block in blocks:
        epochs = _Epochs(block, ephemerides)
        status = epochs.screen(elevation_mask, sigma)
        parts.append(epochs.report(epochs.fit(terms, travel_time, earth_rotation), status))
        if len(blocks) > 1:
            share = len(parts) / len(blocks)
            show_progress(f"Solving: {share:.0%}", last=share == 1)
    return pd.concat(parts, ignore_index=True)


def check_mask(elevation_mask: float) -> None:
    if not 0 <= elevation_mask < 90:
        raise ValueError(f"elevation_mask is {elevation_mask}. Give from 0° to below 90°, as 15.")


class _Fit(NamedTuple):
    """Many adjustments. In each array, the first index is the epoch."""

    unknowns: Array  # x, y, z and the receiver's clock, in metres; NaN if there is no solution
    design: Array
    cofactors: Array
    residuals: Array


def _least_squares(satellites: Array, ranges: Array, used: NDArray[np.bool_], turn: bool) -> _Fit:
    """Solve range = distance + clock by Gauss–Newton, starting from the Earth's centre.

    This is ``adjustment.iterate`` for many epochs at once. A range that is not used gets a row
    of zeros.
    """
    satellites = np.where(used[..., None], satellites, 2e7)
    unknowns = np.zeros((len(ranges), 4))
    for _ in range(12):
        receiver, clock = unknowns[:, None, :3], unknowns[:, 3:]
        seconds = np.linalg.norm(satellites - receiver, axis=-1) / SPEED_OF_LIGHT
        lines = (turn_with_earth(satellites, seconds) if turn else satellites) - receiver
        distances = np.linalg.norm(lines, axis=-1)
        design = np.dstack([-lines / distances[..., None], np.ones(used.shape)]) * used[..., None]
        misclosures = np.where(used, ranges - distances - clock, 0)
        normal = design.mT @ design
        solvable = (used.sum(axis=1) >= 4) & (np.linalg.det(normal) > 1e-10)
        cofactors = np.linalg.inv(np.where(solvable[:, None, None], normal, np.eye(4)))
        step = np.vecdot(cofactors @ design.mT, misclosures[:, None]) * solvable[:, None]
        unknowns += step
        settled = np.abs(step).max(axis=1) < 1e-3
        if settled.all():
            break
    found = solvable & settled & (np.linalg.norm(unknowns[:, :3], axis=1) > 6e6)
    unknowns[~found] = np.nan
    return _Fit(unknowns, design, cofactors, np.vecdot(design, step[:, None]) - misclosures)


class _Epochs:
    """Observations as arrays with a row for each epoch and a column for each of its satellites."""

    def __init__(self, table: pd.DataFrame, ephemerides: pd.DataFrame) -> None:
        self.table = table
        self.epoch = pd.factorize(table.gps_time)[0]
        self.column = table.groupby("gps_time").cumcount().to_numpy()
        self.orbits = choose_ephemeris(ephemerides, table.satellite, table.gps_time)
        self.sent = at_sending(table, self.orbits)
        self.terms = {name: self.sent[name] for name in CLOCK_TERMS}
        self.usable = self.grid((table.fault == "").to_numpy())
        # No two satellites differ in distance by more than the Earth's radius.
        median = table.groupby("gps_time").code_l1.transform("median")
        self.wrong = self.grid(((table.code_l1 - median).abs() > 7e6).to_numpy()) & self.usable
        self.used = self.usable & ~self.wrong

    def grid(self, values: NDArray) -> NDArray:
        shape = (self.epoch.max() + 1, self.column.max() + 1, *values.shape[1:])
        array = np.zeros(shape, values.dtype)
        array[self.epoch, self.column] = values
        return array

    def fit(self, terms: list[str], travel_time: bool = True, earth_rotation: bool = True) -> _Fit:
        if travel_time:
            satellites = np.column_stack([self.sent[axis] for axis in XYZ])
        else:
            satellites = satellite_position(self.orbits, self.table.gps_time)
        corrections = sum(np.nan_to_num(self.terms[name]) for name in terms)
        ranges = self.table.code_l1.to_numpy() - corrections
        return _least_squares(self.grid(satellites), self.grid(ranges), self.used, earth_rotation)

    def screen(self, elevation_mask: float, sigma: float) -> NDArray[np.str_]:
        """Choose the ranges to use, and return each epoch's status."""
        while True:
            # A first position, without the atmosphere, gives the elevations and the delays. They
            # are found again without the low satellites, whose ranges are not tested.
            self.used = self.usable & ~self.wrong
            fit = self.fit(CLOCK_TERMS)
            for _ in range(2):
                seen = at_receiver(self.table, self.orbits, self.sent, fit.unknowns[self.epoch, :3])
                self.terms |= {name: seen[name] for name in ("troposphere", "ionosphere")}
                low = self.grid(seen["elevation"] <= elevation_mask)
                self.used = self.usable & ~self.wrong & ~low
                fit = self.fit(TERMS)

            # The χ² test of the residuals, and what would remain of their sum without each range.
            redundancy = self.used.sum(axis=1) - 4
            squares = np.sum(fit.residuals**2, axis=1) / sigma**2
            failed = (squares > _limit(redundancy)) & (redundancy > 0)
            influence = fit.design @ fit.cofactors
            shares = np.maximum(1 - np.vecdot(influence, fit.design), 1e-12)  # redundancy numbers
            remains = squares[:, None] - (fit.residuals / sigma) ** 2 / shares
            # A range is removed only if no other range could explain the failure.
            rivals = np.sum(remains < _limit(redundancy - 1)[:, None], axis=1)
            curable = failed & (redundancy > 1) & (rivals <= 1) & (self.wrong.sum(axis=1) < 2)
            if not curable.any():
                break
            worst = np.argmin(np.where(self.used, remains, np.inf), axis=1)
            self.wrong[curable, worst[curable]] = True

        unseen = 4.13 * sigma / np.sqrt(shares) * np.linalg.norm(influence[..., :3], axis=-1)
        unchecked = unseen.max(axis=1) > _UNSEEN
        radius = np.linalg.norm(fit.unknowns[:, :3], axis=1)
        absurd = np.isnan(radius) | (unchecked & (np.abs(radius - 6_371_000) > 50_000))
        cases = {
            "too few satellites": redundancy < 0,
            "weak geometry": np.linalg.trace(fit.cofactors) > _WORST_GDOP**2,
            "ranges disagree": failed | absurd,
            "unchecked": unchecked,
        }
        return np.select(list(cases.values()), list(cases), "ok")

    def report(self, fit: _Fit, status: NDArray[np.str_]) -> pd.DataFrame:
        firsts = self.table[self.column == 0]
        given = np.isin(status, ["ok", "unchecked"])
        unknowns = np.where(given[:, None], fit.unknowns, np.nan)
        x, y, z = (unknowns[:, :3] - antenna_offset(firsts, unknowns[:, :3])).T
        lat, lon, height = WGS84.to_geodetic(x, y, z)
        count = self.used.sum(axis=1)
        rms = np.sqrt(np.sum(fit.residuals**2, axis=1) / np.maximum(count, 1))
        pdop = np.sqrt(np.linalg.trace(fit.cofactors[:, :3, :3]))
        solved = np.isfinite(fit.unknowns[:, 0])

        faults = np.where(self.wrong[self.epoch, self.column], "wrong range", self.table.fault)
        notes: list[list[str]] = [[] for _ in status]
        for row in np.flatnonzero(faults != ""):
            notes[self.epoch[row]].append(f"{self.table.satellite.iat[row]} {faults[row]}")
        return firsts[["time", "gps_time"]].assign(
            x=x,
            y=y,
            z=z,
            lat=lat,
            lon=lon,
            height=height,
            clock=unknowns[:, 3] / SPEED_OF_LIGHT,
            satellites=count,
            pdop=np.where(solved, pdop, np.nan),
            residual_rms=np.where(solved, rms, np.nan),
            status=status,
            left_out=[", ".join(note) for note in notes],
        )


def _limit(redundancy: NDArray[np.intp]) -> Array:
    """Return the sum of squares that good ranges exceed once in 1000 epochs."""
    return np.asarray(special.chdtri(np.maximum(redundancy, 1), 0.001))
