"""One formula in the one reading that is worked out: m c(t₂ − t₁) is a product, and ΔT² the square of ΔT."""

from collections.abc import Container

from .._notation.tree import Call, Group, Level, Node, Number, Operation, Operator, Power, Prefixed, Symbol
from .names import arguments_of, name_key
from .trees import is_at, is_quoted, joined, with_children


def as_meant(node: Node, known: Container[str]) -> Node:
    if is_quoted(node) or name_key(node) in known:
        return node
    match node:
        case Symbol(role="constant", core="j" | "i") if node.core in known:
            return node._replace(role="quantity")
        case Power(base=Symbol(role="constant", core="e") as base, exponent=Number()) if "e" in known:
            return node._replace(base=base._replace(role="quantity"))
        case Prefixed(sign="Δ" | "δ" | "d", operand=Power(base=Symbol() as base) as raised):
            name = node._replace(operand=base, end=base.end)
            return as_meant(raised._replace(start=node.start, base=name), known)
        case Call(function=Power(base=Symbol(role="name") as function, exponent=Number(sign="")) as raised):
            if name_key(call := node._replace(function=function)) in known:
                return Power(node.start, node.end, call, raised.exponent)
        case Call() if _is_product(node):
            return _product([node.function, node.argument], known)
        case Power(base=Call() as call) if _is_product(call):
            return _product([call.function, node._replace(start=call.argument.start, base=call.argument)], known)
    meant = with_children(node, lambda child: as_meant(child, known))
    return _flattened(meant) if is_at(meant, Level.PRODUCT) else meant


def _is_product(call: Call) -> bool:
    """U(t) is a value of U, and no product."""
    function = call.function.base if isinstance(call.function, Power) else call.function
    first, *others = arguments_of(call)
    is_plain = others or isinstance(first, Symbol | Number) or is_quoted(first)
    return isinstance(call.argument, Group) and getattr(function, "role", "") != "name" and not is_plain


def _product(factors: list[Node], known: Container[str]) -> Node:
    return joined(Level.PRODUCT, "", [as_meant(factor, known) for factor in factors])


def _flattened(product: Operation) -> Operation:
    """So that a/b(c + d) is seen to read two ways."""
    operands: list[Node] = []
    operators: list[Operator] = []
    for before, operand in zip((None, *product.operators), product.operands, strict=True):
        operators += [before] if before else []
        if is_at(operand, Level.PRODUCT) and not operand.operators[0].end:  # made here, and not typed
            operands += operand.operands
            operators += operand.operators
        else:
            operands.append(operand)
    return product._replace(operands=tuple(operands), operators=tuple(operators))
