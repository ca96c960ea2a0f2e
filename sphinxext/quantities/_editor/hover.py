"""What is said of a place: its role as typeset, its declared symbols, and the rules of its findings."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .._configuration import with_options
from .._declarations import Declaration
from .._engine.compose import compose, set_tree
from .._manuscript.checking import Checked, declarations_in
from .._manuscript.places import Place, locate
from .._notation.roles import GRAMMARS, parse_or_none
from .._notation.symbols.identity import symbol_uses, with_legend
from .._notation.tree import Node
from .._roles import CALC, CALCULATION, RoleUse
from .._rules import RULES, Rule
from .._settings import Settings, resolve

_MOST_SYMBOLS = 12
_ONLY = re.compile(r"\.\. +(?:only|ifconfig)::|\{(?:only|ifconfig)\}")


class Block(NamedTuple):
    text: str
    is_verbatim: bool = False  #: as all of an author's text is


class Hover(NamedTuple):
    blocks: list[Block]
    start: Place
    end: Place

    def as_text(self) -> str:
        return "\n\n".join(block.text for block in self.blocks)

    def as_markdown(self) -> str:
        return "\n\n".join(_fenced(text) if is_verbatim else _escaped(text) for text, is_verbatim in self.blocks)


def _fenced(text: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}text\n{text}\n{fence}"


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*\[\]<&~$]|(?<!\w)_|_(?!\w)", r"\\\g<0>", text)


def hover_at(place: Place, checked: Checked) -> Hover | None:
    parts = [*_on_role(place, checked), *_on_declaration(place, checked), *_on_findings(place, checked)]
    blocks = [block for part in parts for block in part.blocks]
    return parts[0]._replace(blocks=blocks) if blocks else None


def _on_findings(place: Place, checked: Checked) -> Iterator[Hover]:
    here = (found for found in checked.findings if found.start <= place < (found.start.line, found.end))
    for name, found in {found.finding.rule: found for found in here}.items():
        yield Hover(_explained(RULES[name]), found.start, Place(found.start.line, found.end))


def _explained(rule: Rule) -> list[Block]:
    gap = "\n" if "\n" in rule.wrong + rule.right else " "
    source = f" Source: {rule.sources}." if rule.sources else ""
    return [
        Block(f"{rule.name}: {rule.reason}{source}"),
        Block(f"Wrong:{gap}{rule.wrong}\nRight:{gap}{rule.right}", True),
    ]


def _on_declaration(place: Place, checked: Checked) -> Iterator[Hover]:
    for declaration, _, typed in declarations_in(checked.document, checked.job):
        if declaration and typed.line - 1 == place.line:
            described = _described(declaration, checked.job.in_force(typed.choices)[1])
            end = Place(place.line, len(checked.document.source.lines[place.line]))
            yield Hover([Block(described, True)], Place(place.line, 0), end)


def _described(declaration: Declaration, settings: Settings) -> str:
    name = f" – {declaration.name}" if declaration.name else ""
    unit = f" ({compose(declaration.unit, 'unit', settings).text})" if declaration.unit else ""
    return compose(declaration.symbol, "sym", settings).text + name + unit


def _on_role(place: Place, checked: Checked) -> Iterator[Hover]:
    document = checked.document
    with_roles = {at for at, passage in enumerate(document.passages) if any(piece.role for piece in passage.pieces)}
    for at, places in locate(document, with_roles).items():
        for index, piece in enumerate(places.passage.pieces):
            if not piece.role:
                continue
            start, last = places.of_piece(index, 0), places.of_piece(index, len(piece.raw.rstrip()) - 1)
            if start and (name := re.search(r"\{[\w:-]+\}\Z", document.source.lines[start.line][: start.column][-80:])):
                start = start._replace(column=start.column - len(name[0]))
            if start and last and start <= place <= last:
                yield Hover(_typeset(piece.role, at, index, checked), start, Place(last.line, last.column + 1))


def _typeset(use: RoleUse, at: int, index: int, checked: Checked) -> list[Block]:
    choices, settings = checked.job.in_force(checked.document.passages[at].choices)
    tree: Node | None
    notes: list[Block] = []
    if use.role in (CALC, CALCULATION):
        done = checked.calculated.roles.get(at, {}).get(index)
        if not done or not done.tree:
            return []
        tree, settings = done.tree, resolve(done.choices, settings.units, settings.symbols)
        text = set_tree(tree, done.role, settings).text
        if checked.document.includes or _ONLY.search(checked.document.source.text):
            notes = [Block("The build may differ: this is worked out with every only block, and with no include.")]
    else:
        settings = resolve(with_options(choices, *use.layers)[0], settings.units, settings.symbols)
        text = compose(use.text, use.role, settings).text
        tree = parse_or_none(use.text, use.role, settings) if use.role in GRAMMARS else None
    uses = symbol_uses(tree, with_legend(tree, settings).symbols) if tree else ()
    declared = list(dict.fromkeys(declaration for _, declaration in uses if declaration))[:_MOST_SYMBOLS]
    lines = "\n".join(_described(declaration, settings) for declaration in declared)
    return [Block(each, True) for each in (text, lines) if each.strip()] + notes
