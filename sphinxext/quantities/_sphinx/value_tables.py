"""Tables of values in Sphinx's builders."""

from docutils import nodes
from sphinx.addnodes import tabular_col_spec
from sphinx.application import Sphinx
from sphinx.transforms.i18n import Locale
from sphinx.writers.latex import LaTeXTranslator

from .._markup.nodes import quantity
from .._markup.table_cells import unwrap_words
from .._markup.tables import part_headings
from .._markup.value_tables import TableDirective, value_table

#: On each side of a heading over several columns, to show how far it reaches. It takes the place of the glue that
#: centres a cell, since any more would stretch past the colour of its row.
_RULE = r"\leaders\hrule height.65ex depth-.55ex\hskip0pt plus.5fill\kern0pt"
_NO_GLUE = r"\hskip0pt plus-.5fill\kern0pt"
#: Sphinx lets a table of more rows run over pages.
_LONG = 30


class natural_entry(nodes.entry):
    """A cell of LaTeX as wide as its content. Sphinx gives each column an equal share, which would cut a value off."""


class translated_table(value_table):
    has_style_sheet = True

    def translate(self, messages: list[nodes.Element], document: nodes.document) -> None:
        """Sphinx has translated the document before the cells were known, so it is shown them alone now."""
        if not document.settings.env.temp_data.get("docname"):  # a copy, which is typeset as its page is written
            unwrap_words(messages)
            return
        whole, document.children = document.children, list(messages)
        try:
            Locale(document).apply()
        finally:
            document.children = whole
        vars(document).setdefault("qty_messages", []).extend(messages)
        for message in messages:
            if not message.get("translated"):
                continue
            # Substitutions are over too, and |Z| in a table is a modulus.
            for node in list(message.findall(nodes.substitution_reference)):
                node.replace_self(nodes.Text(node.rawsource))


class TranslatedTable(TableDirective):
    node_class = translated_table


def install(app: Sphinx) -> None:
    """For a LaTeX builder only."""
    app.add_node(natural_entry, latex=(visit_natural_entry, depart_natural_entry))
    app.connect("doctree-resolved", natural_entries)
    app.connect("doctree-resolved", single_labels)
    app.connect("doctree-resolved", column_specifications)
    app.connect("doctree-resolved", notes_with_tables)


def plain_headings(app: Sphinx, doctree: nodes.document) -> None:
    """Sphinx would unwrap their words too, but put them after the unit."""
    messages = vars(doctree).pop("qty_messages", ())
    if app.builder.name != "gettext":
        unwrap_words(messages)


def column_specifications(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Centre the columns of values in LaTeX, unless the author has written a ``tabularcolumns``."""
    for table in list(doctree.findall(nodes.table)):
        holder = table.parent
        earlier = holder.parent[: holder.parent.index(holder)][-1:] if holder.parent else []
        if (columns := table.get("qty_columns")) and not any(isinstance(n, tabular_col_spec) for n in earlier):
            share = (
                0.8 * (1 - columns.count("c") * 0.12 if columns.count("c") < 6 else 0.3) / max(columns.count("p"), 1)
            )
            holder.insert(0, tabular_col_spec(spec=columns.replace("p", rf"p{{{share:.2f}\linewidth}}")))


def notes_with_tables(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """No page of LaTeX ends between a table and the notes above it."""
    for table in list(doctree.findall(nodes.table)):
        notes = table.parent.previous_sibling() if "qty_columns" in table else None
        if not isinstance(notes, nodes.line_block) or "qty-notes" not in notes["classes"]:
            continue
        if "longtable" in table["classes"] or len(list(table.findall(nodes.row))) > _LONG:
            # Such a table starts a new page by itself, unless its caption, its headings and a row fit.
            headings = sum(isinstance(row.parent, nodes.thead) for row in table.findall(nodes.row))
            lines = sum(len(line.astext()) // 80 + 1 for line in notes.children) + 2 * headings + 9
            before, after = rf"\par\Needspace{{{lines}\baselineskip}}", ""
        else:
            before = r"\par\begingroup\csname @endparpenalty\endcsname=10000 \csname @itempenalty\endcsname=10000 "
            after = r"\endgroup"
        notes.replace_self([nodes.raw("", before, format="latex"), notes, nodes.raw("", after, format="latex")])


def single_labels(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """LaTeX would get a label twice, since Sphinx looks for its table only directly after it."""
    ours = (each for each in doctree.findall(nodes.table) if {"qty-table", "qty-reference"} & set(each["classes"]))
    anchors = {anchor for table in ours for anchor in table["ids"]}
    for target in list(doctree.findall(nodes.target)) if anchors else ():
        if target.get("refid") in anchors and not target["ids"]:
            target.parent.remove(target)


def natural_entries(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    for table in [each for each in doctree.findall(nodes.table) if "qty_columns" in each]:
        part_headings(table, keeps_across=True)
        for entry in list(table.findall(nodes.entry)):
            if (
                "qty-budget" in table["classes"]
                or "morecols" in entry
                or any("widths" in node for node in entry.findall(quantity))
            ):
                content = nodes.inline("", "", *entry.children[0].children)
                entry.parent.replace(entry, natural_entry("", content, morecols=entry.get("morecols", 0)))


def visit_natural_entry(translator: LaTeXTranslator, node: natural_entry) -> None:
    table, columns = translator.table, node["morecols"] + 1
    assert table is not None
    translator.body.append("&" * bool(table.col))
    table.add_cell(1, columns)
    table.col += columns
    if columns > 1:
        rule = rf"{_NO_GLUE}{_RULE}\ " if node.astext() else ""
        translator.body.append(rf"\multicolumn{{{columns}}}{{c{table.colsep or ''}}}{{\sphinxstyletheadfamily {rule}")


def depart_natural_entry(translator: LaTeXTranslator, node: natural_entry) -> None:
    if node["morecols"]:
        translator.body.append(rf"\ {_RULE}{_NO_GLUE}}}" if node.astext() else "}")
    translator.body.append("%\n")
