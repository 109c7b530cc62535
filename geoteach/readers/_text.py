"""Step 1, decode: from a file's bytes to text."""

import codecs
import os
import re
import unicodedata
import warnings
from pathlib import Path

FilePath = str | os.PathLike[str]
LARGEST = 256 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The accented letters of the languages that are written in each code page.
_CENTRAL = "áäčďéěíĺľňóôŕřšťúůýž ąćęłńóśźż áéíóöőúüű čćđšž ăâîşţ äöüß"
_WESTERN = "áéíñóúüºª àâæçèéêëîïôœùûüÿ áàâãçéêíóôõúºª àèéìòóù åæøéäö áæðéíóöúýþ"


def fault(path: FilePath, line: int | None, message: str) -> ValueError:
    """Return the error for a place in a file."""
    place = Path(path).name if line is None else f"{Path(path).name}, line {line}"
    return ValueError(f"{place}: {message}")


def doubt(path: FilePath, line: int | None, message: str) -> None:
    """Warn about a place in a file, in the words of a fault."""
    warnings.warn(str(fault(path, line, message)), stacklevel=4)


def checked_file(path: FilePath) -> Path:
    file = Path(path).expanduser()
    if file.is_dir():
        raise fault(path, None, "this is a folder. Name a file in it.")
    if file.stat().st_size > LARGEST:
        raise fault(path, None, "the file is larger than 256 MB. Cut out the part that you need.")
    return file


def read_text(path: FilePath, encoding: str | None = None) -> str:
    return decode(path, encoding)[0]


def decode(path: FilePath, encoding: str | None = None) -> tuple[str, str]:
    """Return a file's text, with a plain newline at the end of each line, and its encoding."""
    with (file := checked_file(path)).open("rb") as stream:
        data = stream.read(file.stat().st_size or LARGEST)  # a pipe has no size
    if data.startswith((b"PK\x03\x04", b"\x1f\x8b")):
        raise fault(path, None, "this is an archive or a spreadsheet. Unpack it, or save as CSV.")
    candidates = [encoding] if encoding else _encodings(data)
    for candidate in candidates:
        try:
            text = data.decode(candidate)
        except LookupError:
            continue
        except UnicodeDecodeError as error:
            if candidate == "utf-8" and _mostly_utf8(data):
                line = data.count(b"\n", 0, error.start) + 1
                raise fault(path, line, "a character here is not UTF-8. Type it again.") from None
            continue
        if "\0" not in text:
            text = text.replace("\ufeff", "").rstrip("\x1a")
            if "\r" in text:
                text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
            if candidate != candidates[0]:
                _warn_of_code_page(path, text)
            return unicodedata.normalize("NFC", text), candidate
    raise fault(path, None, f"this is not text in {' or '.join(candidates)}. Save it as UTF-8.")


def _warn_of_code_page(path: FilePath, text: str) -> None:
    """Windows-1250 is certain if it spells every word, and Windows-1252 fails on one."""

    def spelt(word: str, alphabets: str) -> bool:
        letters = {c for c in word.lower() if not c.isascii() and c not in "°´’”“„–\u00a0"}
        return any(letters <= set(alphabet) for alphabet in alphabets.split())

    words = dict.fromkeys(re.findall(r"[^\x00-@\[-`{-\x7f]+", text))
    pairs = [(word, word.encode("cp1250").decode("cp1252", "replace")) for word in words]
    pairs = [(ours, other) for ours, other in pairs if ours != other]
    foreign = [pair for pair in pairs if not spelt(pair[0], _CENTRAL)]
    if foreign or (pairs and all(spelt(other, _WESTERN) for _, other in pairs)):
        ours, _ = (foreign or pairs)[0]
        latin = any(map(str.isascii, ours))
        readings = (
            f"encoding={page!r} gives «{ours.encode('cp1250').decode(page, 'replace')[:20]}»"
            for page in (["cp1252"] if latin else ["cp1252", "cp1251", "gbk"])
        )
        message = (
            f"«{ours[:20]}» may be garbled. It is read with encoding='cp1250'; "
            f"{', and '.join(readings)}. Name the right encoding, or save the file as UTF-8."
        )
        doubt(path, text.count("\n", 0, text.index(ours)) + 1, message)


def _mostly_utf8(data: bytes) -> bool:
    """A code page seldom makes a valid UTF-8 letter by chance."""
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken > broken


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    for first, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if data[first:400:2].count(0) > len(data[:400]) / 4:
            return [encoding]
    if declared := re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)", data):
        name = declared[1].decode().lower().replace("cp-", "cp")
        if not name.startswith("utf"):
            return [name]
    return ["utf-8", "cp1250"]
