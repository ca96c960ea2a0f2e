"""The arguments of the ``qty`` command. Each subcommand's module is loaded only when it is run."""

import codecs
import io
import os
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction
from difflib import get_close_matches
from importlib import import_module

from .._notation.roles import ROLE_NAMES
from .._rules import RULES
from .._settings import FLAG, OPTIONS


def _rule_names(text: str) -> list[str]:
    names = [name.removeprefix("qty.") for name in text.replace(",", " ").split()]
    for name in names:
        if name not in RULES:
            nearest = get_close_matches(name, RULES, n=1, cutoff=0)[0]
            raise ArgumentTypeError(f'there is no rule "{name}"; the nearest is {nearest}, and "qty rules" lists all')
    return names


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
    add("paths", nargs="+", metavar="PATH", help="a file, a folder, or - for standard input")
    add("--language", type=_language, help="by default, that of the nearest conf.py")
    for flag, meaning in (("--select", "apply only these, optional ones too"), ("--ignore", "leave these out")):
        add(flag, type=_rule_names, action="extend", default=[], metavar="RULE,...", help=meaning)
    add("--format", choices=("text", "json", "github"), default="text")
    add("--statistics", action="store_true", help="count the findings of each rule")
    add("--encoding", type=_encoding, help="by default UTF-8, UTF-16, cp1250 and ISO 8859-2 are told apart")
    add("--stdin-filename", metavar="NAME", help="gives standard input its markup and conf.py; by default it is reST")
    add("--jobs", type=int, default=0, metavar="N", help="how many files at once; by default one for each processor")
    command.set_defaults(module="check_command")


def _add_options(command: ArgumentParser) -> None:
    """The options of a document, each as a flag."""
    for name, option in OPTIONS.items():
        flag = "--" + name.replace("_", "-")
        meaning = option.meaning.replace("%", "%%")
        if option.values is FLAG:
            command.add_argument(flag, action=BooleanOptionalAction, help=meaning)
        else:
            command.add_argument(flag, metavar="VALUE", help=f"{meaning} Write {option.values.description}.")


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="qty", description="Check and typeset quantities, units and symbols.")
    commands = parser.add_subparsers(dest="command", required=True)
    status = "The exit status is 0 if all is clean, 1 if there are findings, and 2 if a file could not be used."

    check = commands.add_parser("check", help="report faults in reST, Markdown and plain text", epilog=status)
    _add_file_arguments(check)
    check.set_defaults(diff=False)

    fix = commands.add_parser("fix", help="repair the faults that have one safe repair", epilog=status)
    _add_file_arguments(fix)
    fix.add_argument("--diff", action="store_true", help="show the changes and write nothing")

    typeset = commands.add_parser("format", help="typeset arguments, or the lines of standard input")
    typeset.add_argument("texts", nargs="*", metavar="TEXT")
    typeset.add_argument("--format", choices=("text", "html", "latex", "mathml"), default="text")
    typeset.add_argument("--role", choices=ROLE_NAMES, default="qty")
    _add_options(typeset)
    typeset.set_defaults(module="format_command")

    rules = commands.add_parser("rules", help="list the rules, or explain one")
    rules.add_argument("name", nargs="?", type=_rule_names, metavar="NAME")
    rules.set_defaults(module="rules_command")
    return parser


def main() -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    # A space before a negative value keeps it from being taken for a flag.
    arguments = _parser().parse_args([re.sub(r"^(?=-[0-9.,])", " ", argument) for argument in sys.argv[1:]])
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
