"""Sets the clauses in a PDF. Builds the reference alone with ``-t reference``, or its tables with ``-t tables``."""

from docutils import nodes

TITLES = {
    "en": "Quantities and units",
    "pl": "Wielkości i jednostki",
    "cs": "Veličiny a jednotky",
}

# Sphinx stacks a field over its value, and lets a page end anywhere among them.
FIELDS = r"""\par\nobreak\csname @beginparpenalty\endcsname=10000 \csname @itempenalty\endcsname=10000
\begin{list}{}{\leftmargin=4em \labelwidth=3.5em \labelsep=0.5em \topsep=0pt \partopsep=0pt \parskip=2pt
\itemsep=1pt \parsep=0pt \def\makelabel#1{#1:\hfil}}\raggedright"""
#: In lines.
ROOM = {"table": 15, "figure": 26}


def choose_pages(app, config):
    if app.tags.has("tables"):
        config.root_doc, config.include_patterns = "reference/tables", ["reference/tables.rst"]
    else:
        config.exclude_patterns = [*config.exclude_patterns, "reference/tables.rst"]
        if not app.tags.has("reference"):
            return
        config.root_doc, config.include_patterns = "reference/index", ["reference/*.rst"]
    title = TITLES.get(config.language, TITLES["en"])
    config.html_title = title
    config.author = config.copyright = config.project
    config.rst_epilog = f".. |title| replace:: {title}"
    config.latex_documents = [(config.root_doc, "reference.tex", title, "", "manual")]
    app.connect("missing-reference", as_text)


def as_text(app, env, node, content):
    """A link to the rest of the manual keeps its words."""
    if node["reftype"] in ("ref", "doc"):
        return content if node["refexplicit"] else nodes.literal("", node["reftarget"].removeprefix("rule-"))
    return None


def compact_clauses(app, doctree, docname):
    for fields in list(doctree.findall(nodes.field_list)) if app.builder.format == "latex" else ():
        if isinstance(fields.parent, nodes.definition) and "clause" in fields.parent.parent.parent["classes"]:
            items = [node for name, body in fields for node in (latex(rf"\item[{name.astext()}]"), *body)]
            fields.parent.insert(0, latex(r"\par\nobreak\vskip-\parskip\interlinepenalty=10000"))
            fields.replace_self([latex(FIELDS), *items, latex(r"\end{list}")])


def keep_headings(app, doctree, docname):
    """A section that opens with a table or a figure starts only where there is room for that."""
    for section in list(doctree.findall(nodes.section)) if app.builder.format == "latex" else ():
        opening = [node for node in section[1:3] if not isinstance(node, nodes.paragraph)][:1]
        if opening and (lines := ROOM.get(opening[0].tagname)):
            outermost = section.parent if isinstance(section.previous_sibling(), nodes.title) else section
            outermost.insert(0, latex(rf"\par\Needspace{{{lines}\baselineskip}}"))


def latex(text):
    return nodes.raw("", text, format="latex")


def setup(app):
    app.connect("config-inited", choose_pages)
    app.connect("doctree-resolved", compact_clauses)
    app.connect("doctree-resolved", keep_headings)
    return {"parallel_read_safe": True}
