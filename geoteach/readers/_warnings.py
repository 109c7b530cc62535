"""No silent guess: warnings of what a table seems to say, but has no effect on the result."""

import re
from collections.abc import Collection

from geoteach.readers._cells import HEMISPHERES, NOTE, VOCABULARY, heading, is_plain
from geoteach.readers._header import possible_header, remarks
from geoteach.readers._table import Table
from geoteach.readers._text import doubt

_USUAL = {"m", "metre", "metres", "meter", "meters", "°", "deg", "degrees", "dd", "dms", "mgal"}
_REVERSING = {"s", "south", "w", "west", "off"}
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
    _units(table, bare)
    _signs(table)
    _rows(table)


def _units(table: Table, bare: dict[str, list[str]]) -> None:
    """A unit may be named in a title, in another column's heading, or in a column of its own."""
    header, first, said = possible_header(table), table.first, {}
    others = [k for k, each in enumerate(table.columns) if each.role not in table.fields]
    pairs = zip(header.cells if header else [], table.roles, strict=False)
    # Heights and tides often have their own unit, which says nothing of the other columns.
    texts = [title for title, role in pairs if role not in ("z", "tide") and "height" not in role]
    texts += [*remarks(table).values(), *(first[k] for k in others if k < len(first))]
    for unit, ways in VOCABULARY["units"].items():
        if found := re.search(rf"(?i)\b({ways})\b", " ".join(texts).replace("_", " ")):
            said[unit] = found[0]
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
    """A column of words such as S and W counts only if it comes right after its angle."""
    words = HEMISPHERES if "lat" in table.roles else {"on", "off"}
    cells = [{cell.lower() for cell in table.filled(k)} for k in range(len(table.columns))]
    lettered = [k for k, own in enumerate(cells) if own and own <= words]
    for k in (k for k in lettered if cells[k] & _REVERSING):
        role, _, title, part = table.columns[k]
        if NOTE.search(title) or table.roles[k] or not {"lat", "index_error"} & {*table.roles}:
            continue
        message = f"the column «{title or k + 1}» holds «{min(cells[k] & _REVERSING)}», "
        if part and len(lettered) == 1 and not _SIDE.search(heading(title)[0]):
            message += f"so it is taken as the hemisphere of {role}. If it is, head it hemisphere"
        elif not part:
            message += "but has no effect. If it gives the sign of a value, write that sign"
        else:
            continue
        doubt(table.path, None, f"{message}. If not, head it note.")


def _rows(table: Table) -> None:
    """Point out a name that is taken for a remark, and a ditto mark that is taken for a name."""
    for line, text in remarks(table).items():
        if re.match(
            rf"#\d\S*?{re.escape(table.separator)}.*\d", text.lstrip(f'"{table.separator}')
        ):
            message = "is skipped. If it is data, remove the #. If not, put a space after the #."
            doubt(table.path, line, f"«{text[:60]}» {message}")
            break
    for k in table.places("name", "station", "target", "back", "set"):
        for (line, _), cell in zip(table.rows, table.column(k), strict=True):
            if _DITTO.fullmatch(cell):
                message = f"«{cell}» is taken as a name. If it repeats the one above, write it out."
                return doubt(table.path, line, message)
