"""The 60 of ω = 2π n/60 belongs to a numerical-value equation. With units it would convert them a second time."""

from .._catalogue.files import read_toml
from .._notation.tree import Level, Node, Number, Operation, walk
from .._notation.units.tree import Unit
from .._physics.shapes import names_in
from .evaluation import Evaluation
from .failures import Failure


def refuse_own_conversion(formula: Node, result: Unit | None, evaluation: Evaluation) -> None:
    factors = read_toml("results")["conversion_factors"]
    products = (node for node in walk(formula) if isinstance(node, Operation) and node.level is Level.PRODUCT)
    for number in (each for product in products for each in product.operands if isinstance(each, Number)):
        digits = f"{number.integer}.{number.fraction}".rstrip(".")
        wanted = "" if number.exponent or (digits == "30" and "π" not in names_in(formula)) else factors.get(digits, "")
        units = filter(None, [result, *(source.unit for _, source in evaluation.scales)]) if wanted else ()
        if unit := next((unit for unit in units if _divisor(unit) == wanted), None):
            reason = (
                f"seems to convert {unit.text}, which the units do by themselves; leave it out, or give it a symbol"
            )
            raise Failure(reason, node=number)


def _divisor(unit: Unit) -> str:
    """The unit of time of a speed or a rotational speed."""
    symbols = [word.meanings[0].unit.symbol for _, word in unit.words() if word.meanings]
    if symbols == ["rpm"]:
        return "min"
    is_rate = unit.factors[-1].joint == "/" or unit.factors[-1].exponent == "-1"
    is_speed = all(symbol in read_toml("results")["speeds"] for symbol in symbols[:-1])
    return symbols[-1] if symbols and is_rate and is_speed else ""
