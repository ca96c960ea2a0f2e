"""The names of the roles, and a role as it is typed."""

from typing import NamedTuple

#: Those that have a meaning by themselves. A constant is looked up, and then read as a quantity.
ROLE_NAMES = ("qty", "sym", "unit", "num", "formula", "chem", "constant")
#: These have one only among the values of a document: the role, and the body of the directive.
CALC, CALCULATION = "calc", "calculation"


class RoleUse(NamedTuple):
    role: str
    text: str
    layers: tuple[dict[str, str] | None, ...] = ()  #: the options of a derived role and of this use, as typed
