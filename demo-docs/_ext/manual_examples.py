"""Directives that show source beside result from one snippet, and the tables of options."""

from typing import ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxDirective

from sphinxext.quantities._catalogue.profiles import LANGUAGES, profile
from sphinxext.quantities._catalogue.reference import table, table_names
from sphinxext.quantities._settings import OPTIONS


def list_table(header, rows, widths):
    lines = [".. list-table::", "   :class: examples longtable", "   :header-rows: 1", f"   :widths: {widths}", ""]
    for row in (header, *rows):
        lines += (f"   {'  -' if at else '* -'} {cell}" for at, cell in enumerate(row))
    return "\n".join(lines)


class Example(SphinxDirective):
    """A block of reST and what it gives."""

    has_content = True

    def run(self):
        source = "\n".join(self.content)
        result = nodes.container("", *self.parse_content_to_nodes())
        return [nodes.container("", nodes.literal_block(source, source, language="rst"), result, classes=["example"])]


class Examples(SphinxDirective):
    """A table of inputs to one role, typeset in one or more languages."""

    has_content = True
    optional_arguments = 1
    option_spec: ClassVar = {"languages": directives.unchanged}

    def run(self):
        role = self.arguments[0] if self.arguments else "qty"
        languages = self.options.get("languages", "pl").split()
        rows = [[f"``{line}``", *(self.typeset(role, line, lang) for lang in languages)] for line in self.content]
        header = [f"In the ``{role}`` role", *(f"In {language}" for language in languages)]
        return self.parse_text_to_nodes(list_table(header, rows, " ".join(["4"] + ["3"] * len(languages))))

    @staticmethod
    def typeset(role, line, language):
        text = f"{line[:-1]}, language={language}>" if line.endswith(">") else f"{line} <language={language}>"
        return f":{role}:`{text}`"


class OptionTable(SphinxDirective):
    def run(self):
        rows = [[f"``{name}``", option.meaning, option.values.description] for name, option in OPTIONS.items()]
        return self.parse_text_to_nodes(list_table(["Option", "Meaning", "Values"], rows, "3 5 4"))


class ProfileTable(SphinxDirective):
    def run(self):
        languages = (*LANGUAGES, "de")
        rows = [[f"``{name}``", *(str(profile(lang)[name]).lower() for lang in languages)] for name in profile("en")]
        return self.parse_text_to_nodes(list_table(["Option", *languages], rows, "2 1 1 1 1 1"))


class TableNames(SphinxDirective):
    def run(self):
        rows = [[f"``{name}``", table(name).title["en"], table(name).source] for name in table_names()]
        return self.parse_text_to_nodes(list_table(["Name", "Table", "Source"], rows, "4 5 4"))


def setup(app):
    app.add_directive("example", Example)
    app.add_directive("examples", Examples)
    app.add_directive("option-table", OptionTable)
    app.add_directive("profile-table", ProfileTable)
    app.add_directive("table-names", TableNames)
    return {"parallel_read_safe": True}
