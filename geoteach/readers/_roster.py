"""A class list. Unlike other tables it may have one column, no numbers, and spaces in its cells."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection
from itertools import groupby
from typing import Any

import pandas as pd

from geoteach.readers._cells import VOCABULARY, heading
from geoteach.readers._convert import reading, records
from geoteach.readers._header import Layout, find_header, plain_lines
from geoteach.readers._reading import attach
from geoteach.readers._split import load
from geoteach.readers._table import Column, Field, Row, Table
from geoteach.readers._text import FilePath, doubt, fault

_ID, _SPARE_ID, _NAME, _SURELY_ID, _NEVER_ID = (
    re.compile(VOCABULARY["roster"][key])
    for key in ("id", "spare_id", "name", "surely_id", "never_id")
)
# Brightspace and Moodle mark a grade's heading, which may well hold a word such as number.
_GRADE = re.compile(r"Points Grade|Grade Symbol|\((Real|Percentage|Letter)\)$")
_ASK = "Name it with --id or id_column."


def read_roster(
    path: FilePath, *, id_column: str | None = None, encoding: str | None = None
) -> pd.DataFrame:
    """Read a class list into a table of ``id`` and ``name``, both text.

    Parameters
    ----------
    path
        One ID on each line, or columns under a header. If there are only names, they are the IDs.
        A gradebook from Canvas, Moodle, Blackboard or Brightspace is read as exported.
        Canvas's rows of posting policies and Points Possible, and its test student, are left out.
    id_column
        The IDs' heading. By default the one that has a word such as id, login or number.
    encoding
        Needed only for a code page other than Windows-1250.

    Returns
    -------
    table
        Its ``attrs["id_column"]`` is the heading of the IDs, or None if there is no header.
    """
    table = load(path, encoding)
    table.numeric = False
    table = find_header(table, _ClassList(id_column))
    header = table.header or Row(1, [id_column or "id"])
    table.rows = _without_canvas_rows(path, [r for r in table.rows if r.cells != header.cells])
    key, named = _find_columns(path, header, table.rows, id_column)
    used, prefix = key or named, _system_of(header.cells).get("prefix", "")

    def record(cells: list[str]) -> tuple[str, str]:
        if len(cells) > len(header.cells):
            if table.header:
                raise ValueError("there are more values than headings. Give each a heading.")
            raise ValueError(
                f"I know no heading in «{' | '.join(cells)[:200]}». If this is a student, add a "
                "header above it, such as id,name. If not, head the IDs with id, or name "
                f"their heading with --id or id_column, such as {_example(table.rows)}."
            )
        student = _joined(cells, used).rstrip(";, " * (len(header.cells) == 1)).removeprefix(prefix)
        if not student:
            raise ValueError(
                f"the ID is missing under «{_joined(header.cells, used)}». Fill it in, remove the "
                "line, or name another column with --id or id_column."
            )
        if re.fullmatch(r"\d+[.,]\d+(e\+\d+)?", student, re.I):
            raise ValueError(f"a spreadsheet has made the ID «{student}» a number. Correct it.")
        return student, _joined(cells, named)

    if not (students := records(table, record)):
        raise fault(path, None, "there are no students. Check that this is the right file.")
    ids = {number: student for number, (student, _) in students.items()}
    _warn_of_titles(path, table.above, header, used, ids)
    if key:
        _warn_of_strangers(path, students, headed=bool(table.header))
    roster = pd.DataFrame(list(students.values()), columns=["id", "name"])
    roster.attrs["id_column"] = _joined(header.cells, used) if table.header else None
    roles = dict.fromkeys(named, "name") | dict.fromkeys(used, "id")
    table.columns = [Column(roles.get(k, "")) for k in range(len(header.cells))]
    table.fields = {"id": Field(), "name": Field()}
    return attach(roster, reading(table, list(ids)))


class _ClassList(Layout):
    """No numbers mark the data, so one known heading is enough, and more are surer."""

    def __init__(self, id_column: str | None) -> None:
        super().__init__(lambda cell: bool(_role(cell, id_column)), lambda cells: True)
        self.id_column = id_column

    def separators(self, lines: list[str]) -> str:
        return "\t;,|"

    def weight(self, table: Table, row: Row) -> float:
        lines = plain_lines(table)
        place, line = list(lines).index(row.line), lines.pop(row.line)
        others = list(lines.values())
        # Alone on its line, and far down, a heading's word is more likely a student's login.
        if (len(row.cells) == 1 and place > 1) or _is_numbered(line, others):
            return 0
        roles = [_role(cell, self.id_column) for cell in row.cells]
        score = 2 * roles.count("id") + roles.count("name") + 2 * bool(_system_of(row.cells))
        # Undivided, «ID,Email» scores as well as it does in two columns.
        divides = len(row.cells) > 1 and table.separator in "".join(others[place : place + 1])
        return score + 0.5 * divides if score else 0


def _system_of(headings: list[str]) -> dict[str, Any]:
    """Return what we know of the learning system that wrote these headings, or nothing."""
    words, systems = {heading(cell)[0] for cell in headings}, VOCABULARY["gradebooks"].values()
    return next((each for each in systems if any(map(words.issuperset, each["signs"]))), {})


def _role(cell: str, id_column: str | None) -> str:
    """Return "id", "name" or "", by the heading's words alone."""
    if re.fullmatch(r"\S+@\S+\.\w+", cell) and not id_column:
        return ""
    words = heading(cell)[0]
    if words == heading(id_column)[0] if id_column else _ID.search(words):
        return "id"
    if not id_column and _SPARE_ID.fullmatch(words) and cell not in ("sid", "Sid"):
        return "id"
    return "name" if _NAME.fullmatch(words) and not _ID.search(words) else ""


