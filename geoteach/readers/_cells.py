"""From a cell's text to a number or an angle, and from a heading to its meaning."""

import math
import re
import tomllib
import unicodedata
from collections.abc import Collection, Iterable
from pathlib import Path

from geoteach import angles

VOCABULARY = tomllib.loads(Path(__file__).with_name("headings.toml").read_text(encoding="utf-8"))
MISSING = {"", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none"}
LENGTHS = {"m": 1.0, "metre": 1.0, "metres": 1.0, "meter": 1.0, "meters": 1.0}
LENGTHS |= {"km": 1000.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "feet": 0.3048}
LENGTHS |= dict.fromkeys(("ftus", "usft"), 1200 / 3937)
PACKED = "ddd.mmss"
ANGLES = {"°": 1.0, "deg": 1.0, "degrees": 1.0, "dd": 1.0, "dms": 1.0}
ANGLES |= {"gon": 0.9, "g": 0.9, "grad": 0.9, "rad": 180 / math.pi, PACKED: 1.0}
SMALL_ANGLES = dict.fromkeys(('"', "″", "′′"), 1 / 3600) | {"cc": 0.9e-4, "mgon": 0.9e-3}
SIXTIETHS = ("m", "min", "minutes", "s", "sec", "seconds")
HEMISPHERES = {*"nsew", "north", "south", "east", "west"}
SIDES = {"lat": "south", "lon": "west"}  # the unit of an angle that is counted the other way
NOTE = re.compile(r"note|remark|comment|pozn[aá]mk|^(no|nr|id|page)\.?$", re.I)

_PLAIN = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)(e[-+]?[0-9]+)?", re.I)
_GROUPED = re.compile(r"[-+]?[0-9]{1,3}([ ',.])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]+)?")
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")  # 1,234: a decimal or a thousand?
_MARK = re.compile(r"""[\[(]?(['"′″’”´]{1,2}|m|min|s|sec)[\])]?""", re.I)
_HUNDREDS = re.compile(r"[1-9][0-9]{2}")
_EAST_OR_WEST = r"[EW]|(?i:east|west|[vz]\. ?d\.?)"
_NORTH_OR_SOUTH = r"[NS]|(?i:north|south|[sj]\. ?š\.?)"
_LETTERED = re.compile(r"(?i)([a-z]*) ?([0-9]+[.,]?[0-9]*)[ -]?([a-z]*)")


def tidy(cell: str) -> str:
    return " ".join(cell.split()).replace("−", "-").replace("–", "-")


def is_plain(cell: str) -> bool:
    return bool(_PLAIN.fullmatch(tidy(cell)))


def to_float(cell: str) -> float:
    """Convert a cell that ``is_plain``, with either decimal sign."""
    return float(tidy(cell).replace(",", "."))


def is_number(cell: str) -> bool:
    return is_plain(cell) or bool(_GROUPED.fullmatch(tidy(cell)))


def size(cell: str) -> float:
    """Roughly how large a number is; one with grouped digits is at least a thousand."""
    return abs(to_float(cell)) if is_plain(cell) else 1000 * is_number(cell)


def is_value(cell: str) -> bool:
    """Tell whether a cell holds a number, a length or a written angle."""
    if is_number(split_unit(cell, LENGTHS)[0]):
        return True
    try:
        _written_angle(cell)
    except ValueError:
        return False
    return True


def _written_angle(cell: str) -> float:
    """Navigators also put a hyphen before the letter, as in 40-10.0-N."""
    return angles.parse(re.sub(r"(?<=\d)-(?=[NSEW]$)", " ", cell))


def split_unit(cell: str, units: Iterable[str]) -> tuple[str, str]:
    """Take a known unit off the end of a cell."""
    match = re.fullmatch(r"(.*[0-9.,]) ?([^0-9.,]+)", tidy(cell))
    return (match[1], match[2].lower()) if match and match[2].lower() in units else (cell, "")


def may_be_packed(degrees: Collection[float]) -> bool:
    """Tell whether ten or more angles all have the form DDD.MMSS, which is rare by chance."""
    packed = (re.search(r"\.[0-5].[0-5]", f"{angle:.10f}") for angle in degrees)
    return len(degrees) >= 10 and all(packed) and any(round(angle, 2) != angle for angle in degrees)


def heading(cell: str) -> tuple[str, str]:
    """Return a heading in plain lower-case words, and the unit that stands in its brackets."""
    text = "".join(c for c in unicodedata.normalize("NFKD", cell) if not unicodedata.combining(c))
    text = text.casefold()
    unit = found[1] if (found := re.search(r"[\[(]\s*(.*?)\s*[\])]", text)) else ""
    if unit and unit not in LENGTHS | ANGLES | SMALL_ANGLES:
        names = (name for name, ways in VOCABULARY["units"].items() if re.fullmatch(ways, unit))
        unit = next((name.lower() for name in names if name.lower() in LENGTHS | ANGLES), unit)
    words = re.findall(r"[^\W_]+", re.sub(r"[\[(].*?[\])]", " ", text))
    return " ".join(words), unit


