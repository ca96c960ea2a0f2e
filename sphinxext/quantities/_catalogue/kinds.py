"""Kinds of quantity that share a dimension, and the units and symbols that tell them apart."""

from functools import cache

from .files import read_toml

ANGLE, FREQUENCY, RATIO, REVOLUTIONS = "an angle", "frequency", "a ratio", "revolutions"
ANGULAR_FREQUENCY, DIFFERENCE, UNCERTAINTY = "angular frequency", "difference", "uncertainty"


@cache
def _by_member(table: str) -> dict[str, str]:
    return {member: kind for kind, members in read_toml("kinds")[table].items() for member in members}


def kind_of_unit(name: str) -> str:
    return _by_member("kinds").get(name, "")


def kind_of_symbol(core: str) -> str:
    """A word in place of a symbol, such as "hysteresis", says what it says in the heading of a table."""
    is_word = len(core) > 4 and core.lower().startswith(tuple(read_toml("tables")["differences"]["stems"].split()))
    return _by_member("symbols").get(core, DIFFERENCE if is_word else "")


def kind_of_index(index: str) -> str:
    """Data sheets write T_HYS and T_SD(hys) too."""
    kinds = _by_member("indices")
    last = index.rstrip(")").rpartition("(")[2].rpartition(",")[2]
    return kinds.get(index) or (kinds.get(last.lower(), "") if last[2:] else "")


def rival_kinds() -> list[list[str]]:
    return list(read_toml("kinds")["rivals"]["rows"])


def holds_solid_angle(name: str) -> bool:
    return name in read_toml("kinds")["solid_angle"]
