"""What the nearest ``conf.py`` says. It is read and never run."""

import ast
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache

from .._catalogue.files import read_toml
from .._configuration import from_conf
from .._files.reading import FileError, read_file
from .._notation.units.own import OwnUnits
from .._rules import RULES
from .._settings import Choices, combine
from .document import Setup
from .literals import Literals
from .readers import PLAIN, format_of, formats

_ASSET_PATHS = ("templates_path", "html_static_path", "html_extra_path")
_SPHINX_SETTINGS = frozenset(
    "language suppress_warnings source_suffix exclude_patterns include_patterns default_role rst_prolog".split()
)


@dataclass(eq=False)
class Conf:
    path: str = ""
    choices: Choices = ()
    units: OwnUnits = ()
    problems: tuple[str, ...] = ()
    suffixes: dict[str, str] | None = None  #: the format of each that the build reads, if they are listed
    excluded: tuple[str, ...] = ()
    included: tuple[str, ...] = ("**",)
    checks_math: bool | None = None
    setup: Setup = field(default_factory=Setup)

    @property
    def root(self) -> str:
        return os.path.dirname(self.path)

    def source_format(self, name: str) -> str:
        """Empty for a file that is no source. A Sphinx project has plain text or LaTeX only if it says so."""
        if self.suffixes is None:
            markup = format_of(name)
            return "" if self.path and markup in (PLAIN, "tex") else markup
        return next((markup for suffix, markup in self.suffixes.items() if name.endswith(suffix)), "")


_NO_CONF = Conf()


@cache
def nearest_conf(folder: str) -> Conf:
    path = os.path.join(folder, "conf.py")
    if os.path.isfile(path):
        return _read_conf(path)
    parent = os.path.dirname(folder)
    return nearest_conf(parent) if parent != folder else _NO_CONF


def _read_conf(path: str) -> Conf:
    try:
        literals = Literals(ast.parse(read_file(path).text))
    except (FileError, SyntaxError, ValueError, RecursionError, MemoryError) as error:
        return Conf(path, problems=(f"its settings are not used: {error}",))
    values = literals.values
    given = from_conf(values)
    suppressed = _strings(values.get("suppress_warnings"))
    allowed = tuple(rule for rule in RULES if {"qty", "qty.*", f"qty.{rule}"}.intersection(suppressed))
    assets = (os.path.normpath(name) for key in _ASSET_PATHS for name in _strings(values.get(key)))
    role, prolog = (
        value if isinstance(value := values.get(key), str) else "" for key in ("default_role", "rst_prolog")
    )
    return Conf(
        path,
        combine(given.choices, [("allow", allowed)]),
        given.units,
        (*_unread(literals), *(problem.message for problem in given.problems)),
        _suffixes(literals),
        excluded=(*_strings(values.get("exclude_patterns")), *assets),
        included=("**",) if "include_patterns" in literals.computed else _strings(values.get("include_patterns", "**")),
        checks_math=dict(given.switches).get("check_math"),
        setup=Setup(default_role=role, prolog=prolog),
    )


def _strings(value: object) -> tuple[str, ...]:
    return (
        tuple(map(str, value)) if isinstance(value, list | tuple | set) else (value,) if isinstance(value, str) else ()
    )


def _unread(literals: Literals) -> Iterator[str]:
    for name in sorted(literals.computed):
        if name in _SPHINX_SETTINGS or name.startswith("qty_"):
            outcome = "only its literal part is read" if name in literals.values else "it is not read"
            yield f"{name} is computed, and this file is never run, so {outcome}"
    if literals.has_hidden_names:
        yield 'what it takes in by "import *" or "exec" is not read'


def _suffixes(literals: Literals) -> dict[str, str] | None:
    listed = literals.values.get("source_suffix")
    if not listed:
        return None
    kinds = listed if isinstance(listed, Mapping) else dict.fromkeys(_strings(listed))
    parsers: dict[str, str] = read_toml("markup")["parsers"]
    is_open = "extensions" in literals.computed or literals.has_hidden_names
    added = {
        suffix: format_of(f"a{suffix}")
        for extension, suffixes in read_toml("markup")["extensions"].items()
        if is_open or extension in _strings(literals.values.get("extensions"))
        for suffix in suffixes.split()
    }
    found = {}
    for suffix, kind in kinds.items():
        own = format_of(f"a{suffix}")
        # Sphinx reads as reST what it is given no parser for; but one who lists .md has some parser for it.
        found[str(suffix)] = (
            own
            if own not in ("", PLAIN) and (kind is None or own == "ipynb")
            else formats().get(parsers.get(str(kind or "restructuredtext"), ""), own if own != PLAIN else "")
        )
    return {**added, **found}
