"""A table on its way through five steps: decode, split, find the header, give roles, convert."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from geoteach.readers._cells import ANGLES, LENGTHS, MISSING, SIDES, Numbers, size
from geoteach.readers._text import FilePath


class Row(NamedTuple):
    line: int
    cells: list[str]


class Column(NamedTuple):
    role: str  # such as "lat". Under any other word the text is kept; with none it is skipped
    unit: str = ""
    title: str = ""  # the heading, or the caller's word for it
    part: bool = False  # it holds the minutes, seconds or letter of the angle before it


class Field(NamedTuple):
    """What a role means: its units ("" if it may have none), and how its cell is read."""

    units: Collection[str] = ("",)
    read: Callable[[Numbers, str, str], Any] | None = None  # None keeps the text
    usual: str = ""
    parts: bool = False  # minutes and seconds may follow in columns of their own


Fields = Mapping[str, Field]
LENGTH = Field(("", *LENGTHS), Numbers.length, "m")
ANGLE = Field(("", *ANGLES), Numbers.angle, "degrees", parts=True)


def lat_and_lon(bare: str = "") -> dict[str, Field]:
    """Return their fields. ``bare`` is as in ``Numbers.coordinate``."""
    return {
        role: ANGLE._replace(
            units=(*ANGLE.units, side), read=partial(Numbers.coordinate, role=role, bare=bare)
        )
        for role, side in SIDES.items()
    }


@dataclass
class Table:
    """Each step fills in what it finds."""

    path: FilePath
    text: str
    encoding: str = ""
    format: str = "text"
    numeric: bool = True  # False for a class list, where a row may be one word, or start with #
    sampled: dict[int, str] = field(default_factory=dict)  # the lines looked at, if not all
    separator: str = ""  # " " for any run of spaces and tabs
    margin: str = ""  # the empty cells before a table that does not start in the first column
    above: list[Row] = field(default_factory=list)  # titles and comments
    header: Row | None = None
    rows: list[Row] = field(default_factory=list)
    fields: Fields = field(default_factory=dict)
    columns: list[Column] = field(default_factory=list)

    @property
    def first(self) -> list[str]:
        return self.rows[0].cells

    @property
    def width(self) -> int:
        return max(len(row.cells) for row in self.rows)

    @property
    def roles(self) -> list[str]:
        """Each column's role, or "" if it has no field or is only a part."""
        return [c.role if c.role in self.fields and not c.part else "" for c in self.columns]

    def places(self, *roles: str) -> list[int]:
        return [k for k, each in enumerate(self.columns) if each.role in roles]

    def column(self, k: int) -> list[str]:
        return [cells[k] if k < len(cells) else "" for _, cells in self.rows]

    def filled(self, k: int) -> list[str]:
        return [cell for cell in self.column(k) if cell.lower() not in MISSING]

    def largest(self, k: int) -> float:
        return max(map(size, self.column(k)))

    def numbers(self, places: Iterable[int]) -> Numbers:
        return Numbers((cell for k in places for cell in self.column(k)), self.separator)
