"""In a PDF, hyphenates a page of the class ``language-pl`` or ``language-cs`` in that language."""

from docutils import nodes

PATTERNS = {"language-pl": "polish", "language-cs": "czech"}


def hyphenate(app, doctree, docname):
    for section in doctree.findall(nodes.section) if app.builder.format == "latex" else ():
        for name in (PATTERNS[name] for name in section["classes"] if name in PATTERNS):
            section.insert(1, nodes.raw("", rf"\language=\csname l@{name}\endcsname\relax", format="latex"))
            section.append(nodes.raw("", r"\par\language=\csname l@english\endcsname\relax", format="latex"))


def setup(app):
    app.connect("doctree-resolved", hyphenate)
    return {"parallel_read_safe": True}
