"""Bytes to text, such that encoding the text again gives the same bytes."""

import codecs
import os
import re
import stat
import sys
from typing import BinaryIO, NamedTuple

from .._patterns import pattern

MAX_BYTES = 20_000_000
STDIN = "-"

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CODE_PAGES = ("cp1250", "iso8859-2")
_CONTROLS = pattern("[\x00-\x08\x0e-\x19\x1c-\x1f]")
#: What tells the two code pages apart: their letters inside words, and signs beside numbers.
_PLAUSIBLE = pattern(
    r"(?<=[^\W\d])[ąśźšžťľ]|(?!ľ\w\b|ľ[A-Z])[śźšžťľĄŚŹŠŽŤĽ](?=[^\W\d])|± ?[0-9]|[0-9]\s?µ|µ\w\b|© |[„”–—…]"
)
#: Letters that both code pages share and that show the language, with those of the other language.
_FOREIGN = {pattern("[ęłńżćĘŁŃŻĆ]"): pattern("[šžťľŠŽŤĽ]"), pattern("[ěřčůýáíĚŘČÝÁÍ]"): pattern("[ąśźĄŚŹ]")}
_UTF8_LETTER = re.compile(rb"[\xc3-\xc5][\x80-\xbf]")


class FileError(Exception):
    """A file cannot be used. The message names the cause."""


class TextFile(NamedTuple):
    text: str  #: with its line ends, without a byte-order mark
    encodings: tuple[str, ...]  #: more than one if its bytes mean the same in each
    mark: bytes = b""
    is_guess: bool = False  #: another code page gives other letters, and is as likely

    def can_hold(self, text: str) -> bool:
        try:
            return len({text.encode(encoding) for encoding in self.encodings}) == 1
        except UnicodeEncodeError:
            return False

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.encodings[0])


def read_input(path: str, encoding: str | None = None) -> TextFile:
    """A file that is named on the command line."""
    return read_stream(sys.stdin.buffer, encoding) if path == STDIN else read_file(path, encoding)


def read_file(path: str, encoding: str | None = None) -> TextFile:
    try:
        if not stat.S_ISREG(os.stat(path).st_mode):
            raise FileError("it is no regular file")
        with open(path, "rb") as file:
            return read_stream(file, encoding)
    except OSError as error:
        raise FileError(f"it cannot be read: {error.strerror}") from None


def read_stream(stream: BinaryIO, encoding: str | None = None) -> TextFile:
    data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise FileError(f"it is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    file = _decode(data, encoding)
    if _CONTROLS.subn("", file.text)[1] > len(file.text) // 100 + 1:
        raise FileError("it is a binary file")
    return file


def _decode(data: bytes, encoding: str | None) -> TextFile:
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    encoding = _MARKS.get(mark) or encoding or _unmarked_utf16(data)
    try:
        if encoding:
            encoding = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le"}.get(codecs.lookup(encoding).name, encoding)
        return TextFile(data[len(mark) :].decode(encoding or "utf-8"), (encoding or "utf-8",), mark)
    except LookupError:
        raise FileError(f'there is no encoding "{encoding}"; write, for example, cp1250 or iso8859-2') from None
    except UnicodeDecodeError as error:
        if b"\0" in data and not mark:
            raise FileError("it is a binary file") from None
        if encoding or len(_UTF8_LETTER.findall(data[:100_000])) > 2:
            line = data[: error.start].count(b"\n") + 1
            raise FileError(f"line {line} is not valid {(encoding or 'utf-8').upper()}") from None
    return _in_code_page(data)


def _unmarked_utf16(data: bytes) -> str | None:
    """Text in a Latin script has a zero in most of every second byte."""
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    pairs = min(len(data), 2000) // 2
    if len(data) % 2 or max(even, odd) <= pairs * 0.6 or min(even, odd) > pairs * 0.05:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _in_code_page(data: bytes) -> TextFile:
    readings = {}
    for name in _CODE_PAGES:
        text = data.decode(name, errors="replace")
        if not re.search("[\ufffd\x80-\x9f]", text):
            readings[name] = text
    if not readings:
        raise FileError(
            "its encoding is none of UTF-8, UTF-16, cp1250 and ISO 8859-2; name it with the option encoding"
        )
    scores = {text: _plausibility(text) for text in readings.values()}
    best = max(scores, key=scores.__getitem__)
    is_guess = list(scores.values()).count(scores[best]) > 1
    return TextFile(best, tuple(name for name, text in readings.items() if text == best), is_guess=is_guess)


def _plausibility(text: str) -> int:
    unlikely = [foreign for own, foreign in _FOREIGN.items() if own.search(text)]
    return len(_PLAUSIBLE.findall(text)) - (len(unlikely[0].findall(text)) if len(unlikely) == 1 else 0)
