"""Which column of a list of points holds what."""

import re

from geoteach.readers._cells import ANGLES, LENGTHS, NOTE, SIXTIETHS, heading, is_plain, is_value
from geoteach.readers._doubts import Given, Question, point_out
from geoteach.readers._point_guess import (
    FIELDS,
    PAIRS,
    guess_headings,
    hint,
    like_degrees,
    may_be_names,
    offer,
    written,
)
from geoteach.readers._roles import check_roles, column, give_roles, roles_of, titles
from geoteach.readers._table import Column, Field, Table

_ROLES, _SPARE = roles_of("points"), roles_of("spare_points")
_ANY_UNIT = dict.fromkeys(FIELDS, Field((*LENGTHS, *ANGLES)))  # a wrong one is reported later
# A GIS numbers its rows under fid, which is the degrees of fi only if fim follows.
_PARTS = re.compile(rf"(?!fid$)(.+?) ?(d|deg|degrees|{'|'.join(SIXTIETHS)}|hem|hemisphere|ns|ew)")


def _column(cell: str) -> Column:
    words = heading(cell)[0]
    part = words not in _ROLES and _PARTS.fullmatch(words)
    if part and _ROLES.get(part[1]) in PAIRS[0]:
        return Column(_ROLES[part[1]], part[2] if part[2] in SIXTIETHS else "", cell)
    # POINT_M is a measure along a line, not a «point» in metres.
    return Column(cell, "", cell) if words == "point m" else column(cell, _ROLES, _ANY_UNIT)


def is_heading(cell: str) -> bool:
    return _column(cell).role in FIELDS or column(cell, _SPARE, _ANY_UNIT).role in FIELDS


def headed(cells: list[str], table: Table | None = None) -> list[Column]:
    """Give each heading its role. A spare one counts only if it alone can do the work."""
    columns, words = [_column(cell) for cell in cells], [heading(cell)[0] for cell in cells]
    if {"name", "point name", "nazev"} & set(words):  # then an id is only a GIS's row number
        for k in (k for k, word in enumerate(words) if word == "id"):
            columns[k] = Column(cells[k], "", cells[k])
    for k in range(1, len(words)):
        if words[k - 1 : k + 1] == ["fid", "fim"]:
            columns[k - 1] = Column("lat", "", cells[k - 1])
    taken = {each.role for each in columns}
    if taken & {"z", "height"}:
        taken |= {"z", "height"}
    if any(set(pair) <= taken for pair in PAIRS):
        taken |= {role for pair in PAIRS for role in pair} | {"z"}
    unknown = [k for k, each in enumerate(columns) if each.role not in FIELDS]
    spares = {k: column(cells[k], _SPARE, _ANY_UNIT) for k in unknown}
    roles = [each.role for each in spares.values()]
    taken |= {role for pair in PAIRS if not {*pair} <= {*roles, *taken} for role in pair}
    for k, spare in spares.items():
        repeated = table and 2 * len({*table.column(k)} - {""}) <= len(table.rows)
        codes = spare.role == "name" and repeated
        if spare.role in FIELDS.keys() - taken and roles.count(spare.role) == 1 and not codes:
            columns[k] = spare
    rows = [k for k, word in enumerate(words) if word in ("objectid", "oid", "fid")]
    if rows and "point x" in words and all(each.role != "name" for each in columns):
        columns[rows[0]] = Column("name", "", cells[rows[0]])
    return columns


def find_columns(table: Table, given: Given) -> None:
    """Give the table a ``Column`` for each cell of a row."""
    give_roles(table, headed(titles(table, given) or guess_headings(table), table), FIELDS)
    _spread(table)
    check_roles(table, (), offer)
    _check(table)
    if not isinstance(given, str | list | tuple):
        _warn_of_assumptions(table)


