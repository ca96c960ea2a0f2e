"""What takes part in writing. It is registered once all is read, and only as far as the project needs it."""

from importlib import import_module

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from . import copies, math_font, search, symbols, warnings, writing
from .domain import domain

#: Each module has an ``install``, and is needed if one of these stores holds a document.
_FEATURES = {
    "symbol_lists": ("symbols", "lists"),
    "labels": ("equation_labels",),
    "link_text": ("titles",),
    "equations": ("equations",),
    "general_index": ("symbols",),
    "reference_tables": ("references",),
    "reference_latex": ("references",),
}
#: And those that are for one format, or for several.
_OF_FORMATS = {
    "latex": ("value_tables",),
    "text": ("terminal",),
    "man": ("terminal",),
    "html": ("epub", "math_renderer"),
}


def finish_reading(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Returns the pages that must be written again although they are unchanged."""
    ours = domain(env)
    installed: set[str] = vars(app).setdefault("qty_features", set())
    needed = [name for name, stores in _FEATURES.items() if any(ours.data[store] for store in stores)]
    if not installed:
        _install(app)
    for name in (*needed, *_OF_FORMATS.get(app.builder.format, ())):
        if name not in installed:
            import_module(f".{name}", __package__).install(app)
    installed.update(["features", *needed, *_OF_FORMATS.get(app.builder.format, ())])
    outdated = [*symbols.check_again(app, env), *_read_for_other_builders(app, env)]
    warnings.replay(app, env)
    return outdated


def _read_for_other_builders(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """A builder looks only at a page's own source, so it misses a change of a CSV file that another has read."""
    ours = domain(env)
    times = {name: env.all_docs.get(name) for name in ours.data["typeset"] if env.dependencies.get(name)}
    previous = ours.data["written_from"].get(str(app.outdir), {})
    ours.data["written_from"][str(app.outdir)] = times
    return [name for name, time in times.items() if time != previous.get(name)]


def _install(app: Sphinx) -> None:
    app.connect("doctree-resolved", copies.typeset_copies, priority=490)
    app.connect("doctree-resolved", writing.plain_quantities, priority=505)
    app.connect("html-page-context", writing.plain_page_title)
    app.connect("html-page-context", math_font.serve)
    search.install(app)
