"""A cell with markup. It passes for its plain text, so that it is read, rounded and converted as any other."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, Self

from .._patterns import pattern
from .._settings import split_options
from .spans import SPAN, may_have_spans
from .wording import STARTS_AS_NUMBER, is_value

#: It is never printed. Before the text of a literal or a link, it keeps that from being taken for a value.
NO_VALUE = "\u2060"
_SIGNS = "*†‡§¶ᵃᵇᶜᵈᵉᶠᵍʰ"
_ANY_SIGN = pattern(f"[{_SIGNS}]")
_MARKS = pattern(rf"(?<![\s^_{_SIGNS}]) ?[{_SIGNS}]{{1,4}}$")
_BEARS_MARKS = pattern(r"(?:[)\]]|/[°\w]{1,8})$")
_EMPHASIS = pattern(r"(?<![^\s(\[/])(\*\*?)([^\s*][^*]*)(?<=\S)\1(?![^\W_ᵃ-ᶠʰ])")
_CITING_ROLE = pattern(r"(?:foot)?cite(?::\w+)?")
_LETTERS = pattern(r"[a-z*†‡§¶](?:, ?[a-z])*\)?|[0-9]\)")
_NOTATION = ("qty", "num", "sym", "unit")


class Run(NamedTuple):
    """A stretch of a cell."""

    text: str  #: what it adds to the plain text
    span: str = ""  #: the markup that is printed in its place
    face: str = ""  #: "strong" or "emphasis"
    mark: str = ""  #: such as * or †

    @property
    def is_note(self) -> bool:
        return not self.text


Runs = tuple[Run, ...]


class Marked(str):
    __slots__ = ("runs",)
    runs: Runs

    def __new__(cls, runs: Iterable[Run]) -> Self:
        runs = tuple(runs)
        self = super().__new__(cls, "".join(run.text for run in runs))
        self.runs = runs
        return self


def runs_of(text: str) -> Runs:
    return text.runs if isinstance(text, Marked) else (Run(text),) if text else ()


def joined(*parts: str) -> str:
    has_markup = any(isinstance(part, Marked) for part in parts)
    return Marked(run for part in parts for run in runs_of(part)) if has_markup else "".join(parts)


def sliced(text: str, start: int, end: int | None = None) -> str:
    """A span goes with its first character, and a note with the character before it."""
    if not isinstance(text, Marked):
        return text[start:end]
    end, at, runs = len(text) if end is None else end, 0, []
    for run in text.runs:
        if run.is_note:
            runs += [run] * (start < at <= end or start == at == 0 < end)
        elif part := run.text[max(start - at, 0) : max(end - at, 0)]:
            runs.append(Run(NO_VALUE * len(part)) if run.span and at < start else run._replace(text=part))
        at += len(run.text)
    return Marked(runs)


def role_of(span: str) -> tuple[str, str]:
    """The name and the text of a role; nothing for another span."""
    found = SPAN.fullmatch(span)
    return (
        ((found["rst"] or found["md"]).removeprefix("qty:"), found["content"])
        if found and found["content"]
        else ("", "")
    )


def read_markup(cell: str, in_file: bool = False, has_emphasis: bool = True) -> str:
    """In a file, a word in capitals between asterisks is an instrument's status."""
    if not (_ANY_SIGN.search(cell) or may_have_spans(cell)):
        return cell
    runs: list[Run] = []
    for face, stretch in _stretches(cell, in_file) if has_emphasis else [("", cell)]:
        runs += (run._replace(face=face) for run in _runs(stretch))
    marked = _with_marks(Marked(runs))
    if not any(run.span or run.face or run.mark for run in marked.runs):
        return cell
    is_opaque = any(run.span and run.text and not _is_notation(run.span) for run in marked.runs)
    if not marked or (is_opaque and STARTS_AS_NUMBER.match(marked)):
        return Marked((Run(NO_VALUE), *marked.runs))
    return marked


def _stretches(cell: str, in_file: bool) -> Iterator[tuple[str, str]]:
    at = 0
    for found in _EMPHASIS.finditer(SPAN.sub(lambda span: ("." if span["note"] else "x") * len(span[0]), cell)):
        is_status = in_file and found[2].isupper()
        if any(map(str.isalnum, found[2])) and not is_status:
            yield "", cell[at : found.start()]
            yield "strong" if found[1] == "**" else "emphasis", cell[found.start(2) : found.end(2)]
            at = found.end()
    yield "", cell[at:]


def _runs(text: str) -> Iterator[Run]:
    at = 0
    for found in SPAN.finditer(text):
        before, span = text[at : found.start()], found[0].lstrip()
        name, content = role_of(span)
        is_raised = name in ("sup", "superscript") and _LETTERS.fullmatch(content) and not text[found.end() :]
        is_note = found["note"] or _CITING_ROLE.fullmatch(name) or is_raised
        # A role may touch the text before it, which reST allows only after an escaped space.
        before = before.removesuffix("\\ ")
        before = before.rstrip() if is_note else before
        yield from [Run(before)] * bool(before)
        yield Run("" if is_note else _plain(found), span)
        at = found.end() + 2 * text.startswith("\\ ", found.end())
    yield from [Run(text[at:])] * bool(text[at:])


def _plain(span: re.Match[str]) -> str:
    """Neither options nor a link's target belong to it."""
    text = span["content"] or span[0].partition("](")[0].strip("[`_")
    return re.sub(r" ?<[^<>]*>$", "", text) or text or NO_VALUE


def _is_notation(span: str) -> bool:
    """Whether it says no more than its text does in a table."""
    name, content = role_of(span)
    return name in _NOTATION and not split_options(content)[1]


def _with_marks(cell: Marked) -> Marked:
    """Marks follow a value or a unit. After a word or a symbol, as in L*, they are a part of it."""
    text = split_options(cell)[0]
    found = _MARKS.search(text)
    if not found or not (is_value(rest := text[: found.start()]) or _BEARS_MARKS.search(rest)):
        return cell
    marks = runs_of(sliced(cell, found.start(), len(text)))
    if any(run.span and run.text for run in marks):
        return cell
    notes = (run._replace(text="", mark=run.text.strip()) for run in marks)
    return Marked((*runs_of(sliced(cell, 0, found.start())), *notes, *runs_of(sliced(cell, len(text)))))
