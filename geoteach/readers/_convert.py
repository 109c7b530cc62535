"""Step 5, convert: from rows of cells to a table of values, and a record of how it was read."""

from collections.abc import Callable, Collection, Iterable
from io import BytesIO
from itertools import accumulate, zip_longest
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from geoteach._progress import show_progress
from geoteach.readers._cells import ANGLES, LENGTHS, MISSING, PACKED
from geoteach.readers._header import data_rows, possible_header
from geoteach.readers._reading import Reading
from geoteach.readers._table import Field, Row, Table
from geoteach.readers._text import doubt, fault

_Record = Callable[[list[str]], Any]
_MARKS = {",": "comma", ";": "semicolon", "\t": "tab", "|": "bar", " ": "spaces"}
_STEP = 50_000


def records(table: Table, record: _Record, rows: Iterable[Row] | None = None) -> dict[int, Any]:
    """Convert row by row, and add the line to any error. Return the results by line."""
    found, name = {}, Path(table.path).name
    for line, cells in rows or table.rows:
        try:
            found[line] = record(cells)
        except ValueError as cause:
            raise fault(table.path, line, str(cause)) from None
        if len(found) % _STEP == 0:
            show_progress(f"{name}: {len(found):,} rows read", logged=False)
    if len(found) >= _STEP:
        show_progress(f"{name}: {len(found):,} rows read", last=True)
    return found


def fitted(cells: list[str], width: int, needed: int = 0) -> list[str]:
    """Return a cell for each column. Only those after the ``needed`` ones may be left out."""
    if not needed <= len(cells) <= width:
        raise ValueError(
            f"there are {len(cells)} values for {width} columns. Look for a missing value, a space "
            "in a name, a decimal comma between commas, or a last column without a heading. Head "
            "minutes and seconds min and sec, or between spaces write an angle as 50-40-12. Put # "
            "before a title."
        )
    return cells + [""] * (width - len(cells))


def joined(role: str, parts: list[str]) -> str:
    """Return the text of a value that takes several columns."""
    gaps = [part.lower() in MISSING for part in parts]
    if any(gaps[:3]) and not all(gaps):
        raise ValueError(f"{role} lacks one of its parts. Write 0 or the hemisphere there.")
    return "" if all(gaps) else " ".join(parts).strip()


def convert(
    table: Table,
    arrange: Callable[[list[str]], list[str]],
    finish: Callable[[dict[str, Any]], None] = lambda row: None,
) -> pd.DataFrame:
    """Return a table with a column for each role, indexed by line.

    ``arrange`` gives a row one cell for each column. Each role is then read as its field says, and
    ``finish`` may change the result. pandas reads a long file, if it agrees on the sample.
    """
    places = {each.role: table.places(each.role) for each in table.columns if each.role}
    readers = {role: table.fields.get(role, Field()).read for role in places}
    numbers = table.numbers(k for role, at in places.items() if readers[role] for k in at)
    for cell in numbers.doubtful[:1]:
        message = "is read with a decimal comma. If the comma marks thousands, remove it. If not, "
        doubt(table.path, None, f"«{cell}» {message}write the whole numbers with decimals too.")

    def record(cells: list[str]) -> dict[str, Any]:
        cells, row = arrange(cells), {}
        for role, at in places.items():
            parts, read = [cells[k] for k in at], readers[role]
            text = joined(role, parts) if read and len(at) > 1 else " ".join(parts).strip()
            row[role] = read(numbers, text, table.columns[at[0]].unit) if read else text
        finish(row)
        return row

    found = records(table, record)
    frame = pd.DataFrame(list(found.values()), list(found))
    if not table.sampled:
        return frame
    if (whole := _by_pandas(table, frame)) is not None:
        return whole
    table.sampled = {}
    found = records(table, record, data_rows(table, table.rows[0].line))
    return pd.DataFrame(list(found.values()), list(found))


def _by_pandas(table: Table, sample: pd.DataFrame) -> pd.DataFrame | None:
    start, last, columns = table.rows[0].line, max(table.sampled), table.columns
    if [line for line in table.sampled if line >= start] != list(sample.index):
        return None  # there are comments or blank lines among the rows
    if last > 40 * _STEP:
        show_progress(f"{Path(table.path).name}: reading {last:,} lines", last=True)
    at = {k + len(table.margin.strip(" ")): c for k, c in enumerate(columns) if c.role in sample}
    numeric = [k for k, each in at.items() if sample[each.role].dtype == float]
    commas = any("," in cell for k in numeric for cell in table.column(k))
    # pandas uses several cores, but only on a file on disk, and only without usecols.
    on_disk = table.encoding == "utf-8" and start <= 2 and table.text.isascii()
    mark = table.separator
    plain = all(len(c) == len(at) and mark.join(c) == table.sampled[k] for k, c in table.rows)
    file = Path(table.path).expanduser().absolute()
    try:
        whole = pd.read_csv(
            file if on_disk else BytesIO(table.text.split("\n", start - 1)[-1].encode()),
            skiprows=start - 1 if on_disk else 0,
            compression=None,
            sep=r"\s+" if mark == " " and not plain else mark,
            decimal="," if commas and mark != "," else ".",
            header=None,
            usecols=None if plain else list(at),
            dtype={k: float if k in numeric else str for k in at},
            keep_default_na=False,
            na_values={k: [""] for k in numeric},
            skipinitialspace=not plain,
        ).set_axis(range(start, last + 1))
    except ValueError:
        return None
    for k in numeric:
        if at[k].unit:
            whole[k] *= (LENGTHS | ANGLES).get(at[k].unit, 1)
        if np.isinf(whole[k]).any() or at[k].unit == PACKED:
            return None
    whole.columns = pd.Index([each.role for each in at.values()])
    return whole if whole.loc[sample.index].equals(sample) else None


def reading(table: Table, lines: Collection[int], **facts: Any) -> Reading:
    """Return the record for ``describe``. ``lines`` are those of the rows."""
    header, columns, fields = possible_header(table), table.columns, table.fields
    titles, described = header.cells if header else [], []
    # One heading may stand for all the parts of an angle.
    parts = [each.part for each in columns[1:]]
    if len(titles) == len(columns) - sum(parts):
        titles = [titles[k] for k in accumulate((not part for part in parts), initial=0)]
    elif table.separator == " " and len(titles) != len(columns):
        titles = []
    for title, (role, unit, _, part) in zip_longest(titles[: len(columns)], columns):
        if part:
            described.append((title or "", f"{role}, continued", ""))
        elif role in fields:
            described.append((title or "", role, unit or fields[role].usual))
        else:
            described.append((title or "", "kept as text" if role else "skipped", ""))
    last = max(table.sampled, default=0) or table.text.rstrip("\n").count("\n") + 1
    skipped = np.ones(last + 1, bool)
    skipped[np.asarray(lines)] = skipped[[0, table.header.line if table.header else 0]] = False
    return Reading(
        Path(table.path).name,
        table.format,
        table.encoding,
        _MARKS[table.separator] if table.format == "text" else "",
        tuple(np.flatnonzero(skipped).tolist()),
        tuple(described),
        **facts,
    )
