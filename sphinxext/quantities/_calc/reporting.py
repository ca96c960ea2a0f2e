"""What is reported of a line: its faults of notation, and the one finding if it has no result."""

import re

from .._notation.roles import parse_or_none
from .._notation.tree import Node, Quantity, walk
from .._patterns import close_matches
from .._rules import RULES, Context, Finding, check
from .._settings import varied
from .failures import Failure, Inherited
from .grammar import without_constants
from .names import name_key
from .operations import Clash
from .sheet import Sheet

#: The evaluation itself finds what these would.
_REPLACED = ("dimension", "unequal")
#: A failure with one of these rules says nothing new beside a finding on the same place.
_MAY_BE_TOLD = ("no-result", "ambiguous-number", "ambiguous-solidus", "shared-unit")
_HARMLESS = ("missing-space", "percent-space", "angle-space", "long-symbol", "undeclared-symbol", "index-language")


def notation_findings(tree: Node, context: Context, sheet: Sheet) -> list[Finding]:
    """A long name is reported where it gets its value, and not at each use."""
    settings = varied(context.settings, allow=(*context.settings.allow, *_REPLACED))
    found = check(without_constants(tree), context._replace(settings=settings))
    return [
        each for each in found if each.rule != "long-symbol" or context.text[each.start : each.end] not in sheet.known
    ]


def failed(failure: Failure, formula: Node, found: list[Finding], context: Context, sheet: Sheet) -> list[Finding]:
    """``found`` is what the rules of notation have said of the line."""
    node = failure.node or formula
    end = failure.second.end if isinstance(failure, Clash) else node.end
    is_told = failure.rule in _MAY_BE_TOLD and any(
        each.rule not in _HARMLESS and each.start < end and node.start < each.end for each in found
    )
    if (
        isinstance(failure, Inherited)
        or is_told
        or not RULES[failure.rule].silencers.isdisjoint(context.settings.allow)
    ):
        return found
    message = f"{context.quote(node.start, node.end)} {failure}"
    if isinstance(failure, Clash):
        message += f", but {context.quote(failure.second.start, failure.second.end)} {failure.second_reason}"
    elif failure.rule == "unknown-value":
        message += f"; {_way_to_value(node, formula, context, sheet)}"
        found = [each for each in found if each.rule != "undeclared-symbol"]
    return [*found, Finding(failure.rule, message, node.start, end)]


def _way_to_value(name: Node, formula: Node, context: Context, sheet: Sheet) -> str:
    key, typed = name_key(name) or "", context.text[name.start : name.end]
    if key in sheet.series:
        return f"it has several readings, which only mean({typed}) takes"
    whole = " ".join(context.text[formula.start : formula.end].split())
    tree = parse_or_none(whole, "qty", context.settings)
    values = [node for node in (walk(tree) if tree else ()) if isinstance(node, Quantity)]
    if (
        values
        and all(word.meanings for value in values for _, word in value.unit.words())
        and whole[0] in "(-−0123456789"
    ):
        return f"write a value with its unit in double quotes: {context.quote(formula.start, formula.end)}"
    if key.startswith("u(") and sheet.known.get(key[2:-1]):
        return f"give {key[2:-1]} with its uncertainty"
    if key == "e":
        return 'write "e = constant(e)" for the elementary charge, or exp() for the base of logarithms'
    if function := next((each for each in ("cos", "sin", "tan", "tg") if sheet.known.get(f"{each}({key})")), None):
        return f'write "{typed} = arc{function}({function} {typed})" on an earlier line'
    word = re.match(r"\w*", context.text[name.start :])
    spellings = {key.lower(), word[0].lower() if word else ""}
    near = [each for each in sheet.known if {each.lower(), each.lower().replace("_", "")} & spellings] or close_matches(
        key, sheet.known, 1, 0.7
    )
    return "give it on an earlier line" + (f", or write {near[0]}" if near else "")
