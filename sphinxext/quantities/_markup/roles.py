"""The roles and ``qty-options``. They only leave nodes; ``typesetting`` does the work once the document is whole."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, TypeVar

from docutils import nodes, utils
from docutils.parsers.rst import Directive
from docutils.parsers.rst.states import Inliner

from .._roles import CALC, ROLE_NAMES, RoleUse
from .._settings import OPTIONS, split_options
from .nodes import UNNAMED, option_change, quantity

_Node = TypeVar("_Node", bound=nodes.Element)


class AnyOption(dict[str, Callable[[str], Any]]):
    """Lets every option through as text. We validate them ourselves, so that one bad option spoils no other."""

    def __init__(self) -> None:
        super().__init__(dict.fromkeys(OPTIONS, _as_text))

    def __missing__(self, name: str) -> Callable[[str], str]:
        return _as_text

    def __contains__(self, name: object) -> bool:
        return True


def _as_text(value: str | None) -> str:
    return "" if value is None else str(value)


def typed_options(options: Mapping[str, Any]) -> dict[str, str]:
    return {name: value for name, value in options.items() if name not in ("class", "classes")}


class QuantityRole:
    def __init__(self, name: str) -> None:
        self.name = name
        self.options = AnyOption()

    def __call__(
        self,
        name: str,
        rawtext: str,
        text: str,
        lineno: int,
        inliner: Inliner,
        options: Mapping[str, Any] | None = None,
        content: Sequence[str] = (),
    ) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        body, own = split_options(utils.unescape(text, restore_backslashes=True))
        node = quantity(rawtext, " ".join(body.split()))
        layers = (typed_options(options) if options else None, own) if options or own else ()
        node.attributes.update(UNNAMED, typed=RoleUse(self.name, body, layers))
        if options:
            classes = options.get("class") or options.get("classes") or ()
            node["classes"] += map(nodes.make_id, classes.split()) if isinstance(classes, str) else classes
        source, node.line = inliner.reporter.get_source_and_line(lineno)
        node.source = str(source) if source else None
        return [node], []


ROLES = {name: QuantityRole(name) for name in (*ROLE_NAMES, CALC)}


def placed(node: _Node, directive: Directive) -> _Node:
    """Give a node the place of its directive."""
    node.source, node.line = directive.state_machine.get_source_and_line(directive.lineno)
    return node


def translatable(text: str, directive: Directive, *parsed: nodes.Node) -> nodes.Node:
    """A node that Sphinx extracts and translates, and later replaces with its children."""
    if text and getattr(directive.state.document.settings, "env", None):
        return placed(nodes.inline(text, "", *(parsed or [nodes.Text(text)]), translatable=True), directive)
    return nodes.inline("", "", *parsed) if parsed else nodes.Text(text)


class OptionsDirective(Directive):
    """Sets options from here to the end of the document."""

    option_spec: ClassVar[AnyOption] = AnyOption()

    def run(self) -> list[nodes.Node]:
        return [placed(option_change(options=dict(self.options)), self)]
