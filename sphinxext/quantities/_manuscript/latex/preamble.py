"""What a preamble says of the text after it, also through the files that it loads. No macro is expanded."""

import os
import re
from typing import NamedTuple

from ..._catalogue.tex import babel_languages, in_text
from ..._files.reading import FileError, read_file
from ..._notation.tex.dialects import Dialect

_MOST_FILES = 30
_COMMENT = re.compile(r"(?<!\\)((?:\\\\)*)%.*")
BEGIN = re.compile(r"^(?:[^%\n\\]|\\.)*?\\begin\s*\{document\}", re.MULTILINE)
CLASS = re.compile(r"^[ \t]*\\document(?:class|style)\b", re.MULTILINE)
_LOADED = re.compile(r"\\(usepackage|RequirePackage|documentclass|LoadClass)\s*(?:\[([^\[\]]*)\])?\s*\{([^{}]*)\}")
_INPUT = re.compile(
    r"\\(?:input|include|subfile|(?:sub)?import\*?\s*\{([^{}]*)\})\s*(?:\{([^{}]+)\}|(?<=\s)([\w./-]+))"
)
_MAIN_LANGUAGE = re.compile(
    r"\\(?:set(?:main|default)language\s*(?:\[[^\[\]]*\])?|babelprovide\s*\[[^\[\]]*main[^\[\]]*\])\s*\{(\w+)\}"
)
_DEFINED = re.compile(
    r"\\(?:(?:re)?newcommand|DeclareRobustCommand|(?:New|Renew)DocumentCommand|[gex]?def)\*?\s*\{?\\([A-Za-z]+)(.{0,60})"
)
_DELIMITER = re.compile(r"\}?\s*\{\s*(?:\\(begin|end)\s*\{([A-Za-z]+)\*?\}|\\([\[\]]))\s*\}")
_VERBATIM = re.compile(r"\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting|excludecomment)\s*\{(\w+)\}")
_SHORT_VERB = re.compile(
    r"\\(?:MakeShortVerb\*?|DefineShortVerb|lstMakeShortInline)\s*(?:\[[^\[\]]*\])?\{?\\?([|\"!+@§])"
)
_MATH_ENVIRONMENT = re.compile(
    r"\\newenvironment\s*\{(\w+)\}\s*\{\s*(?:\\begin\s*\{(?:equation|align|gather|eqnarray)|\\\[|\$)"
)
_MATH_COLUMN = re.compile(r"\\newcolumntype\s*\{(\w)\}(?:\[[0-9]\])?\s*\{\s*>\s*\{(?:\$|\\\()")
_SMART_COMMA = re.compile(r"\\DeclareMathSymbol\s*\{,\}\s*\{\\mathord\}|\\mathcode`\\?,")
#: An author's own means what ours does, nearly always.
_SAME_MEANING = frozenset("tg ctg cotg arctg sgn ohm degree celsius vec epsilon phi le leq ge geq Qty".split())


class Preamble(NamedTuple):
    language: str = ""
    dialect: Dialect = Dialect(is_latex=True, has_amsmath=False)
    #: The author's commands that only open or close displayed math.
    opening: frozenset[str] = frozenset({"be", "beq", "bea", "beqn"})
    closing: frozenset[str] = frozenset({"ee", "eeq", "eea", "eeqn"})
    verbatim: frozenset[str] = frozenset()  #: the author's environments
    short_verbs: frozenset[str] = frozenset()  #: the characters that open and close verbatim text
    math_environments: frozenset[str] = frozenset()
    math_columns: str = ""  #: their letters


def without_comments(text: str) -> str:
    return _COMMENT.sub(r"\1", text)


def inputs(text: str, folder: str) -> list[str]:
    """The files that a text without comments takes in."""
    names = (
        os.path.join(folder, found[1] or "", (found[2] or found[3]).strip().strip('"'))
        for found in _INPUT.finditer(text)
    )
    return [os.path.abspath(name if name.endswith(".tex") else f"{name}.tex") for name in names]


def text_of(path: str) -> str:
    try:
        return without_comments(read_file(path).text)
    except FileError:
        return ""


def read_preamble(text: str, folder: str, body: str = "") -> Preamble:
    """Macros count that are defined in the ``body`` too."""
    text = _with_loaded_files(without_comments(text), folder)
    loaded = [
        (kind, options, name.strip()) for kind, options, names in _LOADED.findall(text) for name in names.split(",")
    ]
    packages = {name for _, _, name in loaded}
    defined = _DEFINED.findall(f"{text}\n{without_comments(body)}")
    delimiters = [
        (name, found)
        for name, rest in defined
        if (found := _DELIMITER.match(rest)) and (found[3] or found[2] in in_text("math_environments"))
    ]
    own = frozenset(name for name, _ in defined)
    dialect = Dialect(
        is_latex=True,
        has_amsmath=not packages.isdisjoint(in_text("amsmath_packages")),
        has_siunitx="siunitx" in packages or packages.isdisjoint({"units", "SIunits", "SIstyle"}),
        has_smart_comma=not packages.isdisjoint(in_text("comma_packages")) or bool(_SMART_COMMA.search(text)),
        own_macros=own - _SAME_MEANING,
    )
    usual = Preamble()
    return Preamble(
        _language(text, loaded),
        dialect,
        usual.opening - own | {name for name, found in delimiters if found[1] == "begin" or found[3] == "["},
        usual.closing - own | {name for name, found in delimiters if found[1] == "end" or found[3] == "]"},
        frozenset(_VERBATIM.findall(text)),
        frozenset(_SHORT_VERB.findall(text)),
        frozenset(_MATH_ENVIRONMENT.findall(text)),
        "".join(_MATH_COLUMN.findall(text)),
    )


def _with_loaded_files(text: str, folder: str) -> str:
    texts, seen = [text], set()
    for own in texts:
        local = (
            os.path.join(folder, name.strip() + (".cls" if "lass" in kind else ".sty"))
            for kind, _, names in _LOADED.findall(own)
            for name in names.split(",")
        )
        for path in (*inputs(own, folder), *local) if folder else ():
            if path not in seen and len(texts) <= _MOST_FILES and os.path.isfile(path):
                seen.add(path)
                texts.append(text_of(path))
    return "\n".join(texts)


def _language(text: str, loaded: list[tuple[str, str, str]]) -> str:
    """Babel's main language is the one so marked, or else the last of its options, or else the last of the class's."""
    known = babel_languages()
    of_babel = [
        option.replace(" ", "").strip()
        for _, options, name in loaded
        if name == "babel"
        for option in options.split(",")
    ]
    of_class = [option.strip() for kind, options, _ in loaded if "lass" in kind for option in options.split(",")]
    marked = [*_MAIN_LANGUAGE.findall(text), *(option[5:] for option in of_babel if option.startswith("main="))]
    by_package = [name for _, _, name in loaded if name in ("polski", "czech", "slovak")]
    return next(
        (
            known[name]
            for names in (marked, by_package, of_babel, of_class)
            for name in reversed(names)
            if name in known
        ),
        "",
    )
