"""What the text of one cell is, and the words that tables use."""

from functools import cache

from .._catalogue.files import read_toml
from .._patterns import pattern

#: 1/T and 1000/T (1/K) are headings, though.
STARTS_AS_NUMBER = pattern(
    r"(?!(?:1|1000|10\^[0-9]|10[³⁴⁶])/[^\W\dshmldg](?:_\w+)?(?:$| ?[(\[]))(?:[-−–+±~<>≤≥≈(]{0,2}|\+/-) ?[.,]?[0-9]"
)
DATE_OR_TIME = pattern(
    r"[0-9]{1,4}([-./]) ?[0-9]{1,2}\1 ?[0-9]{1,4}|[0-9]{4}-[0-9]{2}\b|(?:19|20)[0-9]{2}[-–/](?:19|20)[0-9]{2}$|"
    r"[0-9]+:[0-9]|[0-9]{1,2}([- ])[^\W\d]{3,12}\2(?:19|20)[0-9]{2}\b"
)
_ORDINAL_OR_CODE = pattern(r"[0-9]+\.(?: |$)|0[0-9]|[0-9]{2,}E[0-9]+$")  # programs write no number as 12E3


@cache
def listed(*keys: str) -> tuple[str, ...]:
    """A list in ``tables.toml``."""
    found = read_toml("tables")
    for key in keys:
        found = found[key]
    return tuple(found.split() if isinstance(found, str) else found)


def is_value(cell: str) -> bool:
    return bool(STARTS_AS_NUMBER.match(cell)) and not DATE_OR_TIME.match(cell) and not _ORDINAL_OR_CODE.match(cell)


def may_be_value(cell: str) -> bool:
    return bool(STARTS_AS_NUMBER.match(cell)) or cell.lower() in listed("missing_values")


def filled(cells: list[str]) -> int:
    """The number of cells up to the last that is not empty."""
    return max((at for at, cell in enumerate(cells, 1) if cell), default=0)


def is_words(cell: str, among_values: bool = False) -> bool:
    """Whether there is something to translate."""
    return any(map(str.isalpha, cell)) and not DATE_OR_TIME.match(cell) and not (among_values and is_value(cell))
