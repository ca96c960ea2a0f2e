"""A line such as u(U) = 0,05 V, which gives U that uncertainty from there on."""

import math

from .._catalogue.files import read_toml
from .._notation.tree import Call, Node, children
from .._settings import Settings
from .names import arguments_of, name_key, names_uncertainty
from .scales import scale_for
from .sheet import Known, Sheet
from .values import Input

#: An uncertainty that was worked out by hand agrees so far with the one that a value has, which then keeps its inputs.
_AGREEMENT = 1e-6


def measurand(name: Node | None, formula: Node) -> Node | None:
    """The U of u(U). The u(x) = F x/k of a beam is a function of its place."""
    if not isinstance(name, Call) or not names_uncertainty(name):
        return None
    inner = arguments_of(name)[0]
    key = name_key(inner)
    is_function = key in read_toml("results")["letters"]["coordinates"] and key in _keys(formula)
    return inner if key and not is_function else None


def _keys(node: Node) -> set[str | None]:
    """Δx and u(x) are not x."""
    is_whole = name_key(node) and (not isinstance(node, Call) or names_uncertainty(node))
    return {name_key(node)} if is_whole else set[str | None]().union(*map(_keys, children(node)))


def size_for(name: Node, spread: Known, sheet: Sheet, settings: Settings) -> float | None:
    """In the unit of ``name``, if ``spread`` can be its uncertainty. The voltage u(t) is none of a time."""
    known = sheet.known.get(name_key(name) or "")
    if not known or known.value.number.imag or spread.value.number.imag:
        return None
    if spread.unit and spread.unit.has_trait("ratio") and not (known.unit and known.unit.has_trait("ratio")):
        return abs(float(spread.value.number * known.number.number))
    is_alike = spread.value.dimension == known.value.dimension
    return abs(float(spread.value.number)) / _one(known, settings) if is_alike else None


def _one(known: Known, settings: Settings) -> float:
    return float(scale_for(known.value, known.unit, settings.units).one.number)


def state_uncertainty(name: Node, spread: Known, sheet: Sheet, settings: Settings) -> Known:
    """Returns ``spread``, marked if it is now the uncertainty of ``name``."""
    key, size = name_key(name) or "", size_for(name, spread, sheet, settings)
    if size is None or not (known := sheet.known[key]):
        return spread
    if not math.isclose(size, sheet.correlations.combined(known.number.parts), rel_tol=_AGREEMENT):
        source = Input(spread.typed, name, known.unit, known.number.number, size)
        if len(known.number.parts) == 1:
            [(earlier, part)] = known.number.parts.items()
            sheet.correlations.pass_on(earlier, source, 1 if part.real > 0 else -1)
        sheet.known[key] = known._replace(
            value=known.value._replace(parts={source: size * _one(known, settings)} if size else {}),
            number=known.number._replace(parts={source: size} if size else {}),
            is_restated=True,
        )
    return spread._replace(is_uncertainty=True)


def give(name: Node, known: Known, sheet: Sheet, settings: Settings) -> None:
    """A first value with no uncertainty takes one that was stated before it."""
    key = name_key(name) or ""
    waiting = None if key in sheet.known or known.number.parts else sheet.known.get(f"u({key})")
    sheet.give(key, known)
    if waiting and (stated := state_uncertainty(name, waiting, sheet, settings)).is_uncertainty:
        sheet.give(f"u({key})", stated)
