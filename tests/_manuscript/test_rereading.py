"""After any edit, what is reused must give just what a fresh check does."""

import random

import pytest

from sphinxext.quantities._manuscript import readers
from sphinxext.quantities._manuscript.checking import Checker, check_text
from sphinxext.quantities._manuscript.rereading import reread
from tests.manuscripts import job

PROSE = [
    "Zasilanie 230V i prąd 5mA.",
    "Silnik ma 5 KW,\na sprawność 90%.\nTrzeci wiersz 2.5 V\ni czwarty.",
    "Akumulator 12V pracuje 20h.",
    "Zwykłe zdanie bez liczb.",
    "Masa 2g, długość 3m.",
]
#: Blocks that act only where they stand, and those that act on others.
BLOCKS = {
    "rst": (
        [
            "Napięcie 12V\n============",
            "Masa i czas\n-----------",
            "- punkt 5V\n- drugi 7mA\n\n  dalej 3kg",
            "1. raz 5V\n2. dwa",
            "Kod::\n\n   x = 5V",
            ".. note:: Uwaga 10kV.\n\n   I jeszcze 4mm.",
            "====== ======\nU [V]  Wersja\n====== ======\n2.5    1.2\n3.75   1.3\n====== ======",
            ".. list-table::\n\n   * - Masa (kg)\n   * - 2.5\n   * - 3.25",
            "Rola :qty:`U = 5 A` i :math:`I = 5 mA`.",
            ".. math::\n\n   U = 2,5 V",
            ".. qty-symbol:: U\n   :name: napięcie\n   :unit: V",
            '.. qty-calc::\n\n   U = "12 V"\n   R = "4 ohm"',
            "Prąd :calc:`I = U/R`, średnia :calc:`mean(m)`.",
            ".. qty-table::\n\n   m/kg; t/s\n   1,5; 2KW\n   2,5; 3",
            "termin 5V\n   opis 6V",
            ":pole: 5V",
            ".. komentarz 5V",
        ],
        [
            ".. qty: allow missing-space",
            ".. qty: allow-file percent-space",
            ".. qty: allow nonsense",
            ".. qty-options::\n   :language: en",
            ".. role:: r(qty)\n   :figures: 2",
            "Użycie :r:`5 KW` oraz `7 KW`.",
            ".. default-role:: qty",
            "Zobacz `Napięcie 12V`_.",
            "Zobacz :ref:`napiecie-12v`.",
            ".. _Napięcie 12V:",
            "Głębiej 3V\n~~~~~~~~~~",
            ".. include:: inny.rst",
        ],
    ),
    "md": (
        [
            "# Napięcie 12V",
            "Masa i czas\n-----------",
            "- punkt 5V\n- drugi 7mA\n\n  dalej 3kg",
            "> cytat 5V\ndalej 6V",
            "```\nx = 5V\n\ny = 6V\n```",
            "    kod 5V",
            ":::{note}\nUwaga 10kV.\n\nI jeszcze 4mm.\n:::",
            "| U [V] | Wersja |\n|---|---|\n| 2.5 | 1.2 |\n| 3.75 | 1.3 |",
            "Rola {qty}`U = 5 A` i $I = 5 mA$.",
            "$$\nU = 2,5 V\n$$",
            "```{qty-symbol} U\n:name: napięcie\n:unit: V\n```",
            '```{qty-calc}\nU = "12 V"\nR = "4 ohm"\n```',
            "Prąd {calc}`I = U/R`, średnia {calc}`mean(m)`.",
            "```{qty-table}\nm/kg; t/s\n1,5; 2KW\n2,5; 3\n```",
            "```{eval-rst}\nTytuł 5V\n========\n\nTekst 6V.\n```",
        ],
        [
            "<!-- qty: allow missing-space -->",
            "% qty: allow-file percent-space",
            "<!-- qty: allow nonsense -->",
            "```{qty-options}\n:language: en\n```",
            "```{role} r(qty)\n:figures: 2\n```",
            "Użycie {r}`5 KW` i [5V][cel].",
            "[cel]: http://example.org/5V",
            "Zobacz [to](#napięcie-12v).",
            "<code>",
            "</code>",
            "{% comment %}",
            "{% endcomment %}",
            "\\begin{equation}",
            "\\end{equation}",
        ],
    ),
    "tex": (
        [
            "\\section{Napięcie 12V}",
            "Wzór $U = 2,5 V$ i $I = 5 mA$.",
            "\\begin{tabular}{ll}\nU [V] & Wersja \\\\\n2.5 & 1.2 \\\\\n3.75 & 1.3\n\\end{tabular}",
        ],
        ["% qty: allow missing-space", "\\selectlanguage{english}", "\\begin{verbatim}", "\\end{verbatim}"],
    ),
    "txt": (["x = 5V;", "$ make 5V"], ["```"]),
}
KEYS = [
    *"a5 V.,`*_:-=|$#>\n\n\t\f\u2028😀",
    "\n\n",
    "::",
    "   ",
    "```",
    "$$",
    "\r\n",
    "---",
    " 7kW ",
    "\n====\n",
    "\n- ",
]


