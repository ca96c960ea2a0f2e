"""``qty render``."""

import os
import sys
from argparse import Namespace
from importlib.util import find_spec
from typing import Any

from docutils import core, io, nodes, parsers, utils, writers
from docutils.readers.standalone import Reader

from .._configuration import read_options
from .._docutils.registration import install
from .._docutils.transforms import Defaults, schedule
from .._files.reading import STDIN, FileError, read_input
from .._files.writing import write_file
from .._manuscript.conf import nearest_conf
from .._manuscript.project import Project, Request
from .._manuscript.pyproject import SettingsError
from .._manuscript.readers import format_of
from .._notation.units.own import unit_table
from .._settings import OPTIONS, combine


class _Reader(Reader):  # type: ignore[type-arg]
    """Typesets a document that has quantities only in its math, too."""

    defaults: Defaults

    def new_document(self) -> nodes.document:
        document = super().new_document()
        schedule(document, self.defaults)
        return document


def run(arguments: Namespace) -> int:
    path, output = arguments.path, arguments.output
    given = {name: value for name in OPTIONS if name != "to" and (value := getattr(arguments, name)) is not None}
    choices, findings = read_options(given)
    try:
        job = Project(Request()).settings_of(path)
    except SettingsError as error:
        print(f"qty: {error}", file=sys.stderr)
        return 2
    conf = nearest_conf(os.path.dirname(os.path.abspath(path)))
    for problem in (*(f"{conf.path}: {each}" for each in conf.problems), *(each.message for each in findings)):
        print(f"qty: {problem}", file=sys.stderr)
    if findings:
        return 2
    try:
        file = read_input(path, arguments.encoding)
        if file.caution:
            print(f"qty: {path}: {file.caution}", file=sys.stderr)
        if output and path != STDIN and os.path.exists(output) and os.path.samefile(path, output):
            raise FileError("it would be overwritten; give -o another file")
        data, worst = _render(file.text, arguments, Defaults(combine(job.choices, choices), unit_table(job.units)))
        if output:
            path = output
            write_file(output, data)
        else:
            sys.stdout.buffer.write(data)
    except FileError as error:
        print(f"qty: {path}: {error}", file=sys.stderr)
        return 2
    return int(arguments.strict and worst >= utils.Reporter.WARNING_LEVEL)


def _render(text: str, arguments: Namespace, defaults: Defaults) -> tuple[bytes, int]:
    """The output, and the level of the gravest message."""
    install(defaults)
    reader = _Reader()
    reader.defaults = defaults
    settings: dict[str, Any] = {
        "language_code": _known_to_docutils(dict(defaults.choices).get("language", "en")),
        "output_encoding": "utf-8",
        "traceback": True,
        "use_latex_citations": True,
        "legacy_column_widths": False,
    }
    name = "myst_parser.parsers.docutils_" if format_of(arguments.path) == "md" else "rst"
    try:
        parser = parsers.get_parser_class(name)()
    except ImportError:
        raise FileError("Markdown needs the extra myst: pip install myst-parser") from None
    writer = writers.get_writer_class(arguments.to)()
    publisher = core.Publisher(reader, parser, writer, source_class=io.StringInput, destination_class=io.StringOutput)
    publisher.process_programmatic_settings(None, settings, None)
    publisher.set_source(text, "<stdin>" if arguments.path == STDIN else arguments.path)
    publisher.set_destination(None, arguments.output)
    try:
        data = publisher.publish()
    except utils.SystemMessage:
        raise FileError("docutils stopped at the error above") from None
    except NotImplementedError as error:
        raise FileError(f"the {arguments.to} writer of docutils cannot write this: {error}") from None
    except RecursionError:
        raise FileError("it is nested too deeply") from None
    except OSError as error:
        raise FileError(f"{error.filename} cannot be read: {error.strerror}") from None
    assert publisher.document is not None
    return data if isinstance(data, bytes) else data.encode(), publisher.document.reporter.max_level


def _known_to_docutils(language: str) -> str:
    """Docutils would print a warning in the page for a language in which it has no headings."""
    tags = utils.normalize_language_tag(language)
    is_known = any(find_spec(f"docutils.languages.{tag.replace('-', '_')}") for tag in tags if "." not in tag)
    return language.replace("_", "-") if is_known else "en"
