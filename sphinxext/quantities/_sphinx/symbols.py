"""Declared symbols across a project.

A document is read without them, since they may stand in one that is read later. Once all are read, the documents are
checked again with them, and a writer typesets with them.
"""

from collections.abc import Iterator

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from .._catalogue.units import standard_units
from .._markup.nodes import quantity
from .._markup.rechecking import check_declared, recheck
from .._markup.reports import Report
from .._markup.symbols import Declared
from .._markup.uses import typeset_quantity
from .._notation.roles import parse_or_none
from .._notation.symbols.identity import symbol_key
from .._settings import resolve
from .config import project
from .domain import domain


def check_again(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Bring the second check up to date, and name the pages that must be written again although they are unchanged."""
    ours = domain(env)
    declarations = ours.refresh()
    rechecked = ours.data["rechecked"]
    if ours.data["checked_with"] != declarations.all:
        ours.data["checked_with"] = declarations.all
        rechecked.clear()
    for docname in ours.data["typeset"].keys() - rechecked.keys() if declarations else ():
        rechecked[docname] = recheck(env.get_doctree(docname), project(env.config).units, declarations)
    # Each builder has pages of its own, and they may date from before another builder's run.
    shown = [(d.declaration, name, d.anchor, [n.pformat() for n in d.description]) for name, d in ours.declared()]
    previous, previous_used = ours.data["written_with"].get(str(app.outdir), ([], frozenset()))
    ours.data["written_with"][str(app.outdir)] = shown, ours.used_keys()
    if shown != previous:
        return sorted(env.found_docs)
    return sorted(ours.data["lists"]) if ours.used_keys() != previous_used else []


def declaration_reports(env: BuildEnvironment) -> Iterator[Report]:
    ours = domain(env)
    used = ours.used_keys()
    for _, declared in ours.declared():
        yield from check_declared(declared, project(env.config).units, ours.declarations, used)


def key_of(target: str) -> str:
    tree = parse_or_none(target, "sym", resolve((), standard_units()))
    return (tree and symbol_key(tree)) or target


def symbol_node(declared: Declared, env: BuildEnvironment) -> quantity:
    return typeset_quantity("sym", declared.declaration.symbol, declared.choices, project(env.config).units)