def _spread(table: Table) -> None:
    """An angle may also be named once for each of its parts, or once for all of them."""
    columns, roles = table.columns, [each.role for each in table.columns]
    for k, role in enumerate(roles):
        if role in PAIRS[0] and 0 < k - roles.index(role) < 4 and roles[k - 1] == role:
            columns[k] = columns[k]._replace(unit="", part=True)
    if roles.count("lat") != 1 and roles.count("lon") != 1:
        return
    # Blank headings after a last lon were cut off.
    cut_off = roles[-1] == "lon" and (table.width > len(roles) or roles.count("lat") > 2)
    if roles.count("lon") == 1 < roles.count("lat") and cut_off:
        parts = {"lon": roles.count("lat") - 1}
    else:
        beyond = filter(None, table.first[len(columns) :])
        extra = sum(is_value(cell) or cell.upper() in "NSEW" for cell in beyond)
        hemisphere = any(cell.upper() in ("N", "S") for cell in table.first[1:])
        fits = (extra in (4, 6) or (extra == 2 and hemisphere)) and table.separator != ","
        parts = dict.fromkeys(PAIRS[0], extra // 2) if fits and "lat" in roles else {}
    table.columns = []
    for each in columns:
        table.columns += [each] + [Column(each.role, part=True)] * parts.get(each.role, 0)


def _check(table: Table) -> None:
    """Each role must have a unit that suits it, and there must be one clear position."""
    columns, roles = table.columns, table.roles
    at = {role: k for k, role in enumerate(roles) if role}
    wrong = [k for r, k in at.items() if r != "name" and columns[k].unit not in FIELDS[r].units]
    if wrong:
        cause = f"{roles[wrong[0]]} is in «{columns[wrong[0]].unit}», a unit I do not know for it"
        changes = {}
        for k in wrong:
            role, unit, *_ = hint(columns[k].title)
            changes[k] = f"{role or roles[k]} [{unit or ('deg' if role in PAIRS[0] else 'm')}]"
        raise Question(table, cause, written(columns, changes))
    counts = [sum(role in at for role in pair) for pair in PAIRS]
    unknown = [k for k, each in enumerate(columns) if each.role and each.role not in FIELDS]
    numeric = [k for k in unknown if all(map(is_value, filter(None, table.column(k)[:5])))]
    lost = len(unknown) > 1 and (unknown[0] in numeric or len(numeric) > 1)
    if 1 in counts or (2 not in counts and (lost or not {"z", "height"} & set(at))):
        cause = "the headings that I know make no pair of coordinates"
        raise Question(table, cause, offer(table))
    if "x" in at and "east" in at:
        changes = {at["x"]: "-", at["y"]: "-"}
        raise Question(
            table, "there are both x, y and easting, northing", written(columns, changes)
        )
    if "east" in at:  # ArcGIS heads a longitude POINT_X too
        x, y = at["east"], at["north"]
        small = table.largest(x) <= 180 and table.largest(y) <= 90
        if small and heading(columns[x].title)[0] == "point x" and not columns[x].unit:
            cause = "POINT_X and POINT_Y may be degrees or metres (then east and north)"
            raise Question(table, cause, written(columns, {x: "lon", y: "lat"}))


def _warn_of_assumptions(table: Table) -> None:
    """Point out columns that may be degrees or names, but are not read so."""
    columns = table.columns
    roles, taken = [each.role for each in columns], written(columns)
    for pair in (pair for pair in PAIRS[1:] if pair[0] in roles and "lat" not in roles):
        x, y = map(roles.index, pair)
        if not columns[x].unit and like_degrees(table, x, y):
            x, y = (y, x) if table.largest(y) > 90 else (x, y)
            cause = f"{' and '.join(pair)} are read as metres. If they are degrees"
            point_out(table, cause, written(columns, {x: "lon", y: "lat"}), taken)
    header = table.header.cells if table.header else []
    first = table.rows[0].line
    numbers = [str(1 + (r.line - first if table.sampled else n)) for n, r in enumerate(table.rows)]
    for k, role in enumerate([] if "name" in roles else roles):
        names, skipped = table.column(k), not role and any(header[k : k + 1])
        if role in FIELDS or skipped or names == numbers or (k and NOTE.match(role)):
            continue
        measured = k and all(map(is_plain, names)) and not all(map(str.isdecimal, names))
        if may_be_names(names) and not measured:
            cause = f"the points are numbered, but column {k + 1} may hold the names. If it does"
            point_out(table, cause, written(columns, {k: "name"}), taken)
            return
