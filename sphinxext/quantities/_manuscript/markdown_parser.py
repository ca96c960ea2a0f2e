"""The dialect of Markdown that is read: that of MyST, GitHub, Jupyter and the generators of static sites."""

import re
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.myst_blocks import myst_block_plugin
from mdit_py_plugins.myst_role import myst_role_plugin

from .._prose.passages import OPAQUE

#: Liquid and Hugo blocks of code, their other tags, links of wikis, and MathJax's own delimiters.
_NOT_MARKDOWN = re.compile(
    r"(?<!`)\{(?:%-?|\{<)\s*(highlight|comment)\b(?s:.{0,50000}?)(?:end|/)\s*\1\s*(?:-?%|>\})\}"
    r"|(?<!`)\{%[^`%]{0,2000}%\}|\\\([^\n`]{1,500}?\\\)|^\\\[\n[^`]{1,2000}?\\\]"
    r"|(?<![`\[])\[\[[^\[\]\n`]{1,200}\]\](?![(\]])",
    re.MULTILINE,
)
_DOLLARS = re.compile(r"\$((?:[^$\\]|\\.){1,2000})\$(?![0-9$])", re.DOTALL)
_PRICE = re.compile(r"[0-9][0-9.,]*[kKmM]?\b[^\\^_=]*\Z")
_TEX = re.compile(r"[\\^_=<>]")


@cache
def parser() -> MarkdownIt:
    markdown = MarkdownIt("commonmark", {"maxNesting": 200}).enable(["table", "strikethrough"]).disable("text_join")
    markdown.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
    markdown.use(footnote_plugin, inline=False, move_to_end=False, always_match_refs=True)
    for plugin in (amsmath_plugin, colon_fence_plugin, myst_block_plugin, myst_role_plugin):
        markdown.use(plugin)
    markdown.inline.ruler.after("math_inline", "loose_math", _loose_math)
    return markdown


def masked(text: str) -> str:
    return _NOT_MARKDOWN.sub(lambda found: re.sub(r"\S", OPAQUE, found[0]), text)


def _loose_math(state: StateInline, silent: bool) -> bool:
    """$ r = 3m $ is math to MyST and Jupyter; what stands between two prices is not."""
    found = _DOLLARS.match(state.src, state.pos, state.posMax)
    if not found or not found[1].strip() or _PRICE.match(found[1]):
        return False
    has_words = re.search(r"[^\W\d]{3}\s+[^\W\d]{2}|[^\W\d]{4}", found[1])
    follows_number = state.src[max(state.pos - 2, 0) : state.pos].rstrip()[-1:].isdigit()
    if (has_words or follows_number) and not _TEX.search(found[1]):
        return False
    if not silent:
        token = state.push("math_inline", "math", 0)
        token.content, token.markup = found[1], "$"
    state.pos = found.end()
    return True