def is_sixtieth(title: str) -> bool:
    """Tell whether a heading stands for the minutes or the seconds of an angle."""
    return heading(title)[0] in SIXTIETHS or bool(_MARK.fullmatch(title))


class Numbers:
    """Reads numbers, knowing from all of a file's cells which decimal sign it uses."""

    def __init__(self, cells: Iterable[str], separator: str) -> None:
        self._signs: set[str] = set()
        self._grouping: set[str] = set()
        texts = list(map(tidy, cells))
        for cell in texts:
            if _EITHER.fullmatch(cell):
                continue
            if _PLAIN.fullmatch(cell):
                self._signs |= set(cell) & {".", ","}
            elif grouped := _GROUPED.fullmatch(cell):
                self._signs |= {grouped[2] or ""} - {""}
                self._grouping.add(grouped[1])
        if not self._signs and separator == ",":
            self._signs = {"."}
        # Beside 978, and with no other sign of a decimal comma, 8,849 may well be 8849.
        beside = not self._signs and separator != ";" and any(map(_HUNDREDS.fullmatch, texts))
        self.doubtful = [c for c in texts if "," in c and _EITHER.fullmatch(c)] if beside else []

    def number(self, cell: str) -> float:
        """Return NaN for an empty cell, and raise ``ValueError`` for one that is no number."""
        text = tidy(cell)
        if text.lower() in MISSING:
            return math.nan
        either = _EITHER.fullmatch(text)
        if either and (self._signs or either[1] in self._grouping) and either[1] not in self._signs:
            if not self._signs or either[1] not in self._grouping:
                raise ValueError(
                    f"in «{cell}» the «{either[1]}» may mark decimals or thousands. Use one "
                    "decimal sign throughout, and no thousands separator."
                )
            return float(text.replace(either[1], ""))
        if not _PLAIN.fullmatch(text):
            grouped = _GROUPED.fullmatch(text)
            if not grouped or (grouped[1] in self._signs and not grouped[2]):
                angle = " It looks like an angle, so check its heading too." * ("°" in cell)
                raise ValueError(f"«{cell[:60]}» is not a number. Correct it.{angle}")
            text = text.replace(grouped[1], "")
        if not math.isfinite(value := to_float(text)):
            raise ValueError(f"«{cell[:60]}» is too large. Correct it.")
        return value

    def length(self, cell: str, unit: str = "") -> float:
        """Return metres. A unit in the cell overrides the column's."""
        text, own = split_unit(cell, LENGTHS)
        return self.number(text) * _worth(own or unit or "m", LENGTHS)

    def angle(self, cell: str, unit: str = "") -> float:
        """Return degrees. The column's unit applies to a bare number."""
        if tidy(cell).lower() in MISSING:
            return math.nan
        if not is_plain(cell):
            return _written_angle(cell)
        if unit == "dms":
            raise ValueError(f"«{cell}» is one number, but headed dms. Head it [DDD.MMSS].")
        if unit == PACKED:
            whole, _, rest = f"{to_float(cell):.12f}".partition(".")
            return angles.parse(f"{whole} {rest[:2]} {rest[2:4]}.{rest[4:]}")
        return to_float(cell) * _worth(unit or "deg", ANGLES)

    def coordinate(self, cell: str, unit: str, role: str, bare: str = "") -> float:
        """Return a "lat" or a "lon", unless its hemisphere or its size is the other's.

        ``bare`` is the unit of a bare number in a column that is counted to the south or west.
        """
        if unit == SIDES[role]:
            if re.search(r"^[-−–NSEW]|[NSEW]$", cell) and is_value(cell):
                message = f"Leave [{unit}] out, and give each value its true sign."
                raise ValueError(f"«{cell}» has its own sign or letter. {message}")
            return -self.coordinate(cell, bare, role)
        wrong = _EAST_OR_WEST if role == "lat" else _NORTH_OR_SOUTH
        lettered = re.search(rf"^({wrong})|({wrong})$", tidy(cell)) and "M" not in cell.upper()
        parts = _LETTERED.fullmatch(tidy(cell))
        if lettered and (parts or is_value(cell)):
            raise ValueError(
                f"{role} is «{cell}», with the other angle's letter. Check the columns: each "
                "letter must come right after its own angle."
            )
        number, sign = cell, 1
        if parts and unit not in ("", "dms"):
            side = f"{parts[1]} {parts[3]}".strip().lower()
            if side in HEMISPHERES:  # the column's unit holds for 31.4530 S too
                number, sign = parts[2], -1 if side[0] in "sw" else 1
        if abs(value := sign * self.angle(number, unit)) > (90 if role == "lat" else 360):
            raise ValueError(
                f"{role} is «{cell}», which is out of range. Check the order of the columns, and "
                "that they are degrees."
            )
        return value


def _worth(unit: str, units: dict[str, float]) -> float:
    if unit not in units:
        raise ValueError(f"the unit «{unit}» does not suit this column. Use {', '.join(units)}.")
    return units[unit]
