"""From single readings to one value for each visit to a station."""

import warnings
from typing import Any, Literal

import numpy as np
import pandas as pd

from geoteach._names import listed
from geoteach._numbers import Array, number, refuse
from geoteach._times import days, instant
from geoteach.gravity._normal import FREE_AIR_GRADIENT
from geoteach.gravity._tide import tide as earth_tide

TideSource = Literal["auto", "computed", "none"]
_PAUSE, _NIGHT = pd.Timedelta(minutes=20), pd.Timedelta(hours=6)


def setups(readings: Any, tide: TideSource = "auto") -> pd.DataFrame:
    """Correct each reading for the tide, exactly once, and average each visit to a station.

    Parameters
    ----------
    readings
        A table, as from ``readers.read_gravimeter``, with ``station``, ``time``, ``reading``, and
        ``tide_applied``: whether the reading already holds a tidal correction. It may have that
        correction as ``tide``, a position as ``lat``, ``lon`` and ``height``, and an
        ``instrument_height`` above the mark.
    tide
        ``"auto"`` keeps an applied correction, else adds the table's, else computes one.
        ``"computed"`` takes an applied one out and adds ours. ``"none"`` only takes it out.

    Returns
    -------
    table
        In order of time: ``station``, ``time``, ``reading``, the ``count`` of readings, and the
        ``run``. A pause of over 20 minutes starts a new visit, and of over 6 hours a new run.
    """
    table = pd.DataFrame(readings)
    if missing := [c for c in ("station", "time", "reading", "tide_applied") if c not in table]:
        raise ValueError(f"The readings lack the column {listed(missing)}. Add it.")
    if table.empty:
        raise ValueError("There are no readings. Check your selection.")
    if "instrument" in table and table["instrument"].nunique() > 1:
        which = listed(table["instrument"].dropna().unique())
        raise ValueError(f"The readings are from the instruments {which}. Adjust each alone.")
    refuse(table["station"].isna(), "A row has no station. Name it, or leave it out.")
    gaps = np.isnan((day := days(table["time"])) + _column(table, "reading"))
    refuse(gaps, "A row of station {} has no time or reading. Leave it out.", table["station"])

    lift = FREE_AIR_GRADIENT * _instrument_heights(table)
    rows = table[["station"]].astype(str)
    rows["time"] = [instant(each) for each in day]
    rows["reading"] = _column(table, "reading") + lift + _tide_to_add(table, tide)
    _warn_of_slips(rows)
    rows = rows.sort_values("time", kind="stable", ignore_index=True)
    pause = rows["time"].diff()
    rows["run"] = 1 + (pause > _NIGHT).cumsum()
    visit = ((rows["station"] != rows["station"].shift()) | (pause > _PAUSE)).cumsum()
    groups = rows.groupby(visit.to_numpy())
    means = groups.agg({"station": "first", "time": "mean", "reading": "mean", "run": "first"})
    return means.assign(count=groups.size()).reset_index(drop=True)


def _column(table: pd.DataFrame, name: str) -> Array:
    return number(table[name], name) if name in table else np.full(len(table), np.nan)


def _instrument_heights(table: pd.DataFrame) -> Array:
    heights = _column(table, "instrument_height")
    refuse(abs(heights) > 3, "An instrument_height is {:g}. Give it in metres.", heights)
    if np.nan_to_num(heights).any():
        refuse(
            np.isnan(heights), "A row of {} has no instrument_height. Give it.", table["station"]
        )
    return np.nan_to_num(heights)


def _warn_of_slips(rows: pd.DataFrame) -> None:
    steps = rows["time"].diff().dropna()
    if 0 < (back := (steps < pd.Timedelta(0)).to_numpy()).sum() < len(back):
        time = rows["time"].iloc[1 + back.argmax()]
        message = (
            f"Time runs backwards at {time:%d %B %H:%M}. The rows are sorted: check for a slip."
        )
        warnings.warn(message, stacklevel=3)
    names = rows["station"].drop_duplicates()
    if (alike := names.str.casefold().duplicated(keep=False)).any():
        warnings.warn(f"{listed(names[alike])} count as different stations.", stacklevel=3)


def _tide_to_add(table: pd.DataFrame, source: TideSource) -> Array:
    if source not in ("auto", "computed", "none"):
        raise ValueError(f"tide is {source!r}. Give 'auto', 'computed' or 'none'.")
    if not table["tide_applied"].isin([True, False]).all():
        raise ValueError(
            "It is not known whether these readings already hold the tide. Say so with "
            "read_gravimeter(path, tide_applied=True) or False."
        )
    applied, given = table["tide_applied"].to_numpy(bool), _column(table, "tide")
    if source == "auto":
        added = np.where(applied, 0, given)
        wanted = np.isnan(added)
    else:
        added, wanted = np.where(applied, -given, 0), np.full(len(table), source == "computed")
        message = "At {} a tide is applied but not given, so it cannot be taken out."
        refuse(np.isnan(added), message, table["station"])
    if wanted.any():
        lat, lon, height = (_column(table, name) for name in ("lat", "lon", "height"))
        ours = earth_tide(lat, lon, np.nan_to_num(height), table["time"])
        refuse(wanted & np.isnan(ours), "The tide at {} needs its lat and lon.", table["station"])
        added = np.nan_to_num(added) + np.where(wanted, ours, 0)
    return added
