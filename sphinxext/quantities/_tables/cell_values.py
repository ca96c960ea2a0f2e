"""A cell through the pipeline, with what its column says of it."""

from functools import partial
from typing import NamedTuple

from .._engine.compose import compose_fully
from .._engine.result import Typeset
from .._settings import Settings


class CellUnit(NamedTuple):
    """What the number of a cell stands for, though it does not show it."""

    unit: str = ""  #: that it is converted from
    is_limit: bool = False
    is_difference: bool = False


def compose_cell(text: str, unit: CellUnit | None, settings: Settings, checked: bool = True) -> Typeset:
    if not unit:
        return compose_fully(text, "cell", settings, checked)
    from .conversion import process_cell  # a page with no converted table need not load the processing of values

    return compose_fully(text, "cell", settings, checked, partial(process_cell, **unit._asdict()))
