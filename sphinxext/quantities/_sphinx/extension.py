"""What the extension registers at the start. The rest is in ``features``, for a project that turns out to use it."""

from collections.abc import Callable
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import is_role_registered
from sphinx.util.typing import ExtensionMetadata

from .. import __version__
from .._markup.nodes import equation, quantity
from .._markup.roles import ROLES, OptionsDirective
from . import assets, builder, conditions
from .domain import QuantityDomain, domain, note_builder
from .on_demand import DEFAULTS, is_configured, later, later_directive
from .transforms import ReadProse, TypesetQuantities

_DIRECTIVES = {
    "qty-calc": ".equations.NumberedCalculation",
    "qty-equation": ".equations.NumberedEquation",
    "qty-reference": ".._markup.reference.ReferenceDirective",
    "qty-symbol": ".._markup.symbols.SymbolDirective",
    "qty-symbols": ".._markup.symbol_lists.SymbolsDirective",
    "qty-table": ".value_tables.TranslatedTable",
}


def install(app: Sphinx) -> ExtensionMetadata:
    app.require_sphinx("7.4")
    for name, default in DEFAULTS.items():
        # Any type passes Sphinx's own check, so that a bad value gets our message and no other.
        app.add_config_value(name, default, "env", types=Any)
    app.add_domain(QuantityDomain)
    app.add_directive("qty-options", OptionsDirective, override=True)  # register() may have been called
    for name, path in _DIRECTIVES.items():
        app.add_directive(name, later_directive(path), override=True)
    app.add_builder(builder.CheckBuilder)
    app.add_transform(ReadProse)
    app.add_transform(TypesetQuantities)
    app.add_node(
        quantity,
        html=(later(".writing.visit_html"), None),
        latex=(later(".writing.visit_latex"), None),
        text=(later(".terminal.visit_text"), None),
        man=(later(".terminal.visit_man"), None),
    )
    app.add_enumerable_node(equation, "displaymath", later(".equations.numbered_title"))
    app.add_node(equation, override=True, html=(later(".equations.visit_html"), None))
    app.add_latex_package(assets.LATEX_PACKAGE)

    app.connect("config-inited", _add_short_names)
    app.connect("builder-inited", note_builder)
    app.connect("builder-inited", assets.add_assets)
    app.connect("env-get-outdated", builder.unscanned_documents)
    app.connect("env-get-outdated", conditions.read_for_other_tags)
    app.connect("doctree-read", later(".labels.name_labels", _has("equations", "lists")))
    app.connect("doctree-read", later(".value_tables.plain_headings", lambda app, tree: "qty_messages" in vars(tree)))
    app.connect("doctree-read", later(".symbol_lists.remember_descriptions", _has("symbols")), priority=900)
    app.connect("env-updated", later(".calculations.read_again", _calculates), priority=1)
    app.connect("env-updated", later(".features.finish_reading", _is_used))
    app.connect("build-finished", builder.write_report)
    return {"version": __version__, "env_version": 13, "parallel_read_safe": True, "parallel_write_safe": True}


def _has(*stores: str) -> Callable[[Sphinx, nodes.document], bool]:
    return lambda app, doctree: any(app.env.docname in domain(app.env).data[store] for store in stores)


def _calculates(app: Sphinx, env: BuildEnvironment) -> bool:
    return bool(domain(env).data["calculations"])


def _is_used(app: Sphinx, env: BuildEnvironment) -> bool:
    """Or was, so that a page may still link to a symbol that is gone."""
    ours = domain(env)
    return bool(ours.data["typeset"] or ours.data["written_with"] or ours.prose_wanted or is_configured(app.config))


def _add_short_names(app: Sphinx, config: Config) -> None:
    """Only now have all extensions registered theirs, and a name that is taken stays theirs."""
    for name, role in ROLES.items():
        if not is_role_registered(name):
            app.add_role(name, role)
