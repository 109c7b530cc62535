"""Step 2, split: from text or a spreadsheet to lines, and from a line to cells."""

import csv
import re
import string
from io import BytesIO
from itertools import pairwise

from geoteach.readers._cells import is_plain, is_value
from geoteach.readers._formats import recognise
from geoteach.readers._sheet import read_sheet
from geoteach.readers._table import Table
from geoteach.readers._text import FilePath, decode, fault

_SHAPE = bytes.maketrans((string.digits + string.ascii_letters).encode(), b"9" * 10 + b"a" * 52)
_QUOTED = re.compile(r'(?m)(?:^|(?<=[,;\t|]))"(?:[^"]|"")*+"(?=[,;\t|]|$)')


def load(path: FilePath, encoding: str | None = None) -> Table:
    if (kind := recognise(path)) == "xlsx":
        text, sheet = read_sheet(path)
        return Table(path, text, format=f"xlsx, sheet «{sheet}»", separator=";")
    if kind != "text":
        raise fault(path, None, f"this is a {kind} file, not a table. Give a CSV or xlsx file.")
    text, encoding = decode(path, encoding)
    if '"' in text and "\v" in (text := _QUOTED.sub(_one_line, text)):
        # Empty lines follow a joined one, so that later lines keep their numbers.
        lines = text.split("\n")
        text = "\n".join(line.replace("\v", " ") + "\n" * line.count("\v") for line in lines)
    return Table(path, text, encoding)


def _one_line(cell: re.Match[str]) -> str:
    """Mark the line breaks in a quoted cell, unless two stray quotes seem to enclose a row."""
    stray = re.search(r'(?m)\n(?:.*[,;\t|]"$|(?=.*\d).*[,;\t|]\S.*[,;\t|])', cell[0])
    return cell[0] if stray else cell[0].replace("\n", "\v")


def sample(text: str) -> dict[int, str]:
    """Choose lines that stand for a long file: both ends, a spread, and two of every shape.

    Lines have the same shape if they differ only in which digits and letters they hold. The text
    is cut into pieces. Only a piece with the first or the last line of a shape is split.
    """
    cuts = {text.find("\n", len(text) * k // 100) + 1 for k in range(1, 100)}
    pieces, number = [], 1
    for start, end in pairwise(sorted({0, *cuts, len(text)})):
        shapes = _shapes(text[start:end])
        pieces.append((number, start, end, set(shapes)))
        number += len(shapes)
    if number <= 2000:
        return {}
    chosen = {first: text[start:end].partition("\n")[0] for first, start, end, _ in pieces}
    for order in (1, -1):
        seen = set[bytes]()
        for first, start, end, kinds in pieces[::order]:
            if new := kinds - seen:
                shapes, lines = _shapes(text[start:end]), text[start:end].split("\n")
                places = range(len(shapes))[::order]
                outermost = {shapes[k]: k for k in places[::-1] if shapes[k] in new}
                chosen |= {first + k: lines[k] for k in outermost.values()}
                chosen |= {first + k: lines[k] for k in places[:100] if not seen}
                seen |= new
    last = max((number for number, line in chosen.items() if line), default=0)
    return {number: chosen[number] for number in sorted(chosen) if number <= last}


def _shapes(text: str) -> list[bytes]:
    return BytesIO(text.encode().translate(_SHAPE)).readlines()


def find_separator(lines: list[str], named: bool) -> str:
    """Choose by the lines that hold digits, and among them by the last, which no title is."""
    sample = [re.sub(r'(^|[\t;,| ])"[^"]*"', r"\1q", line.strip(" ")) for line in lines[-200:]]
    sample = [line for line in sample if re.search("[0-9]", line)] or sample
    for mark in ";|\t":
        common = 2 * sum(mark in line for line in sample) >= len(sample)
        if sample and mark in sample[-1] and common:
            return " " if mark == "\t" and _spaces_too(sample) else mark

    def decimal_commas(line: str) -> bool:
        words = line.split()
        if named and "," in words[0] and not all(is_plain(word) and "," in word for word in words):
            return False
        return (
            len(words) > 1
            and all(is_value(word) for word in words if "," in word)
            and not re.search(r", |,$| ,", line)
        )

    votes = [not decimal_commas(line) for line in sample if "," in line]
    return "," if votes and "," in sample[-1] and 2 * sum(votes) > len(votes) else " "


def _spaces_too(sample: list[str]) -> bool:
    """Tell whether tabs only line columns up: then spaces give every row the same length."""
    by_tabs = {len(line.rstrip("\t").split("\t")) for line in sample[-20:]}
    by_spaces = {len(line.split()) for line in sample[-20:]}
    if len(by_spaces) > 1:
        return False
    return len(by_tabs) > 1 or all("\t\t" in line.strip() for line in sample[-20:])


def split(line: str, separator: str) -> list[str]:
    if separator == " ":
        # A bracketed unit belongs to its heading, and quotes hold a name together.
        cells = re.findall(r'"[^"]*"(?=\s|$)|\S+(?:\s+[\[(][^\])]*[\])])*', line)
        cells = [cell[1:-1] if re.fullmatch(r'".*"', cell) else cell for cell in cells]
    else:
        line = re.sub(rf'" +(?={re.escape(separator)}|$)', '"', line)
        reader = csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True)
        cells = [re.sub(r'^="(.*)"$', r"\1", cell.strip()) for cell in next(reader, [])]
    while cells and not cells[-1]:
        cells.pop()
    return cells