def _find_columns(
    path: FilePath, header: Row, rows: list[Row], id_column: str | None
) -> tuple[list[int], list[int]]:
    """Return the place of the IDs, or none in a list of names alone, and those of the names."""
    roles = [_role(cell, id_column) for cell in header.cells]
    words = [heading(cell)[0] for cell in header.cells]
    named = [k for k, each in enumerate(roles) if each == "name"]
    key = [k for k, each in enumerate(roles) if each == "id"]
    if not id_column and len(roles) > 1:
        key = [k for k in key if not (_NEVER_ID.search(words[k]) or _GRADE.search(header.cells[k]))]
        key = [k for k in key if _ID.search(words[k])] or key
    offered = [] if id_column else _offered(header, rows)
    if offered and (len(key) != 1 or not _is_filled(rows, key[0])):
        key = offered[:1]
    if len(key) != 1 and (id_column or len(named) < len(roles)):
        first = f"The first row is «{' | '.join(rows[0].cells)[:200]}»." if rows else ""
        example = f"such as {_example([header, *rows], key)}"
        message = (
            f"which of {', '.join(header.cells)} holds the IDs? {first} {_ASK[:-1]}, {example}."
        )
        raise fault(path, header.line, message)
    if not key or id_column:
        return key, named

    if {"name", "surname", "prijmeni"} & set(words[key[0]].split()):
        raise fault(path, header.line, "put commas or tabs between the columns, not spaces.")
    others = [f"«{header.cells[k]}»" for k in offered if k not in key]
    if others or not any(sure.fullmatch(words[key[0]]) for sure in (_SURELY_ID, _SPARE_ID)):
        message = f"the IDs are taken from the column headed «{header.cells[key[0]]}». " + (
            f"Do the students type {' or '.join(others) or 'another'}? {_ASK}"
            if len(roles) > 1
            else "If that is a student, put the header id above it."
        )
        doubt(path, header.line, message)
    return key, named


def _example(rows: list[Row], key: Collection[int] = ()) -> str:
    """Suggest the heading of the column that is most like IDs. The first row is the header."""

    def likeness(k: int) -> tuple[bool, ...]:
        title, *cells = (_joined(row.cells, [k]) for row in rows)
        counted = cells == [str(n) for n in range(1, len(rows))]
        unique = all(cells) and len(set(cells)) == len(cells) and not counted
        words, forms = heading(title)[0], set(map(_form, cells))
        sure = bool(_SURELY_ID.fullmatch(words))
        return unique, not _NEVER_ID.search(words), sure, forms == {(False, True)}, k in key

    return f"id_column={rows[0].cells[max(range(len(rows[0].cells)), key=likeness)]!r}"


