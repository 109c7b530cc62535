"""What ``geoteach assign``, ``geoteach mark`` and ``geoteach practice`` do."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from geoteach._progress import show_progress
from geoteach.coursework import _project
from geoteach.coursework._class import mark_class
from geoteach.coursework._folder import PRIVATE, PUBLIC, Assignment, write_practice
from geoteach.coursework._formats import write_new
from geoteach.coursework._reports import as_csv, write_reports
from geoteach.coursework._submissions import collect
from geoteach.exercises._dice import normalise


def assign_roster(name: str, table: Any, roster: Path, folder: Path) -> None:
    """Assign a project to the class that ``read_roster`` read from a file."""
    column = table.attrs["id_column"]
    # Brightspace writes # before each ID. The reader drops it, and the gradebook needs it again.
    raw = roster.read_bytes().replace(b"\0", b"")
    signed = column and all(b"#" + key.encode() in raw for key in table.id if key.isascii())
    prefix = "#" if signed and any(key.isascii() for key in table.id) else ""
    assign(name, table[["id", "name"]].to_numpy().tolist(), folder, column, prefix)


def assign(
    name: str, students: Sequence[tuple[str, str]], folder: Path, column: str | None, prefix: str
) -> None:
    """Write the files of each student, who is an ID and a name, unless they exist."""
    project, seen = _project.find(name), set()
    for student, _ in students:
        if normalise(student) in seen:
            raise ValueError(
                f"the ID «{student}» occurs twice (letter case does not count). Give each student "
                "their own."
            )
        seen.add(normalise(student))
    assignment, new = Assignment.start(folder, project, column, prefix), 0
    for done, added in enumerate(assignment.add(students), 1):
        new += added
        _progress("Assigning", done, len(students))
    rows = [(prefix + key, who, assignment.package(key).name) for key, who in students]
    content, number = as_csv([(column or "id", "Student's name", "file"), *rows]), 1
    while not write_new(index := folder / PRIVATE / f"who-gets-what-{number}.csv", content):
        if index.read_bytes() == content:
            break
        number += 1
    source = f", from the column «{column}»" if column else ""
    print(f"The IDs run from «{students[0][0]}» to «{students[-1][0]}»{source}.")
    print(f"New students: {new}. Assigned before, and not changed: {len(students) - new}.")
    print(f"Send each student their own zip file from {folder / PUBLIC}.")
    print(f"{index} says which it is.")
    print(f"Never share {folder / PRIVATE}, and keep a copy of it: marking needs it.")


def mark(
    folder: Path, submissions: Path, *, semicolons: bool = False, latest: bool = False
) -> None:
    """Mark the submissions, and write the results into a new subfolder."""
    assignment = Assignment.open(folder)
    marked = mark_class(assignment, collect(submissions), latest, partial(_progress, "Marking"))
    results = write_reports(assignment, marked, semicolons)
    statuses = Counter(student.status for student in marked.students).most_common()
    print(f"Students: {', '.join(f'{count} {status}' for status, count in statuses)}.")
    if marked.strays:
        print(f"Files that belong to no student: {len(marked.strays)}.")
    if marked.shared:
        print(f"Cases of answers that fit another student: {len(marked.shared)}.")
    print(f"Read {results / 'lecturer.html'}, and mark the judgements in gradebook.csv beside it.")
    print(f"Each student's feedback is in {results / 'feedback'}. It shows their right answers.")


def practice(name: str, folder: Path, seed: int) -> None:
    """Write a practice version."""
    written = write_practice(_project.find(name), folder, seed)
    print(f"The practice version is in {folder} ({written} files written, none overwritten).")
    print("Open brief.ipynb there in JupyterLab. solution.ipynb is the worked solution.")


def _progress(verb: str, done: int, total: int) -> None:
    new_quarter = 4 * done // total > 4 * (done - 1) // total
    show_progress(f"{verb}: {done} of {total}", last=done == total, logged=new_quarter)
