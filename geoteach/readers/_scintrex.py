"""The text files of the Scintrex CG-5 and CG-6 gravimeters."""

import math
import re
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from geoteach import gravity, sphere
from geoteach.readers._cells import Numbers
from geoteach.readers._clock import moment
from geoteach.readers._convert import records
from geoteach.readers._reading import Reading, attach
from geoteach.readers._table import Row, Table
from geoteach.readers._text import FilePath, doubt, fault

_CG5 = re.compile(r"(?m)^/\s*CG-5|^\s*(?:[-0-9.,]+\s+){11}\d+:\d\d:\d\d\s")
_CG6 = re.compile(r"(?m)^/\s*CG-6|^/?\s*(?i:Station\W+Date\W+Time\W+CorrGrav)")
_HEADINGS = re.compile(r"/?(-+(LAT|LINE)-|\s*Station\W+Date\W+Time\W+CorrGrav)", re.I)
# For a file without a column header: the order in which the CG-6 writes them.
_CG6_COLUMNS = """station date time corrgrav line stddev stderr rawgrav x y sensortemp tidecorr
    tiltcorr tempcorr driftcorr measurdur instrheight latuser lonuser elevuser latgps longps elevgps
    corrections[drift-temp-na-tide-tilt]"""
_NUMBERS = Numbers([], ";")
_CUT = "Is the file cut short? Remove the line, or put # before it."


def is_scintrex(text: str) -> bool:
    return bool(_CG6.search(text) or _CG5.search(text))


def read_scintrex(source: Table) -> pd.DataFrame:
    path, said, newer = source.path, dict[str, str](), bool(_CG6.search(source.text))
    lines, row = source.text.rstrip("\n").split("\n"), _cg6_row if newer else _cg5_row
    rows = records(source, lambda cells: row(cells[0], said), _readings(lines, said, newer))
    if not rows:
        raise fault(path, None, "there is a header but no reading. Is the file cut short?")
    table = pd.DataFrame(list(rows.values()), list(rows))
    remarks = ["The reading and the tide are in mGal, and the time is in UTC."]
    table = _without_receiver(path, table) if newer else _in_utc(table)
    # A height is typed in once for a station, so one that changes there is a sensor's value.
    stays = table["station"] == table["station"].shift()
    if not newer and 4 * (stays & (table["height"].diff().abs() > 0)).sum() > stays.sum() > 3:
        table = table.assign(alt=table["height"], height=0.0)  # as if none had been typed in
        remarks.append(
            "ALT. changes while the meter stands, so it is not the station's height. It may be a "
            "temperature. It is kept as alt, and height is 0. Set table['height'] if you need it."
        )
        doubt(path, None, remarks[-1])
    kind = "Scintrex CG-6" if newer else "Scintrex CG-5"
    skipped = tuple(k for k in range(1, len(lines) + 1) if k not in rows)
    how = Reading(Path(path).name, kind, source.encoding, "", skipped, remarks=tuple(remarks))
    return attach(table.reset_index(drop=True), how)


def _readings(lines: list[str], said: dict[str, str], newer: bool) -> Iterator[Row]:
    """Yield the lines of readings. Meanwhile keep in ``said`` what the other lines have said."""
    for number, line in enumerate((line.strip(" \t\u00a0") for line in lines), 1):
        key, colon, value = line.lstrip("/").partition(":")
        key = " ".join(key.lower().split())
        if _HEADINGS.match(line):
            said["headings"] = line.lstrip("/").lower()
        elif re.match(r"/\s*CG-5 SURVEY", line, re.I):
            said |= {"headings": "", "note": ""}
        elif line.startswith("/") and colon and (value.strip() or key != "note"):
            said[key] = value.strip()
        elif line and line[0] not in "#/" and (newer or not re.match(r"(?i)Line\s", line)):
            yield Row(number, [line])


def _number(cell: str) -> float:
    return math.nan if not cell.strip("*") else _NUMBERS.number(cell)


