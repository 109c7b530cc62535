"""Warnings of rows and values in a list of points that may mean something else."""

import re

import pandas as pd

from geoteach.readers._cells import NOTE, is_plain, may_be_packed
from geoteach.readers._table import Table
from geoteach.readers._text import doubt

_DECIMALS = re.compile(r"[.,][0-9]")
_PAIR = re.compile(r"\d[.,°]\d+\D.*\d[.,°]\d")
_GAPS = [float(f"-{whole}.{'9' * k}") for whole in (9999, 99999) for k in range(5)]


def warn_of_points(table: Table, measured: list[int], points: pd.DataFrame) -> None:
    """``measured`` are the places of the coordinates, and ``points`` is indexed by line."""
    if table.header is None and table.roles[0] == "name":
        _title(table, measured)
    _shifted(table, measured)
    _packed(table, points)
    for k, each in enumerate(table.columns if len(measured) == 1 else []):
        text = each.role and each.role not in table.fields and not NOTE.search(each.role)
        if text and _mostly(_PAIR, table.column(k)):
            message = "Put each in a column of its own, or head it note if you need only heights."
            doubt(table.path, None, f"«{each.title}» may hold two coordinates. {message}")
    for role in (role for role in ("z", "height") if role in points):
        if (marked := points[role].isin(_GAPS)).any():
            message = f"{role} is {points[role][marked.idxmax()]}. If that marks a missing value, "
            doubt(table.path, marked.idxmax(), f"{message}write - in its place.")


def _title(table: Table, measured: list[int]) -> None:
    """«Job 12 2024» has a point's form. Measured points have decimals, and an origin is round."""
    first, *others = ([c for k, c in enumerate(row.cells) if k in measured] for row in table.rows)
    if not 0 < len(first) <= 3 or not all(c.isdecimal() and int(c) % 100 for c in first):
        return
    fine = [bool(_DECIMALS.search(" ".join(cells))) for cells in others if any(cells)]
    if 2 * sum(fine) > len(fine):
        line, cells = table.rows[0]
        message = (
            f"«{' '.join(cells)[:60]}» is taken as a point, but may be a title. Put # before a "
            "title; if it is a point, add a header."
        )
        doubt(table.path, line, message)


def _shifted(table: Table, measured: list[int]) -> None:
    """A gap between spaces moves a row's cells to the left, and a decimal comma to the right.

    Then a whole number stands where most rows have decimals, and the next column looks odd too.
    """
    after = measured[-1] + 1
    fine = [k for k in measured if _mostly(_DECIMALS, table.filled(k))]
    codes = _mostly(re.compile(r"^\d+$"), table.filled(after))
    numbers = (
        sum(bool(_DECIMALS.search(cell)) for cell in table.column(after)) > len(table.rows) / 2
    )
    for line, cells in table.rows:
        whole = [k for k in fine if "".join(cells[k : k + 1]).isdecimal()]
        extra = "".join(cells[after : after + 1])
        if table.separator == " " and codes and not extra and after - 1 in whole:
            remedy = f"Write - for a missing value, or {cells[after - 1]}.0 if the row is right."
        elif table.separator == "," and not numbers and "." in extra and is_plain(extra) and whole:
            remedy = f"Look for a decimal comma, or write {cells[whole[0]]}.0 if the row is right."
        else:
            continue
        return doubt(table.path, line, f"the values may stand in the wrong columns. {remedy}")


def _mostly(pattern: re.Pattern[str], cells: list[str]) -> bool:
    return 2 * sum(bool(pattern.search(cell)) for cell in cells) >= max(len(cells), 1)


def _packed(table: Table, points: pd.DataFrame) -> None:
    bare = [k for k in table.places("lat", "lon") if not table.columns[k].unit]
    angles = [[cell.strip("NSEW ") for cell in table.column(k)] for k in bare]
    plain = sum(map(any, angles)) == 2 and all(is_plain(c) for cells in angles for c in cells if c)
    long = plain and len(points) >= 10
    if long and may_be_packed(points[["lat", "lon"]].dropna().to_numpy().ravel()):
        message = (
            "the angles are read as decimal degrees, but all could be packed degrees, minutes and "
            "seconds. Give angle_unit='DDD.MMSS' or angle_unit='degrees'."
        )
        doubt(table.path, table.rows[0].line, message)
