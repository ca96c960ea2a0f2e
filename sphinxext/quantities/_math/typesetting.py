"""A formula as it should have been typed: with the safe fixes made, and siunitx's commands spelled out."""

import re

from .._catalogue.tex import spellings
from .._catalogue.units import UnitTable
from .._configuration import with_options
from .._engine.compose import compose
from .._engine.result import row_of
from .._notation.edits import edited
from .._notation.tex.siunitx import Call, read_call, role_text
from .._render.latex_math import MathWriter
from .._rules import Edit, Finding
from .._settings import Choices, combine, resolve
from .checking import check_math

_ROUNDS = 4
_COMMAND = re.compile(r"\\([A-Za-z]+)|\\.|%.*")
_OPTION = re.compile(r"([\w-]+)\s*(?:=\s*\{?([^,{}]*))?")
#: siunitx's options that have one of ours, with their values.
_OPTIONS = {
    ("per-mode", "fraction"): ("per", "fraction"),
    ("separate-uncertainty", ""): ("uncertainty", "separate"),
    ("separate-uncertainty", "true"): ("uncertainty", "separate"),
    ("uncertainty-mode", "separate"): ("uncertainty", "separate"),
    ("scientific-notation", "true"): ("exponent", "scientific"),
    ("exponent-mode", "scientific"): ("exponent", "scientific"),
    ("exponent-mode", "engineering"): ("exponent", "engineering"),
}


def typeset_math(
    text: str, choices: Choices, units: UnitTable, waived: frozenset[str], before: str = "", after: str = ""
) -> tuple[str, list[Finding]]:
    """And a finding for each command of siunitx that is left as it is."""
    settings = resolve(choices, units)
    for _ in range(_ROUNDS):
        findings = check_math(text, settings, before=before, after=after)
        fixed = _edited(text, [f.fix for f in findings if f.fix and not f.doubt and f.rule not in waived])
        if fixed == text:
            break
        text = fixed
    problems: list[Finding] = []
    edits: list[tuple[Edit, ...]] = []
    for found in _COMMAND.finditer(text):
        if found[1] not in spellings("siunitx"):
            continue
        call = read_call(text, found.start())
        if call and (latex := _expanded(call, choices, units)) is not None:
            edits.append((Edit(call.start, call.end, latex),))
        elif (call or found[1] != "qty") and "unknown-unit" not in settings.allow:
            typed = " ".join(text[found.start() : call.end if call else found.end()].split())
            message = f'"{typed}" is left as it is; write plain numbers and units, and declare a unit in qty_units'
            problems.append(Finding("unknown-unit", message))
    return _edited(text, edits), problems


def _edited(text: str, fixes: list[tuple[Edit, ...]]) -> str:
    """Of two fixes that overlap, the first is made."""
    made: list[Edit] = []
    for fix in sorted(fixes):
        if not made or min(fix).start >= made[-1].end:
            made += sorted(fix)
    return edited(text, made)


def _expanded(call: Call, choices: Choices, units: UnitTable) -> str | None:
    given = {name: value.strip() for name, value in _OPTION.findall(call.options)}
    options = dict(_OPTIONS[option] for option in given.items() if option in _OPTIONS)
    if given.get("round-mode") in ("places", "figures"):
        options[given["round-mode"]] = given.get("round-precision", "2")
    settings = resolve(
        combine(with_options(choices, options)[0], [("input_decimal", "point"), ("spoken", False)]), units
    )
    if not (text := role_text(call, units)):
        return None
    result = compose(text, "qty" if call.numbers else "unit", settings)
    if any(finding.rule in ("syntax", "limit") for finding in result.findings):
        return None
    return f"{{{MathWriter(portable=True).row(row_of(result))}}}"
