"""Rules for the symbols of quantities."""

from collections.abc import Iterator

from .._catalogue.symbols import POLISH_INDICES
from .._notation.edits import Edit
from .._notation.symbols.indices import index_text
from .._notation.tree import Symbol
from .._patterns import pattern
from .registry import Context, Fault, Rule

#: Vcc and R1, but neither BMI, yield nor HEB200.
_WITH_INDEX = pattern(r"[A-Z][a-z]{1,3}|[A-Za-z][0-9]{1,2}")

long_symbol = Rule(
    "long-symbol",
    sources="PN-88/E-01100 § 1; ČSN 01 1301 čl. 12",
    reason="The symbol of a quantity is one letter; in italics several letters would read as a product, so they are "
    "set upright. Characteristic numbers such as Re and Nu pass, and so do pH and a declared symbol.",
    wrong="THD = 5 %",
    right="d_THD = 5 %",
    uses_declarations=True,
)
index_language = Rule(
    "index-language",
    sources="PN-88/E-01100 § 20.1, table IV",
    reason="The indices we, wy, zn and sk are cut from Polish words and belong in Polish texts only.",
    wrong="U_we = 5 V",
    right="U_in = 5 V",
    language="en",
)
time_index = Rule(
    "time-index",
    sources="PN-88/E-01100 § 4",
    reason="The index t can be taken for a derivative by time, so a quantity that varies in time takes t as an "
    "argument. The rule is optional because t also stands for total and tangential.",
    wrong="Phi_t",
    right="Phi(t)",
    role="sym",
    optional=True,
)
nested_index = Rule(
    "nested-index",
    sources="ČSN 01 1301 čl. 24; PN-88/E-01100 § 20.6",
    reason="An index of an index is hard to read, and is used only where one level will not do.",
    wrong="alpha_{R_m}",
    right="alpha_{*R*m}",
    role="sym",
    optional=True,
)


@long_symbol.on(Symbol)
def _long_symbol(symbol: Symbol, context: Context) -> Iterator[Fault]:
    if symbol.role == "long" and symbol.core not in context.settings.symbols.by_key:
        core = symbol.core
        example = f', as in "{core[0]}_{core[1:]}"' if _WITH_INDEX.fullmatch(core) and not symbol.lower else ""
        ways = [f"one letter with an index{example},", "a name outside the role"]
        if core in context.settings.units.usual_spellings:
            ways.append("a number before it if it is a unit")
        elif core.isalpha() and len(core) == 2:
            ways.append(f'"{" ".join(core)}" for a product')
        yield context.fault(symbol.start, symbol.end, "is longer than one letter", *ways)


@index_language.on(Symbol)
def _index_language(symbol: Symbol, context: Context) -> Iterator[Fault]:
    for part in symbol.lower if context.settings.language != "pl" else ():
        if part.text in POLISH_INDICES and not part.style:
            at = context.text.rindex(part.text, symbol.start, symbol.end)
            right = context.quote(symbol.start, symbol.end, Edit(at, at + len(part.text), POLISH_INDICES[part.text]))
            yield context.fault(symbol.start, symbol.end, "has a Polish index", right)


@time_index.on(Symbol)
def _time_index(symbol: Symbol, context: Context) -> Iterator[Fault]:
    if index_text(symbol.lower) == "t" and symbol.lower[0].style != "upright":
        ways = f'"{symbol.core}(t)" for a function of time', f'{symbol.core}_"t" for another meaning'
        yield context.fault(symbol.start, symbol.end, "can be taken for a derivative", *ways)


@nested_index.on(Symbol)
def _nested_index(symbol: Symbol, context: Context) -> Iterator[Fault]:
    if any(part.symbol for part in symbol.lower):
        level = (f"*{part.text}*{index_text(part.symbol.lower)}" if part.symbol else part.text for part in symbol.lower)
        yield context.fault(
            symbol.start, symbol.end, "has an index in an index", f'"{symbol.core}_{{{"".join(level)}}}"'
        )
