"""A lecturer's answer key."""

import csv
import io
from collections.abc import Iterable, Sequence

from geoteach.exercises._dice import normalise
from geoteach.exercises._sheet import load

_COLUMNS = ("id", "name", "chapter", "exercise", "given", "answer", "value", "unit", "tolerance")


def key(students: Iterable[tuple[str, str]], chapters: Sequence[str], *, semicolons: bool) -> str:
    """Return CSV with a row for each answer of each student, who is an ID and a name."""
    text, seen = io.StringIO(), set()
    writer = csv.writer(text, delimiter=";" if semicolons else ",", quoting=csv.QUOTE_MINIMAL)
    writer.writerow(_COLUMNS)
    decimal = "," if semicolons else "."
    for student, name in students:
        if normalise(student) in seen:
            raise ValueError(f"The ID «{student}» occurs twice. Give each student their own.")
        seen.add(normalise(student))
        for chapter in chapters:
            for title, task in load(chapter, student).items():
                given = " · ".join(f"{k} = {value}" for k, value in vars(task.given).items())
                start = [_as_text(student), _as_text(name), chapter, title, given]
                for answer, value in task.answers.items():
                    asked = task._asks[answer]
                    right, within = (
                        asked.digits(*each).replace(".", decimal)
                        for each in ((value, 1), (asked.tolerance, 0))
                    )
                    writer.writerow([*start, answer, right, asked.unit, within])
    return text.getvalue()


def _as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from taking the cell for a formula."""
    return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
