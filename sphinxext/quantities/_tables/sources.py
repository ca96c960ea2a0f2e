"""A table from a directive's body or from its file."""

from collections.abc import Mapping
from itertools import islice

from .._calc.sheet import Sheet
from .._catalogue.units import UnitTable, standard_units
from .._declarations import Declarations
from .._files.reading import WORKBOOK, FileError, TextFile, read_file
from .._patterns import pattern
from .._rules import Finding
from .._settings import Choices, resolve
from .columns import Problem
from .model import Table, read_table
from .records import DELIMITERS, read_records
from .role_checks import role_problems
from .separated import LINE_END, TableError, refuse_beyond_limit
from .spans import SPAN, may_have_spans, unquoted
from .wording import filled

_WORKBOOK_NAME = pattern(r"(?i).*\.(xls[xmb]?|f?ods|numbers)")
_WORKBOOK_IN_XML = pattern(r"(?s)\s*<[?!h].{0,4000}(?:office:spreadsheet|office:excel|opendocument\.spreadsheet)")
_MANY_SPANS = 1000
_ABOVE_THE_BODY = 100  #: rows that may be headings or a preamble, and do not count


def load_table(
    body: str,
    path: str,
    options: Mapping[str, str],
    choices: Choices,
    units: UnitTable,
    symbols: Declarations | None = None,
    sheet: Sheet | None = None,
) -> Table:
    """For a check outside a build: the problems include those that the roles in it would report themselves."""
    table = load_for_build(body, path, options, choices, units, sheet)
    return table._replace(problems=[*table.problems, *role_problems(table, choices, units, symbols)])


def typed_spans(body: str, path: str, options: Mapping[str, str], language: str) -> list[tuple[int, str]]:
    """Each role, footnote and link with its line, for a parser that cannot wait until the table is read."""
    try:
        text = _read(path, options.get("encoding") or None, language).text if path else body
    except FileError:
        return []  # it is reported with the table
    skip = int(typed) if (typed := options.get("skip", "")).isdecimal() and len(typed) < 10 else 0
    spans = [(0, found[0].lstrip()) for found in SPAN.finditer(options.get("header", "").replace("\n", " "))]
    if not may_have_spans(text):
        return spans
    if any(islice(SPAN.finditer(text), _MANY_SPANS, None)) and _is_refused(text, options, skip, language):
        return []
    lines = islice(enumerate(LINE_END.split(text), 1), skip, None)
    return spans + [(at, unquoted(found[0].lstrip())) for at, line in lines for found in SPAN.finditer(line)]


def _is_refused(text: str, options: Mapping[str, str], skip: int, language: str) -> bool:
    typed = options.get("delimiter", "")
    delimiter = DELIMITERS.get(typed, typed if len(typed) == 1 and typed != '"' else None)
    try:
        rows = read_records(text, delimiter, skip, [], resolve((("language", language),), standard_units())).rows
        refuse_beyond_limit(sum(filled(row.cells) for row in rows[_ABOVE_THE_BODY:]))
    except TableError:
        return True
    return False


def load_for_build(
    body: str, path: str, options: Mapping[str, str], choices: Choices, units: UnitTable, sheet: Sheet | None = None
) -> Table:
    table = _load(body, path, options, choices, units, sheet)
    if sheet and not table.columns:
        sheet.lose_series()
    return table


def _load(
    body: str, path: str, options: Mapping[str, str], choices: Choices, units: UnitTable, sheet: Sheet | None
) -> Table:
    if not path and "file" in options:
        return Table([Problem(0, Finding("option", "the table is left out: reading files is turned off"))])
    if not path:
        return read_table(body, options, choices, units, sheet)
    problems = [Problem(0, Finding("option", "the table has a file and a body; write one of them"))] if body else []
    try:
        file = _read(path, options.get("encoding") or None, resolve(choices, units).language)
    except FileError as error:
        message = f'the table "{options["file"]}" is left out: {error}'
        return Table([*problems, Problem(0, Finding("limit" if "limit" in str(error) else "syntax", message))])
    if file.doubt:
        message = f"the file {file.doubt}, and is read as {file.encodings[0]}; set the option encoding"
        problems.append(Problem(0, Finding("option", message)))
    table = read_table(file.text, options, choices, units, sheet)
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
