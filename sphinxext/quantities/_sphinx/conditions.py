"""``only``. Builders share their doctrees, so a document is read again for one that prints other blocks of it."""

from collections.abc import Iterable, Set
from contextlib import suppress

from docutils import nodes
from sphinx.addnodes import only
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from .._markup.conditions import EXCLUDED
from .domain import domain

_NOT_OURS = nodes.comment | nodes.raw


def mark_excluded(env: BuildEnvironment, found: Iterable[nodes.Element]) -> None:
    """Only a block that holds one of our nodes matters."""
    ours = domain(env)
    for parent in {id(node.parent): node.parent for node in found if not isinstance(node, _NOT_OURS)}.values():
        while parent is not None:
            if isinstance(parent, only):
                holds = ours.data["conditions"].setdefault(env.docname, {})[parent["expr"]] = _holds(
                    parent["expr"], env
                )
                parent[EXCLUDED] = not holds
            parent = parent.parent


def _holds(expression: str, env: BuildEnvironment) -> bool:
    """Sphinx reports one that it cannot read, and keeps its block."""
    with suppress(Exception):
        return bool(domain(env).builder.tags.eval_condition(expression))
    return True


def read_for_other_tags(app: Sphinx, env: BuildEnvironment, *_: Set[str]) -> list[str]:
    return [
        docname
        for docname, conditions in domain(env).data["conditions"].items()
        if any(_holds(expression, env) != held for expression, held in conditions.items())
    ]
