"""The dialect of Markdown that is read: that of MyST, GitHub, Jupyter and the generators of static sites."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.myst_blocks import myst_block_plugin
from mdit_py_plugins.myst_role import myst_role_plugin

from .._prose.passages import OPAQUE
from .document import holds_prose
from .source import FIRST_MARK

#: Liquid and Hugo blocks of code, their other tags, and the links of wikis.
_NOT_MARKDOWN = re.compile(
    r"(?<!`)\{(?:%-?|\{<)\s*(highlight|comment)\b(?s:.{0,50000}?)(?:end|/)\s*\1\s*(?:-?%|>\})\}"
    r"|(?<!`)\{%[^`%]{0,2000}%\}|(?<![`\[])\[\[[^\[\]\n`]{1,200}\]\](?![(\]])"
)
#: Math that MathJax finds wherever it stands, though a line of it may look like a list or a heading.
_DISPLAY = re.compile(
    r"(?P<code>(?<!`)(`+)[^`\n]{1,500}\2)|(?<!\\)(?:\$\$(?P<dollars>[^`]{1,5000}?)\$\$|\\\((?P<round>[^\n`]{1,500}?)\\\)"
    r"|^\\\[(?P<square>\n[^`]{1,2000}?)\\\]|(?P<environment>\\begin\{([a-zA-Z]+\*?)\}[^`]{0,5000}?\\end\{\7\}))",
    re.MULTILINE,
)
_FENCE = re.compile(
    r"^[ \t>]*(?:[-*+] +|[0-9]+\. +)?(`{3,}|~{3,}|:{3,})[ \t]*(?:\{([\w:-]+)\})?([^`\n]*)$", re.MULTILINE
)
_DEEPEST = 200
_DOLLARS = re.compile(r"\$((?:[^$\\]|\\.){1,2000})\$(?![0-9$])", re.DOTALL)
_PRICE = re.compile(r"[0-9][0-9.,]*[kKmM]?\b[^\\^_=]*\Z")
_TEX = re.compile(r"[\\^_=<>]")


@cache
def parser() -> MarkdownIt:
    markdown = (
        MarkdownIt("commonmark", {"maxNesting": _DEEPEST}).enable(["table", "strikethrough"]).disable("text_join")
    )
    markdown.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
    markdown.use(footnote_plugin, inline=False, move_to_end=False, always_match_refs=True)
    for plugin in (amsmath_plugin, colon_fence_plugin, myst_block_plugin, myst_role_plugin):
        markdown.use(plugin)
    markdown.inline.ruler.after("math_inline", "loose_math", _loose_math)
    return markdown


class Display(NamedTuple):
    text: str
    line: int  #: from 0
    column: int


class _Fence(NamedTuple):
    marks: str
    directive: str
    holds_code: bool


def masked(text: str, first_line: int, displays: dict[str, Display]) -> str:
    """The text for the parser. Its displayed math is added to ``displays``, each under its mark."""
    if any(start in text for start in ("{%", "{{<", "[[")):
        text = _NOT_MARKDOWN.sub(lambda found: re.sub(r"\S", OPAQUE, found[0]), text)
    if "$$" not in text and "\\" not in text:
        return text
    parts: list[str] = []
    position, line = 0, first_line
    for start, end in _outside_code(text):
        for found in _DISPLAY.finditer(text, start, end):
            kind = next(name for name, content in found.groupdict().items() if content)
            line_start = text.rfind("\n", 0, found.start()) + 1
            if (
                kind == "code"
                or len(displays) > 0xFFFF
                or ("\n" in found[0] and text[line_start : found.start()].lstrip(" ").startswith(">"))
            ):
                continue
            line += text.count("\n", position, found.start())
            mark = chr(FIRST_MARK + len(displays))
            displays[mark] = Display(found[kind], line, found.start(kind) - line_start)
            parts += text[position : found.start()], mark, re.sub(r"\S", OPAQUE, found[0][1:])
            position, line = found.end(), line + found[0].count("\n")
    return "".join(parts) + text[position:]


def _outside_code(text: str) -> Iterator[tuple[int, int]]:
    """The stretches between fences, but for those in which a fence holds code."""
    return ((start, end) for start, end, fences in _between_fences(text) if not (fences and fences[-1].holds_code))


def innermost_directive(text: str) -> str:
    """Of those that are still open at the end of a text."""
    *_, (_, _, fences) = _between_fences(text)
    return next((fence.directive for fence in reversed(fences) if fence.directive), "")


def _between_fences(text: str) -> Iterator[tuple[int, int, tuple[_Fence, ...]]]:
    """Each stretch, with the fences that are open round it."""
    fences: tuple[_Fence, ...] = ()
    position = 0
    for found in _FENCE.finditer(text):
        yield position, found.start(), fences
        position, (marks, directive, rest) = found.end(), found.groups("")
        if fences and marks.startswith(fences[-1].marks) and not directive and not rest.strip():
            fences = fences[:-1]
        elif not (fences and fences[-1].holds_code):
            fence = _Fence(marks, directive, not holds_prose(directive) if directive else marks[0] != ":")
            fences = (*fences[-_DEEPEST:], fence)
    yield position, len(text), fences


def _loose_math(state: StateInline, silent: bool) -> bool:
    """$ r = 3m $ is math to MyST and Jupyter; what stands between two prices is not."""
    found = _DOLLARS.match(state.src, state.pos, state.posMax)
    content = found[1].replace("\\$", "") if found else ""
    if not found or not content.strip() or _PRICE.match(content):
        return False
    has_words = re.search(r"[^\W\d]{3}\s+[^\W\d]{2}|[^\W\d]{4}", content)
    follows_number = state.src[max(state.pos - 2, 0) : state.pos].rstrip()[-1:].isdigit()
    if (has_words or follows_number) and not _TEX.search(content):
        return False
    if not silent:
        token = state.push("math_inline", "math", 0)
        token.content, token.markup = found[1], "$"
    state.pos = found.end()
    return True
