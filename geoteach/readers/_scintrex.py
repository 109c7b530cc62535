"""The text files of the Scintrex CG-5 and CG-6 gravimeters."""

import math
import re
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

import numpy as np
import pandas as pd

from geoteach import gravity
from geoteach.readers._cells import Numbers
from geoteach.readers._clock import moment
from geoteach.readers._text import FilePath, fault

_CG5_ROW = re.compile(r"(?m)^\s*(?:[-0-9.,]+\s+){11}\d+:\d\d:\d\d\s")
_CG6_HEADER = re.compile(r"(?im)^/?\s*Station\W+Date\W+Time\W+CorrGrav")
# For a file without a column header: the order in which the CG-6 writes them.
_CG6_COLUMNS = """station date time corrgrav line stddev stderr rawgrav x y sensortemp tidecorr
    tiltcorr tempcorr driftcorr measurdur instrheight latuser lonuser elevuser latgps longps elevgps
    corrections[drift-temp-na-tide-tilt]"""
_NUMBERS = Numbers([], ";")
_CUT = "Is the file cut short? Remove the line, or put # before it."


def is_scintrex(text: str) -> bool:
    return bool(_is_cg6(text) or re.search(r"(?m)^/\s*CG-5", text) or _CG5_ROW.search(text))


def read_scintrex(path: FilePath, text: str) -> pd.DataFrame:
    reader = _Cg6() if _is_cg6(text) else _Cg5()
    rows = []
    for number, line in _lines(text):
        try:
            if not reader.is_header(line):
                rows.append(reader.row(line))
        except ValueError as cause:
            raise fault(path, number, str(cause)) from None
    if not rows:
        raise fault(path, None, "there is a header but no reading. Is the file cut short?")
    table = pd.DataFrame(rows)
    return _in_utc(table) if "lag" in table else table


def _is_cg6(text: str) -> bool:
    return bool(_CG6_HEADER.search(text) or re.search(r"(?m)^/\s*CG-6", text))


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(text.split("\n"), 1):
        if (bare := line.strip(" \t\u00a0")) and not bare.startswith("#"):
            yield number, bare


def _number(cell: str) -> float:
    return math.nan if not cell.strip("*") else _NUMBERS.number(cell)


class _Header:
    """What the lines that start with a slash have said so far. A later block overrides."""

    def __init__(self) -> None:
        self.said: dict[str, str] = {}

    def is_header(self, line: str) -> bool:
        key, colon, value = line.lstrip("/").partition(":")
        if line.startswith("/") and colon:
            self.said[" ".join(key.lower().split())] = value.strip()
        return line.startswith("/")


class _Cg5(_Header):
    def __init__(self) -> None:
        super().__init__()
        self.positions: bool | None = None  # whether rows begin with latitude and longitude
        self.note = ""

    def is_header(self, line: str) -> bool:
        if columns := re.match(r"/?-+(LAT|LINE)-", line, re.I):
            self.positions = columns[1].upper() == "LAT"
        if re.match(r"/\s*CG-5 SURVEY", line, re.I):
            self.positions, self.note = None, ""
        if note := re.match(r"/\s*Note:\s*(\S+)", line, re.I):
            self.note = note[1]
        return super().is_header(line) or bool(columns or re.match(r"Line\s", line, re.I))

    def row(self, line: str) -> dict[str, Any]:
        cells = line.split()
        if len(cells) != 15 or not re.fullmatch(r"\d{4}/\d\d/\d\d", cells[14]):
            raise ValueError(f"a CG-5 reading has 15 values and ends with its date. {_CUT}")
        first, second, height, reading, spread, _, _, _, tide = map(_number, cells[:9])
        place = [_NUMBERS.angle(self.said.get(key, "")) for key in ("lat", "long")]
        positions = self.positions
        if positions is None:  # a line's number is whole, and a latitude is not
            positions = first % 1 != 0 and second % 1 != 0 and abs(first) <= 90
        if positions:
            place, station = [first, second], self.note or f"{first:.5f} {second:.5f}"
        else:
            station = f"{second:.7f}".rstrip("0").rstrip(".")
        return {
            "station": station,
            "time": moment(f"{cells[14]} {cells[11]}", utc=True),
            "reading": reading,
            "tide": tide,
            "lat": place[0],
            "lon": place[1],
            "height": height,
            "tide_applied": self.said.get("tide correction", "YES").upper() != "NO",
            "spread": spread,
            "line": "" if positions else f"{first:g}",
            "instrument": self.said.get("instrument s/n", ""),
            "lag": _number(self.said.get("gmt diff.", "0")),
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


class _Cg6(_Header):
    def __init__(self) -> None:
        super().__init__()
        self.columns = _CG6_COLUMNS.split()

    def is_header(self, line: str) -> bool:
        if _CG6_HEADER.match(line):
            self.columns = line.lstrip("/").lower().split()
            return True
        return super().is_header(line)

    def row(self, line: str) -> dict[str, Any]:
        # Only the station's name can hold a space.
        name = re.match(r"(.+?)\s+(?=\d{4}[-/]\d\d[-/]\d\d\s)", line)
        cells = [name[1], *line[name.end() :].split()] if name else []
        if len(cells) != len(self.columns):
            raise ValueError(f"a reading needs {len(self.columns)} values. {_CUT}")
        row = dict(zip(self.columns, cells, strict=True))
        applied = True
        if flags := re.fullmatch(r"corrections\[(.*tide.*)\]", self.columns[-1]):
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
            "instrument": self.said.get("instrument serial number", "").lstrip("0"),
            "instrument_height": value("instrheight"),
        }
