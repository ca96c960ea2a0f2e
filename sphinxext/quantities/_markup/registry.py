"""The names under which our roles and directives are known."""

from docutils.parsers.rst import Directive

from .equations import CalcDirective, EquationDirective
from .reference import ReferenceDirective
from .roles import ROLES, OptionsDirective, QuantityRole
from .symbol_lists import SymbolsDirective
from .symbols import SymbolDirective
from .value_tables import TableDirective

DIRECTIVES: dict[str, type[Directive]] = {
    "qty-calc": CalcDirective,
    "qty-equation": EquationDirective,
    "qty-options": OptionsDirective,
    "qty-reference": ReferenceDirective,
    "qty-symbol": SymbolDirective,
    "qty-symbols": SymbolsDirective,
    "qty-table": TableDirective,
}


def role_names() -> dict[str, QuantityRole]:
    """Each role under its short and its long name."""
    return {**ROLES, **{f"qty:{name}": role for name, role in ROLES.items()}}
