"""The names under which our roles and directives are known."""

from docutils.parsers.rst import Directive

from .roles import ROLES, OptionsDirective, QuantityRole

DIRECTIVES: dict[str, type[Directive]] = {"qty-options": OptionsDirective}


def role_names() -> dict[str, QuantityRole]:
    """Each role under its short and its long name."""
    return {**ROLES, **{f"qty:{name}": role for name, role in ROLES.items()}}
