"""The ways in which a formula may be miswritten. The rules decide whether each is a fault."""

from typing import NamedTuple

from ..edits import Edit


class Slip(NamedTuple):
    start: int
    end: int
    edits: tuple[Edit, ...] = ()
    doubt: str = ""


class ItalicUnit(Slip):
    """5 mA"""


class ClosedUnit(Slip):
    r"""5\mathrm{V}"""


class ClosedPercent(Slip):
    r"""5\%"""


class BracketedUnit(Slip):
    """5 [V]"""


class BracketedHeading(Slip):
    """U [V]"""


class ItalicIndex(Slip):
    """U_{max}"""


class BareFunction(Slip):
    """cos x"""


class BareComma(Slip):
    """2,5"""


class DecimalPoint(Slip):
    """2.5"""


class Substitute(Slip):
    """2 * 3, 20^o"""
