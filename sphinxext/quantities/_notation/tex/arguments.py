"""What follows a command that is not known, and is no math: its arguments, lengths, keys and drawings."""

from ..._patterns import pattern
from .braces import group_end

_LENGTH = r"(?:[0-9]*[.,]?[0-9]+\s*(?:true ?)?(?:pt|cm|mm|in|em|ex|bp|pc|dd|sp|mu|fil+)|[0-9.]+(?=\\))"
#: After a command such as \vskip, \parindent or \vrule.
LENGTHS = pattern(rf"(?:\s*(?:=|to|at|spread|plus|minus|width|height|depth|by)?\s*[-+]?{_LENGTH})+")
#: The slides on which beamer shows something.
OVERLAY = pattern(r"<[-+.,0-9()]*[-+0-9][-+.,0-9()]*>|<(?:alert|handout|beamer)[^<>\n]*>")
_SURE_LENGTH = pattern(r"\s*=?\s*[-+]?[0-9.,]+\s*(?:pt|em|ex|bp|mu)\b")
_OF_LENGTH = pattern(r"sep\Z|skip|width|height|indent|space|raise|lower|above|shift")
_KEYS = pattern(r"\*?\[[^\[\]]*(?:[A-Za-z]{3} ?=|[0-9](?:pt|em|ex|cm|mm))[^\[\]]*\]|(?:@[^@{\s]*\s*)+")
_DRAWING = pattern(r"\s*(?:\[[^\[\]]*\]\s*)?(?:(?=\{)|[^;]*;?)")


def end_of_arguments(text: str, position: int, name: str) -> int:
    if name in ("eqno", "leqno"):
        return len(text)
    is_length = _OF_LENGTH.search(name) or _SURE_LENGTH.match(text, position)
    for head in (_DRAWING,) if name == "tikz" else (LENGTHS,) if is_length else (OVERLAY, _KEYS):
        if found := head.match(text, position):
            position = found.end()
    while text.startswith("{", position):
        position = group_end(text, position)
    return position
