"""Calculations and the project's declared symbols, which give results their units.

A document is read with the declarations that are known so far. If one that is read later brings others, or a
declaration has changed since the last build, the document is read once more.
"""

from collections.abc import Iterable

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from .._declarations import Declaration, Declarations
from .domain import domain


def _units(declarations: Iterable[Declaration]) -> dict[str, str]:
    return {key: each.unit for key, each in Declarations(declarations).by_key.items()}


def among_declarations(env: BuildEnvironment, docname: str, own: list[Declaration]) -> Declarations:
    """Those of all documents in their order, with this one's own. They are noted as what it was read with."""
    ours = domain(env)
    by_document = {name: [each.declaration for each in found] for name, found in ours.data["symbols"].items()}
    known = [each for _, found in sorted({**by_document, docname: own}.items()) for each in found]
    ours.data["calculations"][docname] = _units(known)
    return Declarations(known)


def read_again(app: Sphinx, env: BuildEnvironment) -> list[str]:
    ours = domain(env)
    units = _units(each.declaration for _, each in ours.declared())
    outdated = sorted(name for name, used in ours.data["calculations"].items() if used != units)
    for docname in outdated:
        app.events.emit("env-purge-doc", env, docname)
        env.clear_doc(docname)
        with logging.suppress_logging():  # it has warned once
            app.builder.read_doc(docname)
        ours.data["calculations"][docname] = units
    return outdated
