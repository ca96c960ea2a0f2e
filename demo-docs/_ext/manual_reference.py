"""Builds a part of the manual alone: the reference with ``-t reference``, or only its tables with ``-t tables``."""

from docutils import nodes

TITLES = {
    "en": "Quantities and units",
    "pl": "Wielkości i jednostki",
    "cs": "Veličiny a jednotky",
}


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


def setup(app):
    app.connect("config-inited", choose_pages)
    return {"parallel_read_safe": True}
