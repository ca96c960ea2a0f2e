"""``qty format``."""

import sys
from argparse import Namespace
from collections.abc import Iterator

from .._engine.api import typeset
from .._files.reading import FileError, read_stream
from .._settings import OPTIONS

FORMATS = ("text", "html", "latex", "mathml")


def run(arguments: Namespace) -> int:
    options = {name: value for name in OPTIONS if (value := getattr(arguments, name)) is not None}
    # "--to html" is what users of other tools type, and no unit has such a name.
    output = options.pop("to") if options.get("to") in FORMATS else arguments.format
    if output in ("text", "latex"):
        options["spoken"] = False  # which spares loading Babel
    status = 0
    try:
        for place, text in _texts(arguments.texts):
            result = typeset(text, role=arguments.role, **options) if text.strip() else None
            print(getattr(result, output, ""))
            for finding in result.findings if result else ():
                print(f"qty: {place}{finding.message} [{finding.rule}]", file=sys.stderr)
                status = max(status, 2 if finding.rule == "option" else 1)
    except FileError as error:
        print(f"qty: standard input: {error}", file=sys.stderr)
        return 2
    return status


def _texts(arguments: list[str]) -> Iterator[tuple[str, str]]:
    if arguments and arguments != ["-"]:
        return (("", text.strip()) for text in arguments)
    lines = iter(sys.stdin) if sys.stdin.isatty() else read_stream(sys.stdin.buffer).text.splitlines()
    return ((f"line {number}: ", line.strip()) for number, line in enumerate(lines, 1))
