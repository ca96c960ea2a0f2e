"""Breaks the lines of a page of the class ``language-pl`` or ``language-cs`` as that language does."""

import re

from docutils import nodes

PATTERNS = {"language-pl": "polish", "language-cs": "czech"}


def break_lines(app, doctree, docname):
    for section in doctree.findall(nodes.section):
        for patterns in (PATTERNS[name] for name in section["classes"] if name in PATTERNS):
            tie_single_letters(section)
            if app.builder.format == "latex":
                section.insert(1, hyphenation(patterns))
                section.append(hyphenation("english"))


def tie_single_letters(section):
    """A word of one letter does not end a line."""
    for paragraph in section.findall(nodes.paragraph):
        for at, child in enumerate(paragraph.children):
            if isinstance(child, nodes.Text):
                paragraph[at] = nodes.Text(re.sub(r"(?i)(?<!\S)([aikosuvwz])\s", "\\1\u00a0", child))


def hyphenation(patterns):
    return nodes.raw(
        "", rf"\par\ifcsname l@{patterns}\endcsname\language=\csname l@{patterns}\endcsname\fi", format="latex"
    )


def setup(app):
    app.connect("doctree-resolved", break_lines)
    return {"parallel_read_safe": True}
