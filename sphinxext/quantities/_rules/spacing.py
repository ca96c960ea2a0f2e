"""Rules for the space between a number and its unit."""

from collections.abc import Iterator

from .._notation.edits import Edit
from .._notation.tree import Quantity
from .registry import Context, Fault, Rule

NO_BREAK_SPACE = "\u00a0"

missing_space = Rule(
    "missing-space",
    sources="ČSN 01 1301 čl. 16, 43; GUM, Zasady pisowni SI",
    reason="A value is a number times a unit, and a space stands for that product. In Czech the closed-up form is an "
    "adjective, which the adjective option allows.",
    wrong="230V",
    right="230 V",
    repaired=True,
    prose=True,
    math=True,
)
percent_space = Rule(
    "percent-space",
    sources="GUM, Zasady pisowni SI; ČSN 01 1301 čl. 43",
    reason="The signs % and ‰ are spaced like any unit. Many Polish editors close them up: for that style, turn the "
    "percent_space option off.",
    wrong="10%",
    right="10 %",
    repaired=True,
    prose=True,
    math=True,
)
angle_space = Rule(
    "angle-space",
    sources="GUM, Zasady pisowni SI; ČSN 01 1301 čl. 43",
    reason="The raised signs of a plane angle, °, ′ and ″, follow the number directly. The degree Celsius is spaced.",
    wrong="30 °",
    right="30°",
    repaired=True,
    prose=True,
)


def _closed_up(value: Quantity, context: Context) -> bool:
    settings = context.settings
    exempt = settings.input_charset or value.unit.has_trait("angle") or value.unit.factors[0].joint == "/"
    return not (value.gap or exempt or (settings.adjective and not settings.adjective_space))


def _add_space(value: Quantity, context: Context, reason: str) -> Fault:
    word = value.unit.factors[0].word
    if word and word.meanings and " " in word.typed and not context.prose:  # 20° C
        edit = Edit(value.magnitude.end, value.magnitude.end + len(word.typed), NO_BREAK_SPACE + word.printed)
        return context.fixable(value.start, value.end, reason, edit)
    return context.fixable(
        value.start, value.end, reason, Edit(value.magnitude.end, value.magnitude.end, NO_BREAK_SPACE)
    )


@missing_space.on(Quantity)
def _missing_space(value: Quantity, context: Context) -> Iterator[Fault]:
    if _closed_up(value, context) and not value.unit.has_trait("ratio"):
        yield _add_space(value, context, "has no space before the unit")


@percent_space.on(Quantity)
def _percent_space(value: Quantity, context: Context) -> Iterator[Fault]:
    if _closed_up(value, context) and value.unit.has_trait("ratio") and context.settings.percent_space:
        yield _add_space(value, context, f"has no space before {value.unit.text[0]}")


@angle_space.on(Quantity)
def _angle_space(value: Quantity, context: Context) -> Iterator[Fault]:
    # "30 deg" is a keyboard spelling, and "30 °/s" a compound unit that is written both ways.
    if (
        value.gap
        and value.unit.has_trait("angle")
        and len(value.unit.factors) == 1
        and not value.unit.text[0].islower()
    ):
        gap = Edit(value.magnitude.end, value.magnitude.end + len(value.gap), "")
        if not value.unit.bracketed and not context.settings.input_charset:
            yield context.fixable(value.start, value.end, "has a space before the sign of an angle", gap)
