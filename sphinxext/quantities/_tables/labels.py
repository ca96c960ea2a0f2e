"""Columns whose digits name or count something, and are no values."""

import re

from .._notation.numbers import SECTION_NUMBER
from .._patterns import pattern
from .headers import Header
from .separated import Record
from .wording import is_value, listed

#: What is a label unless its column names a quantity: 10.2024, 2023/24, 31-150.
_LABEL = pattern(r"[0-9]{1,2}\.(?:19|20)[0-9]{2}|[0-9]+/[0-9]+|[0-9]{2}-[0-9]{3}")
YEAR = pattern(r"(?:19|20)[0-9]{2}")
_WHOLE = pattern("[0-9]+[a-d]?")
_CODE = pattern(r"[0-9]{4,6}|1[0-9] [0-9]{3}|[4-9][.,][68]|1[02][.,]9|1\.[0-9]{4}|[0-9]{2,3}[A-Z][A-Za-z]?[0-9]?")
_COUNT = pattern(r"[0-9]+(?:\s[0-9]{3})*")
_COMMA_FRACTION = pattern("-?[0-9]+,[0-9]+")
_ITEM = pattern(r"[0-9]*(?:\.[0-9]+)*")


def holds_labels(header: Header, cells: list[str]) -> bool:
    """Whether a column has years, dates or codes, whose digits must not be grouped."""
    if header.unit or header.symbol:
        return False
    words = re.findall(r"\w+", header.words.lower())
    if words and words[0] in listed("label_columns"):
        return True
    numbered = _ITEM if words and words[0] in listed("item_columns") else _WHOLE
    is_numbered = all(numbered.fullmatch(cell) for cell in cells if is_value(cell))
    if len(words) == 1 and words[0] in listed("numbered_columns") and is_numbered:
        return True
    if not set(words).isdisjoint(listed("coded_columns")) and all(
        _CODE.fullmatch(cell) for cell in cells if is_value(cell)
    ):
        return True
    return all(YEAR.fullmatch(cell) or _LABEL.fullmatch(cell) for cell in cells if cell)


def holds_items(header: Header, cells: list[str], column: int, rows: list[Record]) -> bool:
    """Where the other columns have decimal commas, 1.1 and 1.10 under a word are two items."""
    if header.unit or header.symbol or not all(SECTION_NUMBER.fullmatch(cell) for cell in cells if cell):
        return False
    others = [cell for row in rows for at, cell in enumerate(row.cells) if at != column]
    return any(map(_COMMA_FRACTION.fullmatch, others)) and not any(map(SECTION_NUMBER.fullmatch, others))


def holds_counts(headers: list[Header], cells: list[str]) -> bool:
    """Whole numbers in pieces, or under words that name no quantity. The main header comes first."""
    if not all(_COUNT.fullmatch(cell) for cell in cells if is_value(cell)):
        return False
    if headers[0].unit or headers[0].symbol:
        return headers[0].unit in listed("numbered_columns")
    words = re.findall(r"[^\W\d_]+", " ".join(each.words for each in headers).lower())
    return bool(words) and set(words).isdisjoint((*listed("quantity_names"), *listed("value_columns")))
