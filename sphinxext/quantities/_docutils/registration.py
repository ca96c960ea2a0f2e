"""Our roles and directives in docutils' own tables."""

from collections.abc import Mapping
from typing import Any

from docutils import nodes
from docutils.parsers.rst import Directive, directives, roles

from .._configuration import from_keywords
from .._markup.registry import DIRECTIVES, role_names
from .._markup.roles import QuantityRole
from .._notation.units.own import unit_table
from .transforms import Defaults, schedule


def register(options: Mapping[str, object]) -> None:
    given = from_keywords(options)
    if given.problems:
        raise ValueError("; ".join(problem.message for problem in given.problems))
    install(Defaults(given.choices, unit_table(given.units)))


def install(defaults: Defaults) -> None:
    """docutils has no table of transforms, so each role and directive asks for ours in its own document."""
    for name, role in role_names().items():
        roles.register_local_role(name, _Role(role.name, defaults))
    for name, directive in DIRECTIVES.items():
        directives.register_directive(name, _scheduling(directive, defaults))


class _Role(QuantityRole):
    def __init__(self, name: str, defaults: Defaults) -> None:
        super().__init__(name)
        self.defaults = defaults

    def __call__(self, name: str, rawtext: str, text: str, lineno: int, inliner: Any, *args: Any, **kwargs: Any) -> Any:
        schedule(inliner.document, self.defaults)
        return super().__call__(name, rawtext, text, lineno, inliner, *args, **kwargs)


def _scheduling(directive: type[Directive], defaults: Defaults) -> type[Directive]:
    def run(self: Directive) -> list[nodes.Node]:
        schedule(self.state.document, defaults)
        return list(directive.run(self))

    return type(directive.__name__, (directive,), {"run": run})
