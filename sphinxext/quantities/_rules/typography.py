"""Rules for unmarked prose alone. In a role these are keyboard spellings, which the typesetting puts right."""

from collections.abc import Iterator

from .._notation.cursor import raised
from .._notation.edits import Edit
from .._notation.operands import exact, leading_number
from .._notation.quantities.shared_units import may_be_rectangle
from .._notation.tree import Level, Number, Operation, Prefixed, Quantity
from .._notation.units.tree import Unit, WordKind
from .numbers import mark_position
from .registry import Context, Fault, Rule
from .spacing import NO_BREAK_SPACE

decimal_mark = Rule(
    "decimal-mark",
    sources="PN-88/E-01100 § 16; GUM, Zasady pisowni SI",
    reason="Polish, Czech and Slovak write a decimal comma. A number is checked before a unit, its name or a currency, "
    "and in a column of amounts, so versions, dates and sections pass.",
    wrong="2.5 V",
    right="2,5 V",
    roles=False,
    prose=True,
    math=True,
)
flat_exponent = Rule(
    "flat-exponent",
    sources="PN-88/E-01100 § 12, 13",
    reason="The exponent of a unit is raised.",
    wrong="30 m3",
    right="30 m³",
    roles=False,
    prose=True,
)
substitute_character = Rule(
    "substitute-character",
    sources="PN-88/E-01100 § 17; ČSN 01 1301 čl. 34",
    reason="A Latin letter does not stand in for a Greek one or for a sign: u for μ, Ohm for Ω, º for °, x for ×, "
    "+/- for ±.",
    wrong="10 uF",
    right="10 μF",
    roles=False,
    prose=True,
    math=True,
)
hyphen_minus = Rule(
    "hyphen-minus",
    sources="typographic practice",
    reason="A hyphen is shorter than a minus sign, and a line may break after it.",
    wrong="-5 °C",
    right="−5 °C",
    roles=False,
    prose=True,
    optional=True,
)
range_dash = Rule(
    "range-dash",
    sources="typographic practice",
    reason="A range takes an en dash: closed in Polish and Czech, spaced in Slovak.",
    wrong="5-10 A",
    right="5–10 A",
    roles=False,
    prose=True,
    optional=True,
)
breakable_space = Rule(
    "breakable-space",
    sources="ČSN 01 1301 čl. 43",
    reason="A number and its unit stay on one line, which takes a no-break space (U+00A0) between them.",
    wrong="5 A",
    right="5\u00a0A",
    roles=False,
    prose=True,
    optional=True,
)

#: Second code points of the right characters.
_SAME_CHARACTER = str.maketrans({"µ": "μ", "\u2126": "Ω", "\u212a": "K", "\u212b": "Å", "ℓ": "l", "℃": "°C", "℉": "°F"})


@decimal_mark.on(Number)
def _decimal_mark(number: Number, context: Context) -> Iterator[Fault]:
    if number.mark == "." and context.settings.mark == "," and not number.ambiguous and not number.grouped_by:
        yield context.respelled(
            number.start, number.end, "has a decimal point", mark_position(number, context), ".", ","
        )


@flat_exponent.on(Unit)
def _flat_exponent(unit: Unit, context: Context) -> Iterator[Fault]:
    edits = []
    for factor, word in unit.words():
        start = unit.text.index(word.typed, factor.start) + len(word.typed)
        if factor.exponent.lstrip("-").isdigit() and unit.text[start : factor.end] != raised(factor.exponent):
            edits.append(Edit(start, factor.end, raised(factor.exponent)))
    if edits:
        yield context.fixable(0, len(unit.text), "has an exponent on the line", *edits)


@substitute_character.on(Quantity)
def _substitute_in_unit(value: Quantity, context: Context) -> Iterator[Fault]:
    offset = value.end - len(value.unit.text)
    edits = []
    for factor, word in value.unit.words():
        # In English a bare "ohm" is the unit's name, and BTU is as good as Btu.
        typed = word.typed.translate(_SAME_CHARACTER)
        if (
            word.kind is WordKind.SYMBOL
            and (typed != "ohm" or context.settings.language != "en")
            and typed.lower() != word.printed.lower()
        ):
            start = offset + value.unit.text.index(word.typed, factor.start)
            gap = len(value.gap) if word.printed == "°" and word.typed.isalpha() and start == offset else 0
            edits.append(Edit(start - gap, start + len(word.typed), word.printed))
    if edits:
        yield context.fixable(value.start, value.end, "has a substitute character", *edits)


@substitute_character.on(Operation)
def _substitute_operator(operation: Operation, context: Context) -> Iterator[Fault]:
    for operator in operation.operators:
        typed = operator.typed.strip()
        is_cross = typed == "x" and may_be_rectangle(operation, context.settings)
        if is_cross or (operator.sign == "±" and typed != "±"):
            reason = f"has {typed} for {operator.sign}"
            yield context.respelled(operation.start, operation.end, reason, operator.start, typed, operator.sign)


@substitute_character.on(Prefixed)
def _substitute_sign(node: Prefixed, context: Context) -> Iterator[Fault]:
    typed = context.text[node.start : node.operand.start].strip()
    if node.sign == "±" and typed != "±":
        yield context.respelled(node.start, node.end, f"has {typed} for ±", node.start, typed, "±")


@hyphen_minus.on(Number)
def _hyphen_minus(number: Number, context: Context) -> Iterator[Fault]:
    if context.text.startswith("-", number.start):
        yield context.respelled(number.start, number.end, "has a hyphen for a minus sign", number.start, "-", "−")


@range_dash.on(Operation)
def _range_dash(operation: Operation, context: Context) -> Iterator[Fault]:
    dash = operation.operators[0]
    if operation.level is Level.RANGE and dash.typed.strip() == "-":
        low, high = operation.operands
        right = f"{NO_BREAK_SPACE}– " if context.settings.range_dash == "spaced" else "–"
        fault = context.fixable(
            operation.start, operation.end, "has a hyphen in a range", Edit(low.end, high.start, right)
        )
        ends = [exact(number) for number in map(leading_number, operation.operands) if number]
        yield fault if ends == sorted(ends) else fault._replace(fix=())


@breakable_space.on(Quantity)
def _breakable_space(value: Quantity, context: Context) -> Iterator[Fault]:
    if value.gap.strip("\u00a0\u202f") and not value.unit.has_trait("angle"):
        edit = Edit(value.magnitude.end, value.magnitude.end + len(value.gap), NO_BREAK_SPACE)
        fault = context.fault(value.start, value.end, "can break before its unit", "a no-break space, U+00A0")
        yield fault._replace(fix=(edit,))
