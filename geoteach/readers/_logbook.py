"""Tables with a time in each row: what logs of sights and of gravity share."""

import re
from collections.abc import Mapping
from typing import Any

import pandas as pd

from geoteach.readers._cells import NOTE, heading, is_value
from geoteach.readers._clock import moment
from geoteach.readers._convert import convert, fitted, reading
from geoteach.readers._doubts import Given
from geoteach.readers._header import Layout, find_header
from geoteach.readers._reading import attach
from geoteach.readers._roles import check_roles, column, give_roles, roles_of, titles
from geoteach.readers._table import Column, Field, Fields, Table
from geoteach.readers._text import doubt, fault
from geoteach.readers._warnings import warn_of_unused

_ZONES = ("utc", "ut", "gmt")


def scaled(units: Mapping[str, float], usual: str = "") -> Field:
    return Field(units, lambda numbers, cell, unit: numbers.number(cell) * units[unit], usual)


def read_log(
    table: Table, given: Given, section: str, fields: Fields, needed: list[str]
) -> pd.DataFrame:
    """Return the known columns by their names, a ``time`` in UTC, and the others as text.

    Each of ``needed`` is a name, or several joined by " or " of which exactly one must be there.
    """
    known = {**fields, "date": Field(("", *_ZONES)), "time": Field(("", *_ZONES))}

    def role(title: str) -> Column:
        """A heading such as «Speed», which lacks the unit that it needs, has no effect."""
        found = column(title, roles_of(section, "clock"), known)
        usable = found.role in known and (found.unit or "" in known[found.role].units)
        return found if usable or title == "-" else Column(title, "", title)

    table = find_header(table, Layout(lambda cell: role(cell).role in known, _is_data))
    columns = [role(title) for title in titles(table, given)]
    for k, each in enumerate(columns):
        columns[k] = each if each.title else Column(f"column {k + 1}")
        if each.role in known.keys() - {c.role for c in columns[:k]} and not _goes_on(table, k):
            known[each.role] = known[each.role]._replace(parts=False)
    give_roles(table, columns, known)
    check_roles(table, ["time", *needed])
    _check_units(table)
    at = table.roles.index("time")
    utc = bool(set(_ZONES) & {*heading(columns[at].title)[0].split(), table.columns[at].unit})
    several = table.separator == " " and "date" not in table.roles  # the time takes several cells

    def arrange(cells: list[str]) -> list[str]:
        if several:
            end = next((k for k in range(at, len(cells)) if ":" in cells[k]), at) + 1
            cells = [*cells[:at], " ".join(cells[at:end]), *cells[end:]]
        return fitted(cells, len(columns))

    def finish(row: dict[str, Any]) -> None:
        row["time"] = moment(f"{row.pop('date', '')} {row['time']}".strip(), utc=utc)
        for name in " or ".join(needed).split(" or "):
            if name in row and (row[name] == "" or pd.isna(row[name])):
                raise ValueError(f"the {name} is missing. Fill it in, or put # before the line.")

    log = convert(table, arrange, finish)
    _warn(table, log)
    return attach(log.reset_index(drop=True), reading(table, log.index))


def _goes_on(table: Table, k: int) -> bool:
    """Tell whether a column holds whole degrees, and the next one could hold their minutes."""
    whole = any(re.fullmatch(r"[-+−]?\d+°?", cell) for cell in table.column(k))
    return whole and any(re.fullmatch(r"\d[\d.,]*['′]?", cell) for cell in table.column(k + 1))


def _warn(table: Table, log: pd.DataFrame) -> None:
    warn_of_unused(table)
    for name in log.columns.difference(list(table.fields)):
        noted = NOTE.search(name) or re.match(r"(?i)column \d", name)
        zones = {*log[name].str.lower()} - {*_ZONES, "z", ""}
        if zones and heading(name)[0] in ("zone", "time zone", "timezone", "tz"):
            message = "has no effect. Add the zone to each time, as in +01:00, and head it note."
            doubt(table.path, None, f"the column «{name}» {message}")
        elif not noted and any(is_value(c) or re.search(r"^\d|[-+]\d", c) for c in log[name]):
            useful = (role for role in table.fields if role not in ("date", "time"))
            message = (
                f"the column «{name}» holds numbers, but has no effect. The columns that do are "
                f"{', '.join(useful)}. Head it note if that is as you meant."
            )
            doubt(table.path, None, message)
    back = (-log["time"].diff()).between(pd.Timedelta(hours=20), pd.Timedelta(hours=24), "neither")
    if back.any():
        message = "the time goes back by almost a day. If midnight has passed, correct the date."
        doubt(table.path, back.idxmax(), message)


def _is_data(cells: list[str]) -> bool:
    return len(cells) > 2 and any(map(is_value, cells))


def _check_units(table: Table) -> None:
    for role, (_, unit, title, _) in zip(table.roles, table.columns, strict=True):
        if role and unit not in table.fields[role].units:
            units = ", ".join(filter(None, table.fields[role].units)) or "none"
            message = f"the column «{title}» needs one of these units in brackets: {units}."
            if role in ("date", "time"):
                message = f"take the zone out of «{title}», and add it to each time, as in +01:00."
            raise fault(table.path, table.header and table.header.line, message)
