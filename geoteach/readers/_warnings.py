"""No silent guess: warnings of what a table seems to say, but has no effect on the result."""

import re
from collections.abc import Collection
from itertools import product

from geoteach.readers._cells import HEMISPHERES, NOTE, SIDES, VOCABULARY, heading, is_plain
from geoteach.readers._header import possible_header, remarks
from geoteach.readers._table import Table
from geoteach.readers._text import doubt

_USUAL = {"m", "metre", "metres", "meter", "meters", "°", "deg", "degrees", "dd", "dms", "mgal"}
_SIGNED = "^[-−–SW]|[SW]$"
_DITTO = re.compile(r"""[-– ]*(["〃„“”]|'')[-– ]*|d?itto|dtto""", re.I)
_SIDE = re.compile(r"\b(n ?s|e ?w)\b|hem|dir|ref|^$")  # how a hemisphere is headed


def warn_of_unused(table: Table, applied: Collection[str] = ()) -> None:
    """Give every warning of this module. ``applied`` are units that need no warning."""
    bare: dict[str, list[str]] = {}  # for each unit, the columns of bare numbers that could have it
    for k, role in enumerate(table.roles):
        if role and role != "sigma" and not table.columns[k].unit:
            plain = any(is_plain(cell.strip("NSEW")) for cell in table.column(k))
            for unit in set(table.fields[role].units) - _USUAL - {"", *applied} if plain else ():
                bare.setdefault(unit, []).append(role)
    signed = [side for role, side in SIDES.items() if _matching(table, role, _SIGNED)]
    skipped = remarks(table)
    _units(table, skipped, {unit: roles for unit, roles in bare.items() if unit not in signed})
    _signs(table)
    _rows(table, skipped)


def _matching(table: Table, role: str, pattern: str) -> list[str]:
    """Return the cells of a role's first column that have a pattern."""
    cells = table.column(table.roles.index(role)) if role in table.roles else []
    return [cell for cell in cells if re.search(pattern, cell)]


def _units(table: Table, skipped: dict[int, str], bare: dict[str, list[str]]) -> None:
    """A unit may be named in a title, in another column's heading, or in a column of its own."""
    header, first, said = possible_header(table), table.first, dict[str, str]()
    others = [k for k, each in enumerate(table.columns) if each.role not in table.fields]
    pairs = zip(header.cells if header else [], table.roles, strict=False)
    # Heights and tides often have their own unit, which says nothing of the other columns.
    texts = [title for title, role in pairs if role not in ("z", "tide") and "height" not in role]
    texts += [*skipped.values(), *(first[k] for k in others if k < len(first))]
    for role in sorted({"sigma"}.union(*bare.values())):
        ends = (re.sub(r".*\d ?", "", cell) for cell in _matching(table, role, r"\d ?[a-z]+$"))
        texts += sorted({"gon" if end == "g" else end for end in ends})  # beside bare numbers
    for (unit, ways), text in product(VOCABULARY["units"].items(), texts):
        if found := re.search(rf"(?i)(?<!\w)({ways})\b", text.replace("_", " ")):
            said.setdefault(unit, found[0])
    for k in (k for k in others if not NOTE.search(table.columns[k].title)):
        if (cells := {cell.casefold() for cell in table.filled(k)}) <= {*bare, *_USUAL}:
            said |= {unit: unit for unit in sorted(cells)}
    if unit := next((unit for unit in said if unit.lower() in bare), ""):
        roles = bare[unit.lower()]
        remedy = f"Write the true unit of each in its heading or in columns: '{roles[-1]} [{unit}]'"
        if "value" in roles:  # one column holds both angles and lengths
            angle = unit in ("gon", "DDD.MMSS")
            remedy = f"Give angle_unit={unit!r}" if angle else "Write the unit after each number"
        message = (
            f"the file mentions «{said[unit]}», but the numbers of {', '.join(roles)} are read in "
            f"{table.fields[roles[0]].usual}. {remedy}. Or remove that word, if it does not apply."
        )
        doubt(table.path, table.rows[0].line, message)
    for each in (each for each in table.columns if each.unit == "grad"):
        message = "is read in gon, but Grad is also German for degrees. Write [gon] or [deg]."
        doubt(table.path, None, f"the column «{each.title}» {message}")


def _signs(table: Table) -> None:
    """A word such as S or W counts only in its angle's cell, or in the column right after it."""
    cells = [{cell.lower() for cell in table.filled(k)} for k in range(len(table.columns))]
    alone = sum(bool(own) and own <= HEMISPHERES for own in cells) == 1
    for (role, (plain, reversing)), k in product(VOCABULARY["signs"].items(), range(len(cells))):
        title, part = table.columns[k].title, table.columns[k].part
        if role not in table.roles or table.roles[k] or NOTE.search(title):
            continue
        if not (cells[k] & {*reversing} and cells[k] <= {*plain, *reversing}):
            continue
        message = f"the column «{title or k + 1}» holds «{min(cells[k] & {*reversing})}», "
        if part and alone and not _SIDE.search(heading(title)[0]):
            message += f"so it is taken as the hemisphere of {role}. If it is, head it hemisphere."
        elif not part and not (role in SIDES and _matching(table, role, _SIGNED)):
            message += f"but has no effect. If it changes the {role}, correct those values."
        else:
            continue
        doubt(table.path, None, f"{message} If not, head it note.")
    for role in SIDES:
        unlettered = _matching(table, role, r"^[\d.,]+$")
        if unlettered and _matching(table, role, "^[SW]|[SW]$"):
            message = "has no letter, so it is taken as positive. Give every row its letter."
            doubt(table.path, None, f"the {role} {unlettered[0]} {message}")


def _rows(table: Table, skipped: dict[int, str]) -> None:
    """Point out a name that is taken for a remark, and a ditto mark that is taken for a name."""
    named = re.compile(rf'[{table.separator}"]*#\d\S*?[{table.separator}].*\d')
    for line, text in skipped.items():
        if named.match(text):
            message = "is skipped. If it is data, remove the #. If not, put a space after the #."
            doubt(table.path, line, f"«{text[:60]}» {message}")
            break
    for k in table.places("name", "station", "target", "back", "set"):
        for (line, _), cell in zip(table.rows, table.column(k), strict=True):
            if _DITTO.fullmatch(cell):
                message = f"«{cell}» is taken as a name. If it repeats the one above, write it out."
                return doubt(table.path, line, message)
