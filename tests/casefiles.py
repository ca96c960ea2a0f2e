"""Reading ``cases/``, and comparing HTML by its characters and their styles."""

import unicodedata
from pathlib import Path
from typing import NamedTuple

from bs4 import BeautifulSoup

STYLES = {"i": "i", "var": "i", "b": "b", "u": "u", "sub": "sub", "sup": "sup"}


class Case(NamedTuple):
    role: str
    language: str
    text: str
    expected: str
    rules: frozenset

    def __str__(self):
        return f"{self.role} {self.language} {self.text}"


def read_cases(pattern="*"):
    files = sorted((Path(__file__).parent / "cases").glob(f"{pattern}.tsv"))
    lines = (line for file in files for line in file.read_text(encoding="utf-8").split("\n"))
    rows = (line.split("\t") for line in lines if line and not line.startswith("#"))
    return [Case(*row[:4], frozenset(row[4].split(",")) - {"-"}) for row in rows]


def role_cases():
    return [case for case in read_cases() if case.role not in ("prose", "math")]


def glyphs(html):
    found = []
    for string in BeautifulSoup(html, "html.parser").find_all(string=True):
        if string.find_parent(class_="visually-hidden"):
            continue
        styles = {STYLES[parent.name] for parent in string.parents if parent.name in STYLES}
        for char in string:
            if unicodedata.decomposition(char).startswith("<super>"):
                found.append((unicodedata.normalize("NFKC", char), sorted(styles | {"sup"})))
            else:
                found.append((char, [] if char.isspace() else sorted(styles)))
    return found


def assert_looks_like(html, expected):
    want = glyphs(expected.replace("~", "\u00a0").replace("_", "\u202f"))
    got = glyphs(html)
    spaces = {at for at, (char, _) in enumerate(want) if char == " "}
    assert [(" ", []) if at in spaces and glyph[0].isspace() else glyph for at, glyph in enumerate(got)] == want
