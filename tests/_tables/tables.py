"""Reading a table without a build, and showing it on one line."""

from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._tables.model import read_table

from ..conftest import plain


def read(text, **options):
    return read_table(text, options, (("language", "en"),), standard_units())


def shown(table):
    """Rows parted by a solidus between spaces, and cells by a bar. A heading's unit stands in braces."""
    heads = [
        f"{c.header.words} {c.header.symbol} " + f"{{{c.header.unit}}}" * bool(c.header.unit) for c in table.columns
    ]
    cells = ([cell.typeset.text if cell.typeset else cell.text for cell in column.cells] for column in table.columns)
    return " / ".join(
        "|".join(map(plain, row)) for row in [heads] * bool(table.headings) + list(zip(*cells, strict=True))
    )


def messages(table):
    return "\n".join(problem.finding.message for problem in table.problems)