def _offered(header: Row, rows: list[Row]) -> list[int]:
    """Return the columns in which a learning system has given IDs, the preferred one first."""
    system, words = _system_of(header.cells), [heading(cell)[0] for cell in header.cells]
    places = [words.index(each) for each in system.get("ids", ()) if each in words]
    return [k for k in places if _is_filled(rows, k)]


def _is_filled(rows: list[Row], k: int) -> bool:
    return any(cell.strip("#") for row in rows for cell in row.cells[k : k + 1])


def _without_canvas_rows(path: FilePath, rows: list[Row]) -> list[Row]:
    """Drop Points Possible, the nameless row of posting policies above it, and the test student."""
    start = 1 if rows and not any(rows[0].cells[:2]) else 0
    if len(rows) <= start or "".join(rows[start].cells[:1]).lower() != "points possible":
        return rows
    rows = rows[start + 1 :]
    if rows and ", ".join(rows[-1].cells).lower().startswith(("student, test,", "test student,")):
        message = "Canvas's test student is left out."
        doubt(path, rows.pop().line, message)
    return rows


def _is_numbered(line: str, others: list[str]) -> bool:
    """«ID-001» has a heading's word, but is a student if most other lines begin in the same way."""
    stem = re.match(r"\D+(?=\d)", line)
    if not stem or not _ID.search(heading(stem[0])[0]):
        return False
    return 2 * sum(other.startswith(stem[0]) for other in others) > len(others)


def _joined(cells: list[str], places: list[int]) -> str:
    return " ".join(cells[k] for k in places if k < len(cells)).strip()


def _warn_of_titles(
    path: FilePath, above: list[Row], header: Row, places: list[int], ids: dict[int, str]
) -> None:
    """A line above the header may be a student if it fills the columns, or has an ID's form."""
    forms = set(map(_form, ids.values()))
    bare = [cell.lower() for cell in header.cells] == ["id"]  # the usual way to set a title off
    for number, cells in above:
        text = _joined(cells, places)
        if text and (_form(text) in forms or (len(cells) == len(header.cells) and not bare)):
            message = (
                f"«{', '.join(cells)[:60]}» is skipped as a title, and line {header.line}, "
                f"«{', '.join(header.cells)[:60]}», is taken as the header. If a student is lost, "
                "make the first line a header such as id; otherwise put # and a space before the "
                "title."
            )
            doubt(path, number, message)


def _warn_of_strangers(
    path: FilePath, students: dict[int, tuple[str, str]], *, headed: bool
) -> None:
    """A title, a total or a shifted cell seldom has the same form as the IDs."""
    ids = {k: student for k, (student, _) in students.items()}
    forms = {k: _form(text) for k, text in ids.items()}
    usual, count = Counter(forms.values()).most_common(1)[0]
    strangers = {k for k, form in forms.items() if form != usual and count > 0.6 * len(ids)}
    if named := {forms[k] for k, (_, name) in students.items() if name}:  # as beside «Group A»
        strangers |= {k for k, form in forms.items() if form not in named}
    if not headed and all(re.match(r"\S*\d{3} +\D", text) for text in ids.values()):
        message = "is taken as one ID. If it is an ID and a name, put a comma between them"
        doubt(path, min(ids), f"«{ids[min(ids)]}» {message}, and the header id,name above.")
    first, *others = map(_pattern, ids.values())
    if not headed and len(others) > 2 and len(set(others)) == 1 and first not in others:
        strangers.add(min(ids))
    for number in sorted(strangers):
        message = f"«{ids[number]}» is taken as a student, but is unlike the other IDs."
        doubt(path, number, message)


def _form(text: str) -> tuple[bool, bool]:
    return " " in text, any(map(str.isdigit, text))


def _pattern(text: str) -> tuple[str, ...]:
    """Return the kind of each run of characters: capitals, small letters, digits and so on."""
    return tuple(kind for kind, _ in groupby(map(unicodedata.category, text)))
