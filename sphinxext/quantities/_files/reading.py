"""Bytes to text, such that encoding the text again gives the same bytes."""

import codecs
import os
import re
import stat
import sys
from typing import BinaryIO, NamedTuple

from .._patterns import pattern
from .code_pages import code_page

MAX_BYTES = 20_000_000
STDIN = "-"

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CONTROLS = pattern("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_UTF8_LETTER = re.compile(rb"[\xc3-\xc5][\x80-\xbf]")
#: How each container starts, and what a workbook holds in it: xlsx, ods and xls.
_WORKBOOKS = (
    (b"PK\3\4", b"xl/workbook"),
    (b"PK\3\4", b"opendocument.spreadsheet"),
    (b"\xd0\xcf\x11\xe0", "Workbook".encode("utf-16-le")),
)
WORKBOOK = "it is a workbook; save the sheet as CSV"


class FileError(Exception):
    """A file cannot be used. The message names the cause."""


class TextFile(NamedTuple):
    text: str  #: with its line ends, without a byte-order mark
    encodings: tuple[str, ...]  #: the one that it is read in, and others that it may be in
    mark: bytes = b""
    doubt: str = ""  #: why its letters may be wrong, as the predicate of a sentence

    @property
    def caution(self) -> str:
        """For a command to print."""
        return self.doubt and f"it {self.doubt}, and is read as {self.encodings[0]}; give --encoding"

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


def read_file(path: str, encoding: str | None = None, language: str = "") -> TextFile:
    try:
        if not stat.S_ISREG(os.stat(path).st_mode):
            raise FileError("it is no regular file")
        with open(path, "rb") as file:
            return read_stream(file, encoding, language)
    except OSError as error:
        raise FileError(f"it cannot be read: {error.strerror}") from None


def read_stream(stream: BinaryIO, encoding: str | None = None, language: str = "") -> TextFile:
    data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise FileError(f"it is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    if any(data.startswith(start) and part in data for start, part in _WORKBOOKS):
        raise FileError(WORKBOOK)
    file = _decode(data, encoding, language)
    if _CONTROLS.subn("", file.text)[1] > len(file.text) // 100 + 1:
        raise FileError("it is a binary file")
    return file


def _decode(data: bytes, encoding: str | None, language: str) -> TextFile:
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
        if encoding or _is_damaged_utf8(data[:100_000]):
            line = data[: error.start].count(b"\n") + 1
            raise FileError(f"line {line} is not valid {(encoding or 'utf-8').upper()}") from None
    return _in_code_page(data, language)


def _unmarked_utf16(data: bytes) -> str | None:
    """Text in a Latin script has a zero in most of every second byte."""
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    pairs = min(len(data), 2000) // 2
    if len(data) % 2 or max(even, odd) <= pairs * 0.6 or min(even, odd) > pairs * 0.05:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _is_damaged_utf8(data: bytes) -> bool:
    """In a code page of another script, a few pairs of bytes are letters of UTF-8 by chance."""
    letters = len(_UTF8_LETTER.findall(data))
    return letters > 2 and letters * 2 > data.decode(errors="replace").count("\ufffd")


def _in_code_page(data: bytes, language: str) -> TextFile:
    encodings, doubt = code_page(data, language)
    if not encodings:
        raise FileError(f"it {doubt}; name it with the option encoding")
    return TextFile(data.decode(encodings[0]), encodings, doubt=doubt)
