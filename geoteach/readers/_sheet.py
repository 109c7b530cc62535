"""Step 1 for an xlsx file: from its first filled sheet to text with semicolons."""

import datetime
import re
import warnings
from collections.abc import Iterator
from io import BytesIO
from typing import Any

from geoteach.readers._formats import unpacked
from geoteach.readers._text import FilePath, checked_file, doubt, fault

MOST_CELLS = 10_000_000
# A number format may show a unit or a hemisphere that changes what the number means.
_UNIT = re.compile(r'[0#,.]+[ "]*(km|cm|mm|ft|gon|°? ?[SW])"?')


def read_sheet(path: FilePath) -> tuple[str, str]:
    """Return a line for each row, and the sheet's name."""
    import openpyxl

    file = checked_file(path)
    for member in (unpacked(file) or {}).values():
        if b"<!ENTITY" in member.replace(b"\0", b""):
            raise fault(path, None, "it holds XML entities, which are not read. Save it as CSV.")
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            values, formulas = (
                openpyxl.load_workbook(BytesIO(file.read_bytes()), True, data_only=only).worksheets
                for only in (True, False)
            )
            shown = [k for k, sheet in enumerate(values) if sheet.sheet_state == "visible"]
            filled = [k for k in shown if any(map(any, _rows(formulas[k], True)))] or [0]
            sheet = values[filled[0]]
            rows = zip(_rows(sheet), _rows(formulas[filled[0]]), strict=True)
            text = "\n".join(";".join(map(_text, *pair)) + ";" for pair in rows)
    except Exception as cause:  # openpyxl has no error class of its own
        raise fault(
            path, None, f"the spreadsheet cannot be read: {cause}. Save it as CSV."
        ) from None
    if len(filled) > 1:
        message = f"only the sheet «{sheet.title}» is read. To read another, move it to the front."
        doubt(path, None, message)
    return text, sheet.title


def _rows(sheet: Any, values_only: bool = False) -> Iterator[Any]:
    sheet.reset_dimensions()  # the size that a file declares is often wrong
    count = 0
    for row in sheet.iter_rows(values_only=values_only):
        if (count := count + max(len(row), 5)) > MOST_CELLS:
            raise ValueError("it has more than 10 million cells")
        yield row


def _text(cell: Any, formula: Any) -> str:
    value, style = cell.value, cell.number_format or ""
    if value is None and formula.value is not None and cell.data_type != "str":
        raise ValueError(f"the formula in {formula.coordinate} has not been calculated")
    if isinstance(value, datetime.datetime) and "h" not in style.lower() and not value.hour:
        value = value if value.time() != datetime.time() else value.date()
    elif isinstance(value, datetime.timedelta):  # an angle, typed as 50:40:12
        minutes, seconds = divmod(abs(value.total_seconds()), 60)
        value = f"{'-' * (value.days < 0)}{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    elif isinstance(value, int) and re.fullmatch("0+", style):  # a name such as 090
        value = str(value).zfill(len(style))
    elif isinstance(value, float) and value % 1 and re.fullmatch(r"0\.0+", style):  # or as 1.10
        value = shown if float(shown := f"{value:.{len(style) - 2}f}") == value else value
    if isinstance(cell.value, int | float) and (unit := _UNIT.fullmatch(style.replace("\\", ""))):
        value = f"{cell.value} {unit[1]}" if cell.value > 0 or unit[1][-1].islower() else value
    text = " ".join(str("" if value is None else value).splitlines())
    return '"' + text.replace('"', '""') + '"' if ";" in text or '"' in text else text
