"""Why a result has no number."""

from .._notation.tree import Node

UNSUPPORTED = "cannot be worked out; write values, signs of arithmetic and elementary functions"


class Failure(Exception):
    """The reason continues a sentence that begins with a part of the formula. With no node, that is all of it."""

    def __init__(self, reason: str, rule: str = "no-result", node: Node | None = None) -> None:
        super().__init__(reason)
        self.rule = rule
        self.node = node


class Inherited(Failure):
    """A value that it needs has failed, and that was reported."""

    def __init__(self) -> None:
        super().__init__("")
