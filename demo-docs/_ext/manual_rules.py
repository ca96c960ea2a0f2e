"""Writes the table of rules and their pages in ``rules/`` from the registry, and sets the standards' clauses."""

import re
from pathlib import Path
from textwrap import indent
from typing import ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from manual_examples import list_table
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from sphinxext.quantities import typeset
from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._math.checking import check_math
from sphinxext.quantities._prose.passages import Passage, Piece
from sphinxext.quantities._prose.scanner import scan
from sphinxext.quantities._rules import RULES
from sphinxext.quantities._settings import resolve

logger = logging.getLogger(__name__)


def escaped(text):
    return re.sub(r"([*`|_\\])", r"\\\1", text)


def findings(text, role, language, rule):
    """What a text raises with one rule turned on: in a role, or else as prose, or else as math."""
    if rule.roles:
        return typeset(text, language, role, enable=[rule.name]).findings
    settings = resolve((("enable", (rule.name,)), ("language", language)), standard_units())
    if not rule.prose:
        return check_math(text, settings)
    return [finding for value in scan(Passage([Piece(text, text)], text, 1), settings) for finding in value.findings]


def example(text, role, language, rule, allowed=False):
    if not rule.roles:
        return escaped(text) if rule.prose else f"``{text}``"
    if not role:
        return "\n   .. code-block:: rst\n\n" + indent(text, " " * 6) + "\n"
    options = f"language={language}, allow={rule.name}" if allowed else f"language={language}"
    typed = f"{text[:-1]}, {options}>" if text.endswith(">") else f"{text} <{options}>"
    return f"``:{role}:`{text}``` gives :{role}:`{typed}`"


def fields(facts):
    return "".join(f":{name}: {text}\n" for name, text in facts.items() if text)


def page(rule):
    context = rule.role, rule.language, rule
    facts = {
        "Wrong": example(rule.wrong, *context, allowed=True),
        "Warning": rule.role and escaped(findings(rule.wrong, *context)[0].message),
        "Right": example(rule.right, *context),
        "Language": f"The examples are in ``{rule.language}``.",
        "Applies to": f"{rule.scope.capitalize()}.",
        "Repair": "A role is typeset as if it were right." if rule.repaired else "",
        "Source": rule.sources,
    }
    title = f"{rule.name}\n{'=' * len(rule.name)}"
    return f".. _rule-{rule.name}:\n\n{title}\n\n{escaped(rule.reason)}\n\n{fields(facts)}"


def write_pages(app):
    folder = Path(app.srcdir, "rules")
    folder.mkdir(exist_ok=True)
    pages = {folder / f"{rule.name}.rst": page(rule) for rule in RULES.values()}
    for stale in set(folder.iterdir()) - set(pages):
        stale.unlink()
    for path, text in pages.items():
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            path.write_text(text, encoding="utf-8")


class RuleTable(SphinxDirective):
    """Each rule, its example, and where it applies."""

    def run(self):
        rows = [self.row(RULES[name]) for name in sorted(RULES)]
        return self.parse_text_to_nodes(list_table(["Rule", "Wrong", "Roles", "Prose", "Math"], rows, "6 8 2 2 2"))

    @staticmethod
    def row(rule):
        mark = "cs, sk" if rule.optional_outside_csn else "opt." if rule.optional else "yes"
        # An example that is a whole document has no room here, so the first clause of the reason stands for it.
        fault = f"``{rule.wrong}``" if rule.role else escaped(re.split(r"[.:]|, so ", rule.reason)[0]) + "."
        if rule.role and rule.language != "pl":
            fault += f" ({rule.language})"
        return [f":ref:`rule-{rule.name}`", fault, *(mark * applies for applies in (rule.roles, rule.prose, rule.math))]


class Clause(SphinxDirective):
    """A clause of a standard. The build warns if an example does not do what it claims.

    ``rule`` names the rule that checks it, and ``partly`` one that checks some of it. With ``typeset`` the roles keep
    to it by themselves. Otherwise a clause with a wrong example is shown as not checked.
    """

    required_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar = dict.fromkeys(
        ("right", "wrong", "rule", "partly", "role", "language", "typeset"), directives.unchanged
    )

    def run(self):
        facts = {name.title(): self.options.get(name, "").replace("\n", " ") for name in ("right", "wrong")}
        if rule := RULES.get(self.options.get("rule")):
            context = self.options.get("role", "qty"), self.options.get("language", "pl"), rule
            for name, text in facts.items():
                broken = {finding.rule for finding in findings(text, *context)} if text else None
                if broken is not None and broken != ({rule.name} if name == "Wrong" else set()):
                    logger.warning("the %s example raises %s", name, broken or "nothing", location=self.get_location())
                facts[name] = text and example(text, *context, allowed=name == "Wrong")
            facts["Rule"] = f":ref:`rule-{rule.name}`"
        elif "rule" in self.options:
            raise self.error(f"there is no rule {self.options['rule']}")
        elif "partly" in self.options:
            facts["Rule"] = f"In part, :ref:`rule-{self.options['partly']}`."
        elif "typeset" in self.options:
            facts["Rule"] = "None is needed: the roles do this."
        elif facts["Wrong"]:
            facts["Rule"] = "Not checked."
        body = nodes.definition("", *self.parse_content_to_nodes(), *self.parse_text_to_nodes(fields(facts)))
        item = nodes.definition_list_item("", nodes.term("", "", nodes.strong("", self.arguments[0])), body)
        return [nodes.definition_list("", item, classes=["clause"])]


def setup(app):
    app.connect("builder-inited", write_pages)
    app.add_directive("clause", Clause)
    app.add_directive("rule-table", RuleTable)
    return {"parallel_read_safe": True}
