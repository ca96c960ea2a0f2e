"""A table from a directive's body or from its file."""

from collections.abc import Mapping

from .._catalogue.units import UnitTable
from .._files.reading import FileError, read_file
from .._rules import Finding
from .._settings import Choices
from .model import Problem, Table, read_table


def load_table(body: str, path: str, options: Mapping[str, str], choices: Choices, units: UnitTable) -> Table:
    if not path and "file" in options:
        return Table(
            [], [], False, [Problem(0, Finding("option", "the table is left out: reading files is turned off"))]
        )
    if not path:
        return read_table(body, options, choices, units)
    problems = [Problem(0, Finding("option", "the table has a file and a body; write one of them"))] if body else []
    try:
        file = read_file(path, options.get("encoding") or None)
    except FileError as error:
        message = f'the table "{options["file"]}" is left out: {error}'
        return Table(
            [], [], False, [*problems, Problem(0, Finding("limit" if "limit" in str(error) else "syntax", message))]
        )
    if file.is_guess:
        message = (
            f"the file may be in cp1250 or in ISO 8859-2, and is read as {file.encodings[0]}; set the option encoding"
        )
        problems.append(Problem(0, Finding("option", message)))
    table = read_table(file.text, options, choices, units)
    return table._replace(problems=problems + table.problems)