def edited(text, markup, rng):
    at = rng.randrange(len(text) + 1)
    match rng.choices(["type", "delete", "cut", "paste"], [6, 3, 1, 2])[0]:
        case "type":
            return text[:at] + rng.choice(KEYS) + text[at:]
        case "delete":
            return text[:at] + text[at + 1 :]
        case "cut":
            return text[:at] + text[at + rng.randrange(60) :]
    at = text.find("\n\n", at) + 1
    return f"{text[:at]}\n{rng.choice(rng.choice([PROSE, *BLOCKS[markup]]))}\n{text[at:]}"


def state(checked):
    """More than the findings, so that a slip shows before it changes one."""
    document = checked.document
    passages = [
        (each.line, each.origin, len(each.text), each.choices, each.waived, each.is_target, each.doubt, each.row)
        for each in document.passages
    ]
    topics = [each.topic.encode("latin2", "replace") for each in document.passages]
    seams = document.seams and list(document.seams.lines)
    results = {at: [each.tree for each in own.values()] for at, own in checked.calculated.roles.items()}
    return checked.findings, results, passages, topics, list(document.directives), list(document.problems), seams


def follow_edits(text, markup, rng, edits):
    own, checker = job(markup), Checker()
    document = own.read(text)
    checker.check(document, own)
    for _ in range(edits):
        earlier, text = text, edited(text, markup, rng)
        document = reread(text, document, own)
        assert state(checker.check(document, own)) == state(check_text(text, own)), (earlier, text)


def manuscript(markup, rng):
    near, far = BLOCKS[markup]
    return "\n\n".join(rng.choice(rng.choices([PROSE, near, far], [12, 7, 1])[0]) for _ in range(36)) + "\n"


@pytest.mark.parametrize(("markup", "texts"), [("rst", 5), ("md", 5), ("tex", 2), ("txt", 1)])
def test_random_edits(markup, texts):
    for seed in range(texts):
        rng = random.Random(seed)
        follow_edits(manuscript(markup, rng), markup, rng, 12)


@pytest.mark.parametrize("markup", ["rst", "md"])
@pytest.mark.parametrize("old", ["punkt 5V", "2.5", "U = 5 A", 'R = "4', "Uwaga", ":unit: V", "Pierwszy", "Ostatni"])
def test_only_a_part_is_parsed(markup, old, monkeypatch):
    blocks = [each for block in BLOCKS[markup][0] for each in (block, *PROSE[:2])]
    text, own = "\n\n".join(["Pierwszy.", *blocks, "Ostatni."]), job(markup)
    document, parsed, read = own.read(text), [], readers.read
    new = text.replace(old, old + "1", 1)
    monkeypatch.setattr(readers, "read", lambda text, *rest: parsed.append(text) or read(text, *rest))
    document = reread(new, document, own)
    assert 0 < sum(map(len, parsed)) < len(text) / 3
    assert state(Checker().check(document, own)) == state(check_text(new, own))


STEPS = [
    ':calc:`U = "{n},0(2) V"`',
    ':calc:`R = "{n} ohm +- 1 %"`',
    ':calc:`R = "{n} kg"`',
    ":calc:`I = U/R`",
    ":calc:`I R + U`",
    ":calc:`mean(m) constant(g_n)`",
    ".. qty-calc::\n\n   r(U, R) = 0,{n}",
    ".. qty-table::\n\n   m/kg; t/s\n   {n}; 2KW\n   2,5; 3",
    ".. qty-table::\n\n   m/kg; w/(kg V) = m U\n   {n};\n   2,5;",
    ".. qty-options::\n   :figures: {n}",
    ".. qty-symbol:: I\n   :unit: m{n}",
]


@pytest.mark.parametrize(("seed", "steps"), [(0, STEPS), (1, STEPS), (2, STEPS[:7]), (3, STEPS[7:])])
def test_random_changes_of_calculations(seed, steps):
    rng, own, checker = random.Random(seed), job(), Checker()
    blocks = [step.format(n=2) for step in steps]
    for _ in range(15):
        at = rng.randrange(len(blocks) + 1)
        blocks[at : at + rng.randrange(2)] = [rng.choice(steps).format(n=rng.randrange(1, 4))] * (rng.random() < 0.8)
        text = "\n\n".join(blocks)
        assert state(checker.check(own.read(text), own)) == state(check_text(text, own)), text
