"""A table from a directive's body or from its file."""

from collections.abc import Mapping

from .._catalogue.units import UnitTable
from .._files.reading import WORKBOOK, FileError, TextFile, read_file
from .._patterns import pattern
from .._rules import Finding
from .._settings import Choices, resolve
from .columns import Problem
from .model import Table, read_table

_WORKBOOK_NAME = pattern(r"(?i).*\.(xls[xmb]?|f?ods|numbers)")
_WORKBOOK_IN_XML = pattern(r"(?s)\s*<[?!h].{0,4000}(?:office:spreadsheet|office:excel|opendocument\.spreadsheet)")


def load_table(body: str, path: str, options: Mapping[str, str], choices: Choices, units: UnitTable) -> Table:
    if not path and "file" in options:
        return Table([Problem(0, Finding("option", "the table is left out: reading files is turned off"))])
    if not path:
        return read_table(body, options, choices, units)
    problems = [Problem(0, Finding("option", "the table has a file and a body; write one of them"))] if body else []
    try:
        file = _read(path, options.get("encoding") or None, resolve(choices, units).language)
    except FileError as error:
        message = f'the table "{options["file"]}" is left out: {error}'
        return Table([*problems, Problem(0, Finding("limit" if "limit" in str(error) else "syntax", message))])
    if file.doubt:
        message = f"the file {file.doubt}, and is read as {file.encodings[0]}; set the option encoding"
        problems.append(Problem(0, Finding("option", message)))
    table = read_table(file.text, options, choices, units)
    return table._replace(problems=problems + table.problems)


def _read(path: str, encoding: str | None, language: str) -> TextFile:
    """Some instruments give the name .xls to text with tabs, which is read."""
    named = _WORKBOOK_NAME.fullmatch(path)
    if named and named[1].lower() != "xls":
        raise FileError(WORKBOOK)
    try:
        file = read_file(path, encoding, language)
    except FileError as error:
        raise FileError(WORKBOOK) if named and "binary" in str(error) else error from None
    if _WORKBOOK_IN_XML.match(file.text) or (named and ("\t" not in file.text or file.text.startswith("<"))):
        raise FileError(WORKBOOK)
    return file
