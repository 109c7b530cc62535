"""No silent guess: what a reader says when it is not sure of the columns."""

import re
import warnings
from collections.abc import Callable, Mapping, Sequence

import pandas as pd

from geoteach.readers._cells import NOTE, heading, is_sixtieth, is_value
from geoteach.readers._header import possible_header
from geoteach.readers._reading import reading_of
from geoteach.readers._table import Fields, Table
from geoteach.readers._text import doubt, fault

Given = str | Sequence[str] | Mapping[str, str] | None


class Question(Exception):
    """A doubt about the columns, with a ``columns=`` to offer. ``answered`` makes it an error."""

    def __init__(self, table: Table, cause: str, offer: list[str], line: int = 0) -> None:
        line = line or (possible_header(table) or table.rows[0]).line
        super().__init__(str(fault(table.path, line, f"{cause}.")))
        self.offer, self.shown = offer, shown(table)


def answered(read: Callable[[Given], pd.DataFrame], given: Given) -> pd.DataFrame:
    """Read a table. If a ``Question`` comes, try its offer before the user is told of it."""
    try:
        return read(given)
    except Question as question:
        try:
            with warnings.catch_warnings(action="ignore"):
                remedy = _guess(read(question.offer)) + advice(question.offer)
        except (Question, ValueError) as further:
            remedy = f"The most likely order, «{' '.join(question.offer)}», fails too: "
            remedy += f"{str(further).partition(': ')[2]} "
            remedy += "Correct the file, or say in columns what each column holds."
        raise ValueError(f"{question} {question.shown} {remedy}") from None


def _guess(tried: pd.DataFrame) -> str:
    """Say in words what an offer does, so that a wrong guess is easy to see."""
    guesses = [
        (f"«{title}»" if title else f"column {k}") + f" as {role}" + f" in {unit}" * bool(unit)
        for k, (title, role, unit) in enumerate(reading_of(tried).columns, 1)
        if role not in ("skipped", "kept as text", title.casefold())
    ]
    return f"My guess takes {'; '.join(guesses)}. " if guesses else ""


def advice(offer: list[str]) -> str:
    text = f"If each role and unit is right, give columns={offer}. If not, correct it: '-' skips a "
    text += "column, and a unit goes in brackets, such as [ft], [gon] or [DDD.MMSS]."
    if "x" in offer:
        text += " If you know which is east and which is north, write 'east' and 'north'."
    if any(each.startswith("lat") for each in offer):
        text += " Write 'lat [south]' or 'lon [west]' for an angle that is counted that way, and "
        text += "'lat', 'min', 'sec' for one in three columns."
    return text


def shown(table: Table) -> str:
    header = possible_header(table)
    top = f"The headings are «{' | '.join(header.cells)[:300]}». " if header else ""
    return f"{top}The first row is «{' | '.join(table.first)[:300]}»."


def point_out(table: Table, doubtful: str, other: list[str], taken: list[str]) -> None:
    """Warn of an assumption, with the argument that changes it and the one that confirms it."""
    message = f"{doubtful}, give columns={other}. If not, columns={taken} ends this warning."
    doubt(table.path, (table.header or table.rows[0]).line, message)


def with_unit(role: str, fields: Fields, title: str) -> str:
    """Return a role as the user gives it, with any unit that the column's heading names."""
    words = " ".join(heading(title)).split()[:0:-1]
    unit = next((word for word in words if word in fields[role].units), "")
    return f"{role} [{unit}]" if unit else role


def propose(table: Table, needed: Sequence[str]) -> list[str]:
    """Keep each role's first heading, and give each missing role the first column that suits it.

    Each of ``needed`` is a role, or several joined by " or ". A column left over is skipped.
    """
    same = {role: each.split()[0] for each in needed for role in each.split(" or ")}
    roles = [same.get(role, role) for role in table.roles]
    titles = header.cells if (header := possible_header(table)) else []
    found = ["-"] * max(table.width, len(roles))
    titles = titles[: len(found)] + [""] * (len(found) + 1)
    notes_last = sorted(range(len(table.first)), key=lambda k: bool(NOTE.search(titles[k])))
    for k, (role, each) in enumerate(zip(roles, table.columns, strict=True)):
        if (role and roles.index(role) == k) or (each.part and found[k - 1] != "-"):
            found[k] = each.title or "min"
    for role in (role for role in dict.fromkeys(same.values()) if role not in roles):
        for k in notes_last:
            cell = table.first[k]
            timed = bool(re.search(r"\d:\d\d", cell)) and not is_value(cell)
            suits = timed if role == "time" else not table.fields[role].usual or is_value(cell)
            if suits and found[k] == "-" and not any(roles[k : k + 1]):
                found[k] = "utc" if role == "time" else with_unit(role, table.fields, titles[k])
                while table.fields[role].parts and is_sixtieth(titles[k := k + 1]):
                    found[k] = titles[k]
                break
    return found
