"""What the columns of a list of points may hold, where known headings do not say it."""

import re
from collections.abc import Sequence

from geoteach.readers._cells import SIDES, heading, is_number, is_plain, is_value, size
from geoteach.readers._doubts import Question, point_out
from geoteach.readers._header import is_remark, possible_header
from geoteach.readers._roles import doubt_header, roles_of
from geoteach.readers._table import LENGTH, Column, Field, Table, lat_and_lon
from geoteach.readers._text import fault

FIELDS = {"name": Field()} | dict.fromkeys(("x", "y", "z", "east", "north", "height"), LENGTH)
FIELDS |= lat_and_lon()
PAIRS = (("lat", "lon"), ("x", "y"), ("east", "north"))
_WORDS = roles_of("points", "spare_points") | {"hgt": "height"}
_WORD = re.compile(r"[一-鿿]+|[^\W_一-鿿]+")  # no space follows a Chinese word
_OTHER = re.compile(r"\b(rms|sigma|sd|std|error|accuracy|precision|antenna|[hvp]dop|cq)\b")


def written(columns: Sequence[Column], changes: dict[int, str] | None = None) -> list[str]:
    """Return the columns as the user gives them, with other words at some places."""
    words = [f"{role} [{unit}]" if unit else role or "-" for role, unit, *_ in columns]
    return [(changes or {}).get(k, word) for k, word in enumerate(words)]


def hint(cell: str) -> Column:
    """Judge a heading by the known words in it. A word says more than a letter."""
    words = _WORD.findall(" ".join(heading(cell)))
    letters = _WORD.findall(cell.casefold())  # «ę» is no e
    known = [word for word in words if word in _WORDS and (len(word) > 1 or word in letters)]
    known.sort(key=lambda word: (_WORDS[word] == "name", -len(word)))
    if not known or _OTHER.search(" ".join(words)):
        return Column("")
    role = _WORDS[known[0]]
    if (side := SIDES.get(role)) and {side, side[0]} & set(words):
        return Column(role, side)
    units = (word for word in [heading(cell)[1], *words] if word and word in FIELDS[role].units)
    return Column(role, next(units, ""))


def may_be_names(cells: list[str]) -> bool:
    """Names differ from each other, and are not dates or times."""
    timed = re.compile(r"\d:\d\d|^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.]) ?\d\d?\3 ?\d{4})$")
    return all(cells) and len(set(cells)) == len(cells) and not all(map(timed.search, cells))


def like_degrees(table: Table, one: int, other: int) -> bool:
    """Tell whether two columns have the size and the decimals of a latitude and a longitude."""
    small, large = sorted(map(table.largest, (one, other)))
    cells = table.column(one) + table.column(other)
    return small <= 90 and large <= 180 and any(re.search(r"[.,][0-9]{5}", c) for c in cells)


def offer(table: Table, cells: Sequence[str] = ()) -> list[str]:
    """Give each role a filled column: by its heading, or by a word in it, or by its values."""
    cells = [each.title for each in table.columns] or cells
    width = max(len(cells), table.width)
    values = [table.filled(k)[:200] for k in range(width)]
    numeric = [k for k in range(width) if values[k] and all(map(is_value, values[k]))]
    decimal = [k for k in numeric if re.search("[.,]", "".join(values[k]))]
    found: dict[int, Column] = {}

    def at(*roles: str) -> list[int]:
        return [k for k, each in found.items() if each.role in roles]

    for k, (role, unit, _, part) in [*enumerate(table.columns), *enumerate(map(hint, cells))]:
        rivals = at("z", "height") if role in ("z", "height") else at(role)
        suits = may_be_names(table.column(k)) if role == "name" else k in numeric
        if (
            k not in found
            and role in FIELDS
            and (k - 1 in rivals if part else suits and not rivals)
        ):
            signed = unit in SIDES.values() and re.search("^[-−]|[NSEW]", "".join(values[k][:1]))
            found[k] = Column(role, "" if signed else unit)
    if not at("name") and 0 not in [*found, *decimal] and may_be_names(table.column(0)):
        found[0] = Column("name")

    whole = [pair for pair in PAIRS if all(map(at, pair))]
    if PAIRS[1] in whole and PAIRS[2] in whole:
        whole.remove(PAIRS[1])
    pair = (whole or [pair for pair in PAIRS if at(*pair)] or [PAIRS[1]])[0]
    kept = {"name", "z", "height", *pair, *(role for each in whole for role in each)}
    found = {k: each for k, each in found.items() if each.role in kept}
    others = [k for k, cell in enumerate(cells) if _OTHER.search(heading(cell)[0])]
    free = [k for k in numeric if k not in found and k not in others]
    # A whole number before two larger ones with decimals is a code.
    while len(free) > 2 and free[0] not in decimal and {*free[1:3]} <= {*decimal}:
        if size(values[free[0]][0]) > min(size(values[k][0]) for k in free[1:3]):
            break
        del free[0]
    if not at(*pair) and len(free) > 1 and like_degrees(table, *free[:2]):
        pair = ("lon", "lat") if max(map(size, values[free[0]])) > 90 else PAIRS[0]
    found |= zip(free, [Column(role) for role in pair if not at(role)], strict=False)
    after = max(at(*pair), default=0) + 1
    if not at("z", "height") and after in free and (after in decimal or not cells):
        found[after] = Column("z" if "x" in pair else "height")
    return written([found.get(k, Column("")) for k in range(width)])


