"""The scanner, on the lines of ``cases/``."""

import pytest

from sphinxext.quantities._manuscript.checking import check_text
from sphinxext.quantities._manuscript.passage_checks import passage_findings
from sphinxext.quantities._prose import evidence
from sphinxext.quantities._prose.passages import Passage, Piece
from sphinxext.quantities._rules import RULES

from ..casefiles import read_cases
from ..manuscripts import findings, fixed, job

CASES = [case for case in read_cases() if case.role == "prose"]


@pytest.mark.parametrize("case", CASES, ids=str)
def test_case(case):
    assert {f.finding.rule for f in check_text(case.text, job("rst", case.language)).findings} == case.rules
    if case.expected != "-":
        expected = case.text if case.expected == "=" else case.expected
        assert fixed(case.text, "rst", case.language).replace("~", " ") == expected


@pytest.mark.parametrize("rule", [rule for rule in RULES.values() if rule.prose], ids=lambda rule: rule.name)
def test_a_rule_fires_on_its_wrong_example_only(rule):
    def rules(text):
        return {
            f.finding.rule for f in check_text(f"({text})", job("txt", rule.language, enable=(rule.name,))).findings
        }

    assert rule.name in rules(rule.wrong)
    assert rule.name not in rules(rule.right)


@pytest.fixture(scope="module")
def outcomes():
    def scanned():
        evidence._rows.cache_clear()
        found = [[(f.rule, bool(f.doubt)) for _, f in passage_findings(passage, own, {})] for passage, own in passages]
        evidence._rows.cache_clear()
        return found

    jobs = [(case.text, job("rst", case.language)) for case in CASES]
    passages = [(passage, own) for text, own in jobs for passage in own.read(text).passages]
    passages += ((passage, job()) for passage in job("md").read("| B |\n|-|\n| 0,5A |\n| 1A |").passages)
    passages.append((Passage([Piece("230V", "230V")], "230V", 1, doubt="it may be code"), job()))
    return scanned(), scanned


@pytest.mark.parametrize("row", evidence.EVIDENCE, ids=lambda row: row.meaning)
def test_each_piece_of_evidence_decides_a_case(row, outcomes, monkeypatch):
    with_all, scanned = outcomes
    monkeypatch.setattr(evidence, "EVIDENCE", [other for other in evidence.EVIDENCE if other is not row])
    assert scanned() != with_all


@pytest.mark.parametrize(
    ("language", "text", "reason", "on_request"),
    [
        ("pl", "Pilot znosi przeciążenie rzędu 4,5g.", "something else", "4,5~g"),
        ("pl", "Rotacja logów, 7h.", 'little shows that "h" is a unit', "7~h"),
        ("pl", "Artykuł „Zasilacz 12V w godzinę” jest stary.", "quotation marks", "12~V"),
        ("en", "The label says 'use 12V only', it's true.", "quotation marks", "12~V"),
        ("cs", "The radio is said to work at 5.8GHz with this antenna.", "another language", "5.8~GHz"),
        ("en", "Zasilacz daje 230V i nie jest drogi.", "another language", "230~V"),
        ("pl", "Kupiono 12 x 50 cm listwy.", "may be a count", "12~cm × 50 cm"),
        ("cs", "Vzduch obsahuje 21% kyslíku.", "adjective", "21~%"),
        ("en", "In the CSS file it is 50% wide.", "style sheet", "50~%"),
    ],
)
def test_an_unsafe_fix_has_a_reason_and_is_made_on_request(language, text, reason, on_request):
    assert all(reason in each.finding.doubt for each in findings(text, "rst", language))
    assert fixed(text, "rst", language) == text
    assert on_request in fixed(text, "rst", language, unsafe=True)


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        ("Ma 120x80x45 mm.", "substitute-character"),
        ("Ma 15 mm x 30 mm x 5 mm.", "substitute-character"),
        ("Moc to 0.7-1.2 kW.", "decimal-mark"),
        ("Jest 12.5 kg / 2.5 = 5.0 kg.", "decimal-mark"),
        ("Trwa 1h20min5s.", "missing-space"),
    ],
)
def test_one_finding_for_what_belongs_together(text, rule):
    assert [each.finding.rule for each in findings(text)].count(rule) == 1


@pytest.mark.parametrize(
    "text", ["Jest 1.250 * 2.5 m.", "Jest max(1.5, 2.5) = 2.5 m.", "Od 0.125 do 1.125 mm.", "Jest 0.125 m + 1.125 m."]
)
def test_no_fix_where_it_cannot_be_whole(text):
    assert findings(text)
    assert fixed(text, unsafe=True) == text
