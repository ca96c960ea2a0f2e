"""Tables of values in Sphinx's builders."""

from docutils import nodes
from sphinx.addnodes import tabular_col_spec
from sphinx.application import Sphinx


def install(app: Sphinx) -> None:
    app.connect("doctree-resolved", column_specifications)


def column_specifications(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Centre the columns of values in LaTeX, unless the author has written a ``tabularcolumns``."""
    for table in list(doctree.findall(nodes.table)) if app.builder.format == "latex" else ():
        holder = table.parent
        earlier = holder.parent[: holder.parent.index(holder)][-1:] if holder.parent else []
        if (columns := table.get("qty_columns")) and not any(isinstance(n, tabular_col_spec) for n in earlier):
            share = (
                0.8 * (1 - columns.count("c") * 0.12 if columns.count("c") < 6 else 0.3) / max(columns.count("p"), 1)
            )
            holder.insert(0, tabular_col_spec(spec=columns.replace("p", rf"p{{{share:.2f}\linewidth}}")))
