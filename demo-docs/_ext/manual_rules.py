"""Writes a page for each rule into ``rules/``, from the rule itself."""

import re
from pathlib import Path

from sphinxext.quantities import typeset
from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._prose.scanner import scan
from sphinxext.quantities._rules import RULES
from sphinxext.quantities._settings import resolve


def escaped(text):
    return re.sub(r"([*`|_\\])", r"\\\1", text)


def first_finding(rule):
    if rule.roles:
        return typeset(rule.wrong, rule.language, rule.role, enable=[rule.name]).findings[0]
    settings = resolve((("enable", (rule.name,)), ("language", rule.language)), standard_units())
    return scan(rule.wrong, settings)[0].findings[0]


def example(rule, text, options):
    if not rule.roles:
        return escaped(text)
    language = f"language={rule.language}{options}"
    typed = f"{text[:-1]}, {language}>" if text.endswith(">") else f"{text} <{language}>"
    return f"``:{rule.role}:`{text}``` gives :{rule.role}:`{typed}`"


def page(rule):
    finding = first_finding(rule)
    facts = {
        "Wrong": example(rule, rule.wrong, f", allow={rule.name}"),
        "Warning": escaped(finding.message),
        "Right": example(rule, rule.right, ""),
        "Language": f"The examples are in ``{rule.language}``.",
        "Applies to": f"{rule.scope.capitalize()}.",
        "Repair": "A role is typeset as if it were right." if rule.repaired else "",
        "Source": rule.sources,
    }
    fields = "".join(f":{name}: {text}\n" for name, text in facts.items() if text)
    return f".. _rule-{rule.name}:\n\n{rule.name}\n{'=' * len(rule.name)}\n\n{escaped(rule.reason)}\n\n{fields}"


def write_pages(app):
    folder = Path(app.srcdir, "rules")
    folder.mkdir(exist_ok=True)
    pages = {folder / f"{rule.name}.rst": page(rule) for rule in RULES.values()}
    for stale in set(folder.iterdir()) - set(pages):
        stale.unlink()
    for path, text in pages.items():
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            path.write_text(text, encoding="utf-8")


def setup(app):
    app.connect("builder-inited", write_pages)
    return {"parallel_read_safe": True}
