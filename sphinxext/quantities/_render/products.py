"""The sign of a product. Beside a decimal point it is no dot (PN-88 § 17)."""

from .._notation.symbols.upper_indices import ARRAYS
from .._notation.tree import Level, Node, Operation, Prefixed, Symbol, walk
from .._settings import Settings
from .boxes import Fraction, Glyphs, Kind, Radical, Row, Scripts, Tall


def with_crosses(operation: Operation, rows: list[Row], settings: Settings) -> Operation:
    """``rows`` are the operands. Between vectors a cross is another product, so there the dot stays."""
    if operation.level is not Level.PRODUCT or settings.mark != "." or not any(map(_has_point, rows)):
        return operation
    vectors = [_has_vector(operand) for operand in operation.operands]
    operators = (
        operator._replace(sign="×") if operator.sign == "·" and not _joins_vectors(vectors, at) else operator
        for at, operator in enumerate(operation.operators)
    )
    return operation._replace(operators=tuple(operators))


def _joins_vectors(vectors: list[bool], at: int) -> bool:
    return vectors[at] or vectors[at + 1] or (any(vectors[:at]) and any(vectors[at + 1 :]))


def _has_point(row: Row) -> bool:
    return any(
        (isinstance(box, Glyphs) and box.kind is Kind.NUMBER and "." in box.text)
        or (isinstance(box, Scripts) and _has_point(box.base))
        or (isinstance(box, Fraction) and _has_point(box.flat))
        or (isinstance(box, Radical | Tall) and _has_point(box.content))
        for box in row
    )


def _has_vector(operand: Node) -> bool:
    return any(
        (isinstance(node, Symbol) and (node.core == "∇" or not ARRAYS.isdisjoint(node.marks)))
        or (isinstance(node, Prefixed) and node.sign == "∇")
        for node in walk(operand)
    )
