"""Step 3, find the header: which lines are titles, which is the header, and which are data."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from geoteach.readers._cells import heading, is_plain, is_value
from geoteach.readers._split import find_separator, split
from geoteach.readers._table import Row, Table
from geoteach.readers._text import fault

_BLANK = re.compile(r'[ \t\u00a0,;|"=`-]*|"?sep=."?\s*', re.I)
# A spreadsheet's error, such as #REF!, is a spoilt value and no comment.
_COMMENT = re.compile(r'\s*"?(#(?![A-ZÀ-Ž_/0]+[!?]|N/A)|//)+\s*')


@dataclass
class Layout:
    """What the header and the rows of one kind of table look like."""

    is_heading: Callable[[str], bool]
    is_data: Callable[[list[str]], bool]
    named: bool = True  # a row starts with a name

    def separators(self, lines: list[str]) -> Sequence[str]:
        """Return those to try. Under a header with spaces, commas are decimal signs."""
        mark, top = find_separator(lines, self.named), lines[:10]
        if mark == "," and all(sum(map(self.is_heading, line.split(","))) < 2 for line in top):
            spaced = (split(line, " ") for line in top if "," not in line)
            if any(len(cells) > 2 and all(map(self.is_heading, cells)) for cells in spaced):
                return " "
        return mark

    def weight(self, table: Table, row: Row) -> float:
        """Say how surely a row is the header. It must have two known headings, and no number."""
        numbers = (is_plain(c) or (c[:1].isdigit() and is_value(c)) for c in row.cells)
        return sum(map(self.is_heading, row.cells)) >= 2 and not any(numbers)


def find_header(table: Table, layout: Layout) -> Table:
    """Return the table with its separator, titles, header and rows.

    The separator that gives the surest header is taken, or without a header the most frequent.
    """
    plain = list(plain_lines(table).values())

    def merit(tried: Table) -> tuple[float, int]:
        if tried.header:
            return layout.weight(tried, tried.header), 0
        return 0, sum(tried.separator in line for line in plain)

    marks = table.separator or layout.separators(plain)
    table = max((_top(replace(table, separator=mark), layout) for mark in marks), key=merit)
    if table.header or table.rows:
        start = table.header.line + 1 if table.header else table.rows[0].line
        table.rows = list(data_rows(table, start))
    if table.numeric:
        _complete_header(table, layout)
        if not table.rows:
            message = "there are no rows of data. Check that it is the right file."
            raise fault(table.path, None, message)
    return table


def possible_header(table: Table) -> Row | None:
    """Return the header, or else the nearest line above the data that has the form of one."""
    lines = (row for row in table.above[::-1] if len(row.cells) >= min(len(table.first), 3))
    return table.header or next((row for row in lines if not any(map(is_value, row.cells))), None)


def plain_lines(table: Table) -> dict[int, str]:
    return {number: line for number, line in _lines(table) if not _comment(table, line)}


def remarks(table: Table) -> dict[int, str]:
    """Return the titles and the comments, by line."""
    titles, header = {row.line for row in table.above}, table.header and table.header.line
    lines = ((k, line) for k, line in _lines(table) if k != header)
    return {k: line for k, line in lines if k in titles or _comment(table, line)}


def is_remark(table: Table, row: Row) -> bool:
    return bool(_comment(table, table.text.split("\n", row.line)[row.line - 1]))


def _lines(table: Table) -> list[tuple[int, str]]:
    """Return the numbered lines that are not blank, a rule or a spreadsheet's sep= line."""
    lines = table.sampled.items() or enumerate(table.text.split("\n"), 1)
    return [(number, line) for number, line in lines if not _BLANK.fullmatch(line)]


def _comment(table: Table, line: str) -> re.Match[str] | None:
    return re.match(_COMMENT if table.numeric else "# |//", line.removeprefix(table.margin))


def _row(table: Table, number: int, line: str) -> Row:
    try:
        return Row(number, split(line.removeprefix(table.margin), table.separator))
    except csv.Error:
        raise fault(table.path, number, "a quotation mark is not closed. Correct it.") from None


def _top(table: Table, layout: Layout) -> Table:
    """Look at the lines down to the tenth row of data. The surest of them is the header."""
    mark, lines, weight = table.separator, _lines(table), partial(layout.weight, table)
    margins = (len(text) - len(text.lstrip(mark)) for _, text in lines if mark in text.rstrip(mark))
    table.margin = mark * min(margins, default=0) if table.numeric else ""
    titles, data, candidates = list[Row](), list[Row](), list[Row]()
    for number, line in lines:
        comment = _comment(table, line)
        if comment and (data or not table.numeric):
            continue
        row = Row(number, [line])
        with suppress(ValueError):
            row = _row(table, number, comment.string[comment.end() :] if comment else line)
            if not comment or all(map(layout.is_heading, row.cells)):
                candidates.append(row)
        (data if not comment and (data or layout.is_data(row.cells)) else titles).append(row)
        if len(data) == 10:
            break
    if data and mark != " ":  # after #, with some headings that we do not know
        candidates += [row for row in titles[::-1] if len(row.cells) >= len(data[0].cells)]
    header = max(filter(weight, candidates), key=weight, default=None)
    if not header:
        return replace(table, above=titles, rows=data)
    for number, cells in data if table.numeric else ():
        full = len(cells) == len(header.cells) > 2 and all(map(is_value, cells[1:]))
        if full and number < header.line:
            message = "this looks like data, but stands above the header. Move it below."
            raise fault(table.path, number, message)
    return replace(table, header=header, above=[r for r in titles + data if r.line < header.line])


def data_rows(table: Table, start: int) -> Iterator[Row]:
    """Yield the rows from a line on, without comments or the header of a second, joined file."""
    fold = str.casefold if table.numeric else str  # a student's login may be «student»
    again = table.header and list(map(fold, table.header.cells))
    for number, line in plain_lines(table).items():
        if number < start:
            continue
        row = _row(table, number, line)
        alone = len(row.cells) == 1 and (table.separator == " " or table.separator not in line)
        if alone and table.numeric and not line.lstrip().startswith(("[", "(")):
            message = (
                f"«{line.strip()[:60]}» is no row of data. Put # before a remark. For "
                "a point without coordinates write - in place of each, as in «P - -» or «P,-,-»."
            )
            raise fault(table.path, number, message)
        if list(map(fold, row.cells)) != again:
            yield row


def _complete_header(table: Table, layout: Layout) -> None:
    """Join to each heading its bracketed unit from the next row, and its second word."""
    if not (table.header and table.rows):
        return
    words, spaced = table.header.cells, table.separator == " "
    if not any(heading(cell)[0] for cell in table.first):
        number, units = table.rows.pop(0)
        if spaced and len(units) != len(words):
            raise fault(table.path, number, "write each unit after its heading, as in x [m].")
        words[: len(units)] = [" ".join(pair).strip() for pair in zip(words, units, strict=False)]
    if spaced and table.rows and len(words) != len(table.rows[-1].cells):
        for k in range(len(words) - 1, 0, -1):
            first, both = words[k - 1], f"{words[k - 1]} {words[k]}"  # as in «Ellipsoidal height»
            if heading(first)[0] and layout.is_heading(both) and not layout.is_heading(first):
                words[k - 1 : k + 1] = [both]
