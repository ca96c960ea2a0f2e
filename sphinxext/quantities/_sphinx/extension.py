"""Everything that the extension registers with Sphinx."""

from importlib.metadata import version

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.docutils import is_role_registered
from sphinx.util.typing import ExtensionMetadata

from .._markup.nodes import quantity
from .._markup.registry import DIRECTIVES
from .._markup.roles import ROLES
from . import (
    assets,
    builder,
    calculations,
    conditions,
    copies,
    equations,
    formulas,
    general_index,
    labels,
    reference_tables,
    search,
    symbol_lists,
    symbols,
    terminal,
    value_tables,
    warnings,
    writing,
)
from .config import add_settings
from .domain import QuantityDomain, note_builder
from .link_text import TypesetLinkText
from .reading import ReadProse, TypesetQuantities


def install(app: Sphinx) -> ExtensionMetadata:
    app.require_sphinx("7.4")
    add_settings(app)
    app.add_domain(QuantityDomain)
    numbered = {"qty-equation": equations.NumberedEquation, "qty-calc": equations.NumberedCalculation}
    for name, directive in {**DIRECTIVES, **numbered}.items():
        app.add_directive(name, directive, override=True)  # register() may have been called
    app.add_builder(builder.CheckBuilder)
    app.add_transform(ReadProse)
    app.add_transform(TypesetQuantities)
    app.add_post_transform(symbol_lists.ListSymbols)
    app.add_post_transform(labels.NumberEquations)
    app.add_post_transform(TypesetLinkText)
    app.add_node(
        quantity,
        html=(writing.visit_html, None),
        latex=(writing.visit_latex, None),
        text=(terminal.visit_text, None),
        man=(terminal.visit_man, None),
    )
    app.add_node(terminal.text_end, text=(terminal.visit_text_end, None))
    app.add_latex_package(assets.LATEX_PACKAGE)

    app.connect("config-inited", _add_short_names)
    app.connect("builder-inited", note_builder)
    app.connect("builder-inited", assets.add_assets)
    app.connect("env-get-outdated", builder.unscanned_documents)
    app.connect("env-get-outdated", conditions.read_for_other_tags)
    app.connect("doctree-read", labels.name_labels)
    app.connect("doctree-read", symbol_lists.remember_descriptions, priority=900)
    app.connect("env-updated", calculations.read_again, priority=1)
    app.connect("env-updated", symbols.check_again)
    app.connect("env-updated", warnings.replay)
    app.connect("doctree-resolved", copies.typeset_copies, priority=490)
    for feature in (formulas, value_tables, reference_tables, search):
        feature.install(app)
    app.connect("doctree-resolved", writing.plain_quantities)
    app.connect("doctree-resolved", terminal.prepare)
    app.connect("doctree-resolved", general_index.sort_in_ascii)
    app.connect("html-page-context", writing.plain_page_title)
    app.connect("build-finished", builder.write_report)
    return {
        "version": version("sphinxext-quantities"),
        "env_version": 12,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }


def _add_short_names(app: Sphinx, config: Config) -> None:
    """Only now have all extensions registered theirs, and a name that is taken stays theirs."""
    for name, role in ROLES.items():
        if not is_role_registered(name):
            app.add_role(name, role)
