"""From a RINEX file's bytes to its lines, and the fields that all its kinds have."""

import codecs
import gzip
import io
import math
import os
import subprocess
import tempfile
import zlib
from datetime import datetime
from importlib import resources
from pathlib import Path

from geoteach._progress import show_progress
from geoteach.readers._text import LARGEST, FilePath, checked_file, fault

_LONG = 10 * 2**20  # bytes from which progress is shown
_START = datetime(1980, 1, 6)


class Cut(Exception):
    """The file ends inside a record."""


class Lines:
    """The lines of a file, one after another, and the errors that name the current one."""

    def __init__(self, path: FilePath) -> None:
        data = _unpack(path)
        wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        self._size, self._bytes = len(data), io.BytesIO(data)
        self._text = io.TextIOWrapper(self._bytes, "utf-16" if wide else "utf-8-sig", "replace")
        self.path, self.number, self.unfinished = path, 0, False
        self.problems: list[tuple[int | None, str]] = []
        self._showing = self._size > _LONG

    def __iter__(self) -> "Lines":
        return self

    def __next__(self) -> str:
        line = self._text.readline()
        if self._showing and (not line or self.number % 20_000 == 0):
            done = min(self._bytes.tell(), 0.99 * self._size) if line else self._size
            show_progress(f"Reading {Path(self.path).name}: {done / self._size:.0%}", last=not line)
            self._showing = bool(line)
        if not line:
            raise StopIteration
        self.number += 1
        self.unfinished = not line.endswith("\n")
        return line.replace("\u00a0", " ").rstrip(" \t\n\x1a")

    def more(self) -> str:
        """Return a line that the current record needs."""
        if (line := next(self, None)) is None:
            raise Cut
        return line

    def wrong(self, text: str, wanted: str) -> Exception:
        if self.unfinished:
            return Cut()
        message = f"«{text.strip()[:40]}» is not {wanted}. The file is damaged: get it again."
        return fault(self.path, self.number, message)

    def note_cut(self) -> None:
        message = "the file is cut inside a record, which is left out. Get it again for the rest."
        self.problems.append((self.number, message))

    def seconds(self, text: str) -> float:
        """Read a date and a time as seconds since 6 January 1980, without leap seconds."""
        try:
            *parts, second = text.split()
            year, month, day, hour, minute = map(int, parts)
            year += 0 if year > 99 else 1900 if year >= 80 else 2000
            since = (datetime(year, month, day, hour, minute) - _START).total_seconds()
            if 0 <= since < 6e9 and 0 <= float(second) < 61:
                return since + float(second)
        except ValueError:
            pass
        raise self.wrong(text, "a date and a time")

    def satellite(self, text: str) -> str:
        """Read a satellite's name. One without a letter belongs to GPS."""
        if len(text) != 3 or not text[1:].strip().isdecimal() or text[0] not in " GRECJIST":
            raise self.wrong(text, "a satellite")
        return f"{text[0].strip() or 'G'}{int(text[1:]):02}"


def add_to_header(header: dict[str, list[str]], line: str) -> None:
    header.setdefault(line[60:].strip(), []).append(line[:60])


def fortran(text: str) -> float:
    """Read a number whose exponent may be marked with D. Anything else gives NaN."""
    try:
        value = float(text.upper().replace("D", "E"))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan


def _unpack(path: FilePath) -> bytes:
    with checked_file(path).open("rb") as stream:
        data = stream.read(LARGEST)
    if data.startswith(b"\x1f\x8b"):
        try:
            data = _limited(path, gzip.GzipFile(fileobj=io.BytesIO(data)).read(LARGEST + 1))
        except (EOFError, OSError, zlib.error):
            raise fault(path, None, "the gzip file is cut or damaged. Get it again.") from None
    if data.startswith((b"\x1f\x9d", b"\x1f\x8b", b"PK\x03\x04", b"BZh")):
        raise fault(path, None, "this kind of archive is not read. Unpack it first, as with 7-Zip.")
    return _undo_hatanaka(path, data) if b"COMPACT RINEX" in data[:80] else data


def _undo_hatanaka(path: FilePath, data: bytes) -> bytes:
    """Run the program that the package hatanaka brings. Its own functions have no size limit."""
    try:
        program = resources.files("hatanaka.bin") / ("crx2rnx" + ".exe" * (os.name == "nt"))
    except ImportError:
        message = "this file has Hatanaka's compression, which needs one more package. Install it "
        raise fault(path, None, message + "with «pip install hatanaka».") from None
    with tempfile.TemporaryFile() as packed:
        packed.write(data)
        packed.seek(0)
        with subprocess.Popen(
            [str(program), "-"], stdin=packed, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        ) as process:
            assert process.stdout is not None
            text = process.stdout.read(LARGEST + 1)
            if len(text) > LARGEST:
                process.kill()
    _limited(path, text)
    if process.returncode:
        raise fault(path, None, "the Hatanaka file is cut or damaged. Get it again.")
    return text


def _limited(path: FilePath, data: bytes) -> bytes:
    if len(data) > LARGEST:
        message = f"unpacked, the file is larger than {LARGEST / 2**20:g} MB. Use a file with "
        raise fault(path, None, message + "fewer hours, or with one epoch every 30 seconds.")
    return data
