"""A class list."""

import csv

import pandas as pd

from geoteach.readers._cells import heading
from geoteach.readers._table import content_lines, split
from geoteach.readers._text import FilePath, fault

_IDS = ("id", "student id", "student number", "osobni cislo", "uco", "login", "username", "student")
_NAMES = ("name", "full name", "first name", "last name", "surname", "jmeno", "prijmeni")


def read_roster(path: FilePath, *, encoding: str | None = None) -> pd.DataFrame:
    """Read a class list into a table of ``id`` and ``name``, both text.

    The file has one ID on each line, or columns under a header. The ID's column is headed id,
    student id or login; without one the name serves as the ID.
    """
    lines = [(n, line) for n, line in content_lines(path, encoding) if not line.startswith("# ")]
    separator = max("\t;,|", key=lambda mark: sum(mark in line for _, line in lines))
    rows = []
    for number, line in lines:
        try:
            rows.append((number, split(line, separator)))
        except csv.Error:
            raise fault(path, number, "a quotation mark is not closed. Correct it.") from None

    top = next((k for k, (_, cells) in enumerate(rows[:10]) if _is_header(cells)), None)
    if top is None:
        words = ["id"]
    else:
        words, rows = [heading(cell)[0] for cell in rows[top][1]], rows[top + 1 :]
    named = [k for k, word in enumerate(words) if word in _NAMES]
    key = [words.index(word) for word in _IDS if word in words][:1] or named

    students = []
    for number, cells in rows:
        if len(cells) > len(words):
            raise fault(path, number, "there are more values than headings. Head the IDs with id.")
        cells += [""] * len(words)
        student = [" ".join(cells[k] for k in columns).strip() for columns in (key, named)]
        if not student[0]:
            raise fault(path, number, "the ID is missing. Fill it in.")
        students.append(student)
    if not students:
        raise fault(path, None, "there are no students. Check that this is the right file.")
    return pd.DataFrame(students, columns=["id", "name"])


def _is_header(cells: list[str]) -> bool:
    return any(heading(cell)[0] in _IDS + _NAMES for cell in cells)