def _cg5_row(line: str, said: dict[str, str]) -> dict[str, Any]:
    """A row begins with its line and station, or with its latitude and longitude."""
    cells = line.split()
    if len(cells) != 15 or not re.fullmatch(r"\d{4}/\d\d/\d\d", cells[14]):
        raise ValueError(f"a CG-5 reading has 15 values and ends with its date. {_CUT}")
    first, second, height, reading, spread, _, _, _, tide = map(_number, cells[:9])
    place = [_NUMBERS.angle(said.get(key, "")) for key in ("lat", "long")]
    station, headings = f"{second:.7f}".rstrip("0").rstrip("."), said.get("headings")
    fractions = first % 1 != 0 and second % 1 != 0 and abs(first) <= 90
    if positions := headings.lstrip("-").startswith("lat") if headings else fractions:
        place, note = [first, second], said.get("note")
        station = note.split()[0] if note else f"{first:.5f} {second:.5f}"
    return {
        "station": station,
        "time": moment(f"{cells[14]} {cells[11]}", utc=True),
        "reading": reading,
        "tide": tide,
        "lat": place[0],
        "lon": place[1],
        "height": height,
        "tide_applied": said.get("tide correction", "YES").upper() != "NO",
        "spread": spread,
        "line": "" if positions else f"{first:g}",
        "instrument": said.get("instrument s/n", ""),
        "lag": _number(said.get("gmt diff.", "0")),
    }


def _in_utc(table: pd.DataFrame) -> pd.DataFrame:
    """Add GMT DIFF. to the clock, unless the meter's own tide shows that it subtracted it."""
    lag = table.pop("lag").fillna(0) * timedelta(hours=1)
    if (lag == timedelta(0)).all():
        return table

    def misfit(time: pd.Series) -> float:
        ours = gravity.tide(table["lat"], table["lon"], 0, time)
        return float(np.nansum((ours - table["tide"]) ** 2))

    added, subtracted = table["time"] + lag, table["time"] - lag
    return table.assign(time=subtracted if 4 * misfit(subtracted) < misfit(added) else added)


def _cg6_row(line: str, said: dict[str, str]) -> dict[str, Any]:
    columns = (said.get("headings") or _CG6_COLUMNS).split()
    name = re.match(r"(.+?)\s+(?=\d{4}[-/]\d\d[-/]\d\d\s)", line)  # only it can hold a space
    cells = [name[1], *line[name.end() :].split()] if name else []
    if len(cells) != len(columns):
        raise ValueError(f"a reading needs {len(columns)} values. {_CUT}")
    row, applied = dict(zip(columns, cells, strict=True)), True
    if flags := re.fullmatch(r"corrections\[(.*tide.*)\]", columns[-1]):
        kinds = flags[1].split("-")
        if not re.fullmatch(f"[01]{{{len(kinds)}}}", cells[-1]):
            raise ValueError(f"«{cells[-1]}» is not {len(kinds)} flags of 0 or 1. {_CUT}")
        applied = cells[-1][kinds.index("tide")] == "1"

    def value(*names: str) -> float:
        found = (_number(row.get(name, "")) for name in names)
        return next((each for each in found if not math.isnan(each)), math.nan)

    return {
        "station": row["station"],
        "time": moment(f"{row['date']} {row['time']}", utc=True),
        "reading": value("corrgrav"),
        "tide": value("tidecorr"),
        "lat": value("latuser", "latgps"),
        "lon": value("lonuser", "longps"),
        "height": value("elevuser", "elevgps"),
        "tide_applied": applied,
        "spread": value("stddev"),
        "line": row.get("line", ""),
        "instrument": said.get("instrument serial number", "").lstrip("0"),
        "instrument_height": value("instrheight"),
        "lat_gps": value("latgps"),
        "lon_gps": value("longps"),
    }


def _without_receiver(path: FilePath, table: pd.DataFrame) -> pd.DataFrame:
    """The receiver's position serves only to check the typed one."""
    typed, found = table[["lat", "lon"]], table[["lat_gps", "lon_gps"]]
    apart = np.asarray(sphere.inverse(*typed.to_numpy().T, *found.to_numpy().T).distance) / 1000
    if (far := (apart > 50) & found.any(axis=1).to_numpy()).any():
        message = (
            f"the typed position is {apart[far][0]:.0f} km from the receiver's. The meter's "
            "tide and ours are computed for the typed one. If it is wrong, correct lat and lon "
            "in the table, and give tide='computed'."
        )
        doubt(path, table.index[far.argmax()], message)
    return table.drop(columns=found.columns)
