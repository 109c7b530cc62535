"""Step 4, give the columns their roles: by headings.toml, or as the caller says."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache

from geoteach.readers._cells import (
    ANGLES,
    HEMISPHERES,
    LENGTHS,
    MISSING,
    NOTE,
    VOCABULARY,
    heading,
    is_sixtieth,
)
from geoteach.readers._doubts import Given, Question, advice, propose, shown
from geoteach.readers._header import is_remark, possible_header
from geoteach.readers._table import Column, Fields, Row, Table
from geoteach.readers._text import doubt, fault


@cache
def roles_of(*sections: str) -> dict[str, str]:
    entries = (entry for section in sections for entry in VOCABULARY[section].items())
    return {word.strip(): role for role, words in entries for word in words.split(",")}


def column(title: str, roles: Mapping[str, str], fields: Fields) -> Column:
    """The unit stands in brackets, or is the heading's last word, as in eye_height_m."""
    words, unit = heading(title)
    stem, _, last = words.rpartition(" ")
    if words in roles:
        return Column(roles[words], unit.replace(" ", ""), title)
    if stem in roles and last in fields[roles[stem]].units:
        return Column(roles[stem], last, title)
    return Column(title.strip() if words else "", "", title)


def titles(table: Table, given: Given) -> list[str]:
    """Return the headings, with the caller's changes. A changed heading keeps its unit."""
    if given is None:
        return table.header.cells if table.header else []
    header = possible_header(table) or (table.above or [Row(0, [])])[-1]
    if isinstance(given, Mapping):
        renamed = {old.casefold(): new for old, new in given.items()}
        if absent := renamed.keys() - {cell.casefold() for cell in header.cells}:
            message = f"there is no column {', '.join(sorted(absent))}. {shown(table)}"
            raise fault(table.path, header.line or None, f"{message} Give columns as a list.")
        given = [renamed.get(cell.casefold(), cell) for cell in header.cells]
    if isinstance(given, str):
        given = re.findall(r"[^\s,;\[]+(?:\s*\[.*?\])?", given)
    cells = [cell or "" for cell in given]
    measured = {*roles_of("points", "sights"), "value", "sigma"}
    for k, old in enumerate(header.cells if len(header.cells) == len(cells) else []):
        (words, own), unit = heading(cells[k]), heading(old)[1]
        if words in measured and not own and unit in LENGTHS | ANGLES and unit != "dms":
            cells[k] += f" [{unit}]"
    return cells


def give_roles(table: Table, columns: Iterable[Column], fields: Fields) -> None:
    """Set the columns. Add the units of a row below the header, and join the parts of an angle."""
    table.columns, table.fields = list(columns), fields
    _take_units(table)
    for k in range(1, len(table.columns)):
        if _is_part(table, k):
            table.columns[k] = Column(table.columns[k - 1].role, "", table.columns[k].title, True)


def _is_part(table: Table, k: int) -> bool:
    """A letter is no part if it follows another letter, or only repeats the angle's sign."""
    angle, (role, unit, title, _) = table.columns[k - 1].role, table.columns[k]
    if angle in ("lat", "lon") and role not in ("lat", "lon", "name", "station"):
        before, own = ({cell.lower() for cell in table.filled(place)} for place in (k - 1, k))
        if own and own <= HEMISPHERES:
            pairs = zip(table.column(table.places(angle)[0]), table.column(k), strict=True)
            signs = {cell[:1] for cell, side in pairs if side[:1].lower() in ("s", "w")}
            return not (before <= HEMISPHERES or NOTE.search(title) or signs == {"-"})
    named = not title or is_sixtieth(title) or (role == angle and unit != "m" and is_sixtieth(unit))
    return named and angle in table.fields and table.fields[angle].parts


def _take_units(table: Table) -> None:
    """Move a row of bare units, as in «m m m», from under the header into the columns."""
    columns, fields = table.columns, table.fields
    line, cells = table.rows[0]
    known = [k for k, each in enumerate(columns) if each.role in fields]
    measured = [k for k in known if any(fields[columns[k].role].units)]
    places = list(range(len(cells)))
    if table.separator == " " and len(cells) < len(columns):
        places = measured[-len(cells) :] if "time" in fields else measured
    if not table.header or len(table.rows) < 2 or len(places) != len(cells):
        return
    pairs = zip(places, cells, strict=True)
    words = {k: heading(f"[{cell.strip('[]()')}]")[1] for k, cell in pairs if k in known}
    units = {unit for field in fields.values() for unit in field.units if unit}
    found = {k: word for k, word in words.items() if k in measured and word in units}
    allowed = {*units, *MISSING, "unit", "units"}
    if found and all(word in allowed or is_sixtieth(word) for word in words.values()):
        for k, unit in found.items():
            role, own, *_ = columns[k]
            if own and (LENGTHS | ANGLES).get(own, own) != (LENGTHS | ANGLES).get(unit, unit):
                message = f"{role} is headed «{own}», but here is «{unit}». Give one unit."
                raise fault(table.path, line, message)
            columns[k] = columns[k]._replace(unit=own or unit)
        del table.rows[0]


def check_roles(
    table: Table, needed: Sequence[str], offer: Callable[[Table], list[str]] | None = None
) -> None:
    """No role may come twice. Each of ``needed`` must come: one of them, if it has an "or"."""
    roles, causes = table.roles, []
    for role in (role for role in roles if role and roles.count(role) > 1):
        rivals = (f"«{table.columns[k].title}»" for k, other in enumerate(roles) if other == role)
        causes.append(f"more than one column could be {role}: {' and '.join(rivals)}")
    for wanted in (each for each in needed if sum(map(roles.count, each.split(" or "))) != 1):
        causes.append(f"there must be one column for {wanted}")
    if causes:
        cause = causes[0] if roles else "there is no header, or I know too few of its headings"
        raise Question(table, cause, offer(table) if offer else propose(table, needed))


def doubt_header(table: Table, assumed: list[str], likely: bool = False) -> None:
    """Without a known header, a line that may be one is refused or pointed out, never dropped.

    It is only pointed out if the rows make the assumed order ``likely``.
    """
    if (row := possible_header(table)) is None:
        return
    extra, spaced = len(row.cells) - len(table.first), table.separator == " "
    assumed = assumed[: max(len(row.cells), table.width)]
    cause = "if these are headings, I do not know them"
    if (extra == 0 or (extra > 0 and not spaced)) and not (likely or is_remark(table, row)):
        raise Question(table, cause, assumed)
    if spaced and extra < 0:
        if not any(heading(cell)[0] in roles_of("points", "spare_points") for cell in row.cells):
            return
        cause = "this line is taken as a title, but may hold headings"
    doubt(table.path, row.line, f"{cause}. {shown(table)} {advice(assumed)}")
