"""A line such as u(U) = 0,05 V, which gives U that uncertainty from there on."""

import math

from .._catalogue.files import read_toml
from .._notation.tree import Call, Node, walk
from .._settings import Settings
from .names import arguments_of, name_key
from .scales import scale_for
from .sheet import Known, Sheet
from .values import Input

#: An uncertainty that was worked out by hand agrees so far with the one that a value has, which then keeps its inputs.
_AGREEMENT = 1e-6


def measurand(name: Node | None, formula: Node) -> Node | None:
    """The U of u(U). The u(x) = F x/k of a beam is a function of its place."""
    if not isinstance(name, Call) or name_key(name.function) not in ("u", "u_c") or arguments_of(name)[1:]:
        return None
    inner = arguments_of(name)[0]
    key = name_key(inner)
    is_function = key in read_toml("results")["letters"]["coordinates"] and key in map(name_key, walk(formula))
    return inner if key and not is_function else None


def state_uncertainty(name: Node, spread: Known, sheet: Sheet, settings: Settings) -> bool:
    """Whether ``spread`` can be the uncertainty of ``name``. The voltage u(t) is none of a time."""
    key = name_key(name) or ""
    known = sheet.known.get(key)
    if not known or known.value.number.imag or spread.value.number.imag:
        return False
    one = float(scale_for(known.value, known.unit, settings.units).one.number)
    size = abs(float(spread.value.number)) / one
    if spread.unit and spread.unit.has_trait("ratio") and not (known.unit and known.unit.has_trait("ratio")):
        size = abs(float(spread.value.number * known.number.number))
    elif spread.value.dimension != known.value.dimension:
        return False
    if not math.isclose(size, sheet.correlations.combined(known.number.parts), rel_tol=_AGREEMENT):
        source = Input(spread.typed, name, known.unit, known.number.number, size)
        sheet.known[key] = known._replace(
            value=known.value._replace(parts={source: size * one} if size else {}),
            number=known.number._replace(parts={source: size} if size else {}),
            is_restated=True,
        )
    return True