def guess_headings(table: Table) -> list[str]:
    """Without a header: a name, then the coordinates, then perhaps a note."""
    above = table.above[-1] if table.above and not is_remark(table, table.above[-1]) else None
    if above and len(above.cells) == 1 and any(len(row.cells) == 1 for row in table.rows):
        raise fault(table.path, above.line, "this may be a title or a new point. Add a header.")
    headings, cause = _guess(table)
    cells = row.cells if (row := possible_header(table)) else []
    aligned = table.separator != " " or len(cells) == len(table.first)
    hinted = aligned and any(hint(cell).role not in ("", "name") for cell in cells)
    doubt_header(table, offer(table, cells) if hinted else headings)
    if cause:
        raise Question(table, cause, headings, table.rows[0].line)
    angles = table.filled(1) + table.filled(2)
    if headings[1:3] == ["lat", "lon"] and all(is_plain(c) and size(c) <= 90 for c in angles):
        cause = "there is no header, so the latitude is taken to come first"
        other = ["name", "lon", "lat", *headings[3:]]
        point_out(table, f"{cause}. If the longitude does", other, headings)
    large = headings == ["name", "x", "y"] and min(map(size, table.column(0))) > 10_000
    if large and table.largest(1) > 100 * table.largest(2):
        cause = "there is no header, so the first column is taken as the names. If it is x"
        point_out(table, cause, ["x", "y", "z"], headings)
    return headings


def _guess(table: Table) -> tuple[list[str], str]:
    """Return the most likely headings, and any reason to doubt them."""
    width, first, filled = table.width, table.first, table.filled

    def numeric(k: int) -> bool:
        cells = filled(k)[:200]
        if table.separator == " " and 2 * len(filled(k)) <= len(table.rows):
            return False  # a stray word in a few rows, which will be reported there
        return 2 * sum(is_value(c) or c.upper() in tuple("NSEW") for c in cells) >= len(cells)

    count = next((k for k in range(1, width) if not numeric(k)), width) - 1
    notes = ["note"] * (width - count - 1)
    if table.separator == " " and notes and all(map(is_value, filled(count + 1))):
        notes = []
    plane = ["name", "x", "y", "z", *["-"] * count][: count + 1] + notes
    if all(is_plain(name) and re.search(r"[.,]", name) for name in filled(0)):
        unnamed = ["x", "y", "z", *["-"] * count][: count + 1] + notes
        return unnamed, "the first column may be names or coordinates"
    if count == 1:
        return ["name", "height", *notes], ""

    lettered = count >= 4 and any(cell.upper() in ("N", "S") for cell in first[2:5])
    parts = min(count // 2, 4 if lettered else 3)
    if lettered or (parts == 3 and size(first[1]) in range(91)):
        rest = count - 2 * parts
        angles = ["name", *["lat"] * parts, *["lon"] * parts, *["height", *["-"] * rest][:rest]]
        return angles + notes, f"{count} numbers follow the name" * (rest > 1)
    if count not in (2, 3):
        return offer(table), f"{count} numbers follow the name"

    angles, cells = ["name", "lat", "lon", "height"][: count + 1] + notes, filled(1) + filled(2)
    marked = re.compile(r"[°º:'′]|[0-9] [0-9]|[0-9][ -]?[NSEW]$|^[NSEW] ?[0-9]")
    if any(marked.search(cell) for cell in cells if not is_number(cell)):
        return angles, ""
    one, other = table.largest(1), table.largest(2)
    fine = like_degrees(table, 1, 2)
    if one <= 90 and other <= 180:
        return (angles, "") if fine else (plane, "the coordinates may be degrees or metres")
    if fine:
        return ["name", "lon", "lat", *angles[3:]], "the coordinates may be degrees or metres"
    return plane, ""
