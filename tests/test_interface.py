"""The public interface. A name may be added here, but never removed or changed."""

import inspect
from pathlib import Path

import sphinxext.quantities as package
from sphinxext.quantities._cli.main import COMMANDS
from sphinxext.quantities._markup.registry import DIRECTIVES, role_names
from sphinxext.quantities._rules import RULES
from sphinxext.quantities._settings import OPTIONS

ROLES = "qty sym unit num formula chem constant calc"
PINNED = {
    "directives": "qty-calc qty-equation qty-options qty-reference qty-symbol qty-symbols qty-table",
    "commands": "check fix format render rules server",
    "options": """
        adjective adjective_space allow charset decimal_mark enable exponent exponent_product figures fraction
        coverage distribution show
        group_digits indices input_charset input_decimal language per percent_space places range range_dash
        range_word spoken to uncertainty uncertainty_figures unit_product unit_space vector words
    """,
    "rules": """
        ambiguous-argument ambiguous-number ambiguous-solidus angle-space bare-prefix bare-substitution breakable-space
        charset compound-prefix decimal-mark digit-grouping dimension double-solidus duplicate-symbol flat-exponent
        hyphen-minus index-language italic-function italic-index italic-unit leading-zero limit long-symbol math-comma
        missing-space missing-units name-and-symbol
        no-result unknown-value
        nested-index option percent-space percent-word prefix-not-allowed prefix-position proton-number
        quantity-name range-dash scalar-cross shared-unit substitute-character symbol-unit syntax time-index
        unbalanced undeclared-symbol unequal unit-abbreviation unit-brackets unit-case unit-period unit-product
        unit-qualifier unknown-element unknown-reference unknown-unit unused-symbol withdrawn-unit
    """,
}
FILE_FLAGS = """
    --language --select --ignore --format --statistics --encoding --stdin-filename --jobs --exclude --force-exclude
    --math --no-math
"""
FLAGS = {
    "check": FILE_FLAGS,
    "fix": f"{FILE_FLAGS} --diff --unsafe-fixes",
    "format": "--format --role --language --to",
    "render": "--to --output --strict --encoding --language",
}


def test_names():
    found = {"directives": DIRECTIVES, "commands": COMMANDS, "options": OPTIONS, "rules": RULES}
    assert {kind: set(names) for kind, names in found.items()} == {k: set(v.split()) for k, v in PINNED.items()}
    assert set(role_names()) == {prefix + role for role in ROLES.split() for prefix in ("", "qty:")}


def test_python():
    assert package.__all__ == ["Finding", "Typeset", "register", "setup", "typeset"]
    assert [name for name in dir(package.Typeset) if name[0] != "_"] == ["findings", "html", "latex", "mathml", "text"]
    assert package.Finding._fields[:2] == ("rule", "message")
    for function, names in ((package.typeset, "text language role options"), (package.register, "language options")):
        assert list(inspect.signature(function).parameters) == names.split()


def test_flags(qty):
    for command, flags in FLAGS.items():
        assert set(flags.split()) <= set(qty(command, "--help").out.replace(",", " ").split())


def test_settings_and_the_builder(project):
    switches = {f"qty_{verb}_{text}": True for verb in ("check", "typeset") for text in ("prose", "math")}
    project.create("Tytuł\n=====\n", qty_units={}, qty_math_renderer="sphinx", **switches)
    assert (project.run("-W", "-b", "qtycheck", "-Dqty_figures=3"), project.log) == (0, "")
    assert project.read("html/output.json") == "{}"


def test_the_manual_lists_it():
    page = (Path(__file__).parents[1] / "demo-docs/api.rst").read_text(encoding="utf-8")
    names = f"{ROLES} {PINNED['directives']} {PINNED['commands']}".split()
    assert [name for name in names if f"``{name}``" not in page] == []
