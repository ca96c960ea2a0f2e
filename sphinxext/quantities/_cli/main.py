"""The arguments of the ``qty`` command. Each subcommand's module is loaded only when it is run."""

import codecs
import gc
import io
import os
import re
import sys
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, BooleanOptionalAction
from importlib import import_module

from .. import __version__
from .._patterns import close_matches
from .._roles import ROLE_NAMES
from .._rules import RULES
from .._settings import FLAG, OPTIONS

_WRITERS = ("html5", "html", "html4", "latex", "xetex", "manpage", "odt", "xml", "pseudoxml")
_ENCODINGS = "by default UTF-8, UTF-16, cp1250, ISO 8859-2 and cp1252 are told apart"


def _rule_names(text: str) -> list[str]:
    names = [name.removeprefix("qty.") for name in text.replace(",", " ").split()]
    for name in names:
        if name not in RULES:
            nearest = close_matches(name, RULES, n=1, cutoff=0)[0]
            raise ArgumentTypeError(f'there is no rule "{name}"; the nearest is {nearest}, and "qty rules" lists all')
    return names


def _patterns(text: str) -> list[str]:
    return [pattern.strip().removeprefix("./") for pattern in text.split(",")]


def _language(text: str) -> str:
    values = OPTIONS["language"].values
    try:
        return str(values.convert(text))
    except ValueError:
        raise ArgumentTypeError(f'"{text}" is no language; write {values.description}') from None


def _encoding(text: str) -> str:
    try:
        "".encode(text)
        return codecs.lookup(text).name
    except LookupError:
        raise ArgumentTypeError(f'"{text}" is no encoding; write, for example, cp1250 or iso8859-2') from None


def _add_file_arguments(command: ArgumentParser) -> None:
    add = command.add_argument
    add("paths", nargs="*", metavar="PATH", help="a file, a folder, or - for standard input; by default this folder")
    add("--language", type=_language, help="by default, that of the nearest conf.py or pyproject.toml")
    for flag, meaning in (("--select", "apply only these, optional ones too"), ("--ignore", "leave these out")):
        add(flag, type=_rule_names, action="extend", default=[], metavar="RULE,...", help=meaning)
    add("--exclude", type=_patterns, action="extend", default=[], metavar="PATTERN,...", help="as in .gitignore")
    add("--math", action=BooleanOptionalAction, help="check TeX math, as by default, or do not")
    add("--force-exclude", action="store_true", help="leave out an excluded file even if it is named")
    add("--format", choices=("text", "json", "github"), default="text")
    add("--statistics", action="store_true", help="count the findings of each rule")
    add("--encoding", type=_encoding, help=_ENCODINGS)
    add("--stdin-filename", metavar="NAME", help="gives standard input its markup and conf.py; by default it is reST")
    add("--jobs", type=int, default=0, metavar="N", help="how many files at once; by default one for each processor")
    command.epilog = "The exit status is 0 if all is clean, 1 if there are findings, and 2 if a file could not be used."
    command.set_defaults(module="check_command")


def _add_options(command: ArgumentParser, without: str = "") -> None:
    """The options of a document, each as a flag."""
    for name, option in OPTIONS.items():
        flag = "--" + name.replace("_", "-")
        meaning = option.meaning.replace("%", "%%")
        if option.values is FLAG:
            command.add_argument(flag, action=BooleanOptionalAction, help=meaning)
        elif name != without:
            command.add_argument(flag, metavar="VALUE", help=f"{meaning} Write {option.values.description}.")


def _check(command: ArgumentParser) -> None:
    _add_file_arguments(command)
    command.set_defaults(diff=False, unsafe_fixes=False)


def _fix(command: ArgumentParser) -> None:
    _add_file_arguments(command)
    command.add_argument("--diff", action="store_true", help="show the changes and write nothing")
    command.add_argument("--unsafe-fixes", action="store_true", help="also make the fixes that are in doubt")


def _format(command: ArgumentParser) -> None:
    command.add_argument("texts", nargs="*", metavar="TEXT")
    command.add_argument("--format", choices=("text", "html", "latex", "mathml"), default="text")
    command.add_argument("--role", choices=ROLE_NAMES, default="qty")
    _add_options(command)
    command.set_defaults(module="format_command")


def _render(command: ArgumentParser) -> None:
    add = command.add_argument
    add("path", metavar="FILE", help="reST, Markdown, or - for reST on standard input")
    add("--to", choices=_WRITERS, default="html5", help="a docutils writer; by default html5")
    add("-o", "--output", metavar="FILE", help="by default, standard output")
    add("-W", "--strict", action="store_true", help="exit with status 1 after a warning")
    add("--encoding", type=_encoding, help=_ENCODINGS)
    _add_options(command, without="to")
    command.set_defaults(module="render_command")


def _rules(command: ArgumentParser) -> None:
    command.add_argument("name", nargs="?", type=_rule_names, metavar="NAME")
    command.set_defaults(module="rules_command")


def _server(command: ArgumentParser) -> None:
    # The clients of VS Code add it unasked.
    command.add_argument("--stdio", action="store_true", help=SUPPRESS)
    command.set_defaults(module="server_command")


COMMANDS = {
    "check": (_check, "report faults in reST, Markdown, LaTeX, notebooks and plain text"),
    "fix": (_fix, "repair the faults that have one safe repair"),
    "format": (_format, "typeset arguments, or the lines of standard input"),
    "render": (_render, "convert one document with plain docutils"),
    "rules": (_rules, "list the rules, or explain one"),
    "server": (_server, "give an editor the findings, as a language server on standard input and output"),
}


def _parser(wanted: list[str]) -> ArgumentParser:
    """Only the command that is wanted gets its arguments."""
    parser = ArgumentParser(prog="qty", description="Check and typeset quantities, units and symbols.")
    parser.add_argument("--version", action="version", version=f"qty {__version__}", help="show the version and exit")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, (add_arguments, meaning) in COMMANDS.items():
        command = commands.add_parser(name, help=meaning)
        if name in wanted:
            add_arguments(command)
    return parser


def main() -> int:
    gc.freeze()  # searching the loaded modules for garbage would take a tenth of a short run
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    # A space before a negative value keeps it from being taken for a flag.
    arguments = _parser(sys.argv[1:2]).parse_args(
        [re.sub(r"^(?=-[0-9.,])", " ", argument) for argument in sys.argv[1:]]
    )
    try:
        status: int = import_module(f".{arguments.module}", __package__).run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    return status
