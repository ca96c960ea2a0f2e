"""reStructuredText through docutils, with no Sphinx project round it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from functools import cache, partial
from typing import Any, ClassVar, cast

from docutils import frontend, nodes, utils
from docutils.parsers.rst import Directive, Parser, directives, languages, roles
from docutils.parsers.rst.directives.tables import CSVTable

from ..._markup.lines import lines_of_comment
from ..._markup.prose import ProseReader
from ..._markup.registry import DIRECTIVES, role_names
from ..._markup.roles import AnyOption, placed
from ..document import Document, Include, Seams, Setup, holds_prose, markup_names
from ..links import mark_linked_titles
from ..source import Source, for_parser

#: Sphinx gives these names other meanings or options, and "raw" would reach outside the file.
_SPHINX_OWN = frozenset({"class", "code", "code-block", "sourcecode", "raw"})
_MATH_HEAD = re.compile(r"[^:]*::(?:\s*\n[ \t]+:[\w-]+:.*)*")
_ADORNMENT = re.compile(r"^(([!-/:-@\[-`{-~])\2*|=[= ]+)[ \t]*$", re.MULTILINE)
_DEFAULT_ROLE = re.compile(r"^\.\. default-role::[ \t]*(\S*)", re.MULTILINE)


class _Skipped(Directive):
    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> Sequence[nodes.Node]:
        return [nodes.literal_block("", self.block_text)]


class _Math(_Skipped):
    option_spec: ClassVar[Any] = AnyOption()

    def run(self) -> Sequence[nodes.Node]:
        raw = self.block_text.rstrip()
        head = _MATH_HEAD.match(raw)
        return [placed(nodes.math_block(raw, raw[head.end() if head else 0 :]), self)]


class _Include(_Skipped):
    option_spec: ClassVar[Any] = AnyOption()

    def run(self) -> Sequence[nodes.Node]:
        return [
            nodes.literal_block("", self.block_text, includes=Include("".join(self.arguments), self.options, "rst"))
        ]


class _CsvTable(CSVTable):
    def run(self) -> Sequence[nodes.table | nodes.system_message]:
        found = super().run()
        for table in found:
            table["separator"] = self.options.get("delim", ",")
        return found


class _Container(Directive):
    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar[Any] = AnyOption()

    def run(self) -> Sequence[nodes.Node]:
        node = nodes.container(classes=[self.name], typed=[self.arguments, self.options])
        self.state.nested_parse(self.content, self.content_offset, node)
        return [node]


class _Admonition(_Container):
    optional_arguments = 0


@cache
def _lenient(directive: Any) -> Any:
    """A directive that lets the options of Sphinx and its extensions through."""
    if directive is None or not isinstance(directive.option_spec, dict) or not directive.option_spec:
        return directive
    options = AnyOption()
    options.clear()
    options.update(directive.option_spec)
    return type(directive.__name__, (directive,), {"option_spec": options})


def _unknown_role(name: str, rawtext: str, *args: Any, **kwargs: Any) -> tuple[list[nodes.Node], list[nodes.Node]]:
    return [nodes.literal(rawtext, rawtext)], []


@contextmanager
def _tolerant() -> Iterator[None]:
    """docutils has one table of directives and one of roles, so they are changed for one parse and put back."""
    find_directive, find_role = directives.directive, roles.role
    registered: dict[str, Any] = roles._roles  # type: ignore[attr-defined]
    saved = dict(registered)

    def directive(name: str, language: Any, document: Any) -> tuple[Any, list[Any]]:
        known = {**DIRECTIVES, "math": _Math, "include": _Include, "csv-table": _lenient(_CsvTable)}.get(name) or (
            name not in _SPHINX_OWN and _lenient(cast("Any", find_directive(name, language, document)[0]))
        )
        if known or not holds_prose(name):
            return known or _Skipped, []
        return _Admonition if name in markup_names("admonitions") else _Container, []

    def role(name: str, *args: Any) -> tuple[Any, list[Any]]:
        return find_role(name, *args)[0] or _unknown_role, []

    registered.update(role_names())
    vars(directives)["directive"], vars(roles)["role"] = directive, role
    try:
        yield
    finally:
        vars(directives)["directive"], vars(roles)["role"] = find_directive, find_role
        registered.clear()
        registered.update(saved)


@cache
def _settings() -> Any:
    settings = frontend.get_default_settings(Parser)
    settings.report_level = settings.halt_level = 5
    settings.warning_stream = False
    settings.file_insertion_enabled = settings.raw_enabled = False
    settings.line_length_limit = 10**9
    return settings


def _parsed(text: str, default_role: str) -> nodes.document:
    tree = utils.new_document("<text>", copy(_settings()))
    if default_role:
        # The parser forgets it at the end of each text.
        language = languages.get_language("en")
        roles.register_local_role("", roles.role(default_role, language, 0, tree.reporter)[0])  # type: ignore[arg-type]
    Parser().parse(text, tree)
    return tree


def read(text: str, setup: Setup) -> Document:
    source, text = Source(text), for_parser(text)
    default_role = (_DEFAULT_ROLE.findall(setup.prolog) or [setup.default_role])[-1]
    with _tolerant():
        prolog = _parsed(setup.prolog, "") if setup.prolog else None
        tree = _parsed(text, default_role)
    reader = ProseReader(tree, setup.choices)
    if prolog:
        reader.start_after(prolog)
    blocks = reader.blocks()
    mark_linked_titles([block.passage for block in blocks], text, setup.linked)
    problems = [((node.line or 1) - lines_of_comment(node), problem) for node, problem in reader.problems]
    return Document(
        source,
        text,
        [block.passage for block in blocks],
        partial(_outline, tree),
        problems,
        reader.directives(),
        includes=[node["includes"] for node in tree.findall(nodes.literal_block) if "includes" in node]
        if "include::" in text
        else (),
        expands_tabs=True,
        seams=Seams(_seams(tree, text), for_parser, _is_bound, partial(_names, tree, text)),
    )


def _seams(tree: nodes.Element, text: str) -> list[int]:
    lines = text.split("\n")

    def starts(node: nodes.Element, line: int) -> bool:
        """A directive may hand the paragraphs of its body to its parent."""
        is_apart = 0 < line < len(lines) and not lines[line - 1].strip(" \t")
        return is_apart and lines[line].rstrip() == node.rawsource.partition("\n")[0]

    def within(parent: nodes.Element) -> Iterator[int]:
        for node in parent.children:
            if isinstance(node, nodes.section):
                yield from within(node)
            elif isinstance(node, nodes.paragraph) and starts(node, (node.line or 0) - 1):
                yield (node.line or 0) - 1

    return list(within(tree))


def _is_bound(part: str, whole: str) -> bool:
    """A role may have been defined before it."""
    return "role::" in part.lower() or ("`" in part and "role::" in whole.lower())


def _names(tree: nodes.document, text: str) -> object:
    """The levels of titles follow from their adornments, and a title that is referred to is not fixed."""
    named = [(node["names"], node["dupnames"]) for node in tree.findall(nodes.Element)]
    errors = sum(message["level"] > 2 for message in tree.parse_messages)
    return [each for each in named if any(each)], sorted(tree.refnames), _ADORNMENT.findall(text), errors


def _outline(tree: nodes.document) -> list[object]:
    """The elements in order, and the references that lead nowhere."""
    elements = [(node.tagname, node.get("morecols")) for node in tree.findall(nodes.Element)]
    return [*elements, sorted(name for name in tree.refnames if name not in tree.nameids)]
