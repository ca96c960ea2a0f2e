"""What holds of TeX, whose authors leave units to the sentence and work bare numbers in any unit."""

import math

from .._notation.tree import Node, Number, Opaque, Operation, Quantity, children, walk
from .._notation.units.sizes import ONE
from .amounts import ZERO
from .evaluation import Clash
from .shapes import EQUALITIES, is_calculation, lone_value, signs_of, units_in
from .verdicts import Mismatch

#: What a result is off by if it is right in another unit: a prefix or a per cent; time, km/h, angles, turns or bytes.
_DECADES = tuple(10.0**power for power in (2, 3, 4, 6, 9, 12))
_FACTORS = (60, 3600, 3.6, 3.6e6, 180 / math.pi, 30 / math.pi, 8)


def is_certain_clash(clash: Clash) -> bool:
    nodes = [node for node in (clash.first, clash.second) if node]
    if any(_has_bare_quantity(node) for node in nodes):
        return False
    return clash.first is None or all(amount.dimension != ONE for amount in clash.amounts)


def _has_bare_quantity(node: Node) -> bool:
    """The 46 of 230 V/46 and the 8 that makes bytes of bits, but not the 2 of 2 · 5 m."""
    if isinstance(node, Number):
        return bool(node.fraction or node.exponent) or len(node.integer) > 1 or node.integer == "8"
    return not isinstance(node, Quantity) and any(map(_has_bare_quantity, children(node)))


def is_certain_mismatch(mismatch: Mismatch) -> bool:
    nodes = mismatch.left.node, mismatch.right.node
    if mismatch.sign not in EQUALITIES or any(isinstance(below, Opaque) for node in nodes for below in walk(node)):
        return False
    if all(isinstance(lone_value(node), Number) for node in nodes) or _may_be_other_algebra(nodes):
        return False  # the 0 = 1 of a proof
    if all(map(units_in, nodes)) and not any(map(_has_bare_quantity, nodes)):
        return True
    left, right = (abs(side.amount.value or ZERO) for side in (mismatch.left, mismatch.right))
    if not left or not right or not any(map(is_calculation, nodes)):
        return True
    ratio = max(left / right, right / left)
    return ratio > 10**13 or not any(
        abs(ratio / factor - 1) < slack for factors, slack in ((_DECADES, 0.05), (_FACTORS, 0.02)) for factor in factors
    )


def _may_be_other_algebra(sides: tuple[Node, Node]) -> bool:
    """Boolean, binary or modular: sums and products of single digits, or of zeros and ones."""
    nodes = [below for side in sides for below in walk(side)]
    digits = [node.integer for node in nodes if isinstance(node, Number) and not node.fraction and not node.exponent]
    operations = [node for node in nodes if isinstance(node, Operation) and set(signs_of(node)) <= set("+·×")]
    is_small = all(len(each) == 1 for each in digits) or set("".join(digits)) <= set("01")
    return is_small and len(digits) + len(operations) == len(nodes)
