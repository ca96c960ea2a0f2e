"""Findings as text, as JSON and as GitHub's annotations."""

import json
import os
from collections import Counter
from typing import TextIO

from .._manuscript.locating import Located
from .._notation.edits import edited

_WIDTH = 100


def use_colour(stream: TextIO) -> bool:
    return not os.environ.get("NO_COLOR") and (bool(os.environ.get("FORCE_COLOR")) or stream.isatty())


def _paint(text: str, code: str, colour: bool) -> str:
    return f"\x1b[{code}m{text}\x1b[0m" if colour else text


def as_text(path: str, found: Located, colour: bool) -> str:
    start, position = found.start.column, found.position
    # A paragraph is often one long line, so only the neighbourhood is shown.
    first = max(min(start - _WIDTH // 3, len(found.source) - _WIDTH), 0)
    shown = "".join(c if c.isprintable() or c in "\u00a0\u202f" else " " for c in found.source[first : first + _WIDTH])
    lead, tail = "…" * (first > 0), "…" * (first + _WIDTH < len(found.source))
    underline = " " * (len(lead) + start - first) + _paint(
        "^" * (min(found.end, first + _WIDTH) - start), "1;31", colour
    )
    if found.edits and not found.is_safe:
        underline += f" its fix is unsafe: {found.finding.doubt}"
    place, rule = (
        _paint(f"{path}:{f'cell {position.cell}:' if position.cell else ''}{position.line}:{start + 1}:", "1", colour),
        _paint(f"[{found.finding.rule}]", "33", colour),
    )
    return f"{place} {found.finding.message} {rule}\n    {lead}{shown}{tail}\n    {underline}"


def as_github(path: str, found: Located) -> str:
    def escaped(text: str, special: str = "") -> str:
        return "".join(f"%{ord(char):02X}" if char in f"%\r\n{special}" else char for char in text)

    position, message = found.position, found.finding.message
    place = f"file={escaped(path, ':,')},line={position.file_line}"
    if position.cell:
        message = f"{position}: {message}"
    else:
        place += f",col={found.start.column + 1},endColumn={found.end + 1}"
    return f"::warning {place},title=qty.{found.finding.rule}::{escaped(message)}"


def as_json(findings: list[tuple[str, Located]]) -> str:
    objects = [
        {
            "path": path,
            "cell": found.position.cell,
            "line": found.position.line,
            "column": found.start.column + 1,
            "end_column": found.end + 1,
            "rule": found.finding.rule,
            "message": found.finding.message,
            "fix": (fix := _replacement(found)),
            "applicability": None if fix is None else "safe" if found.is_safe else "unsafe",
        }
        for path, found in findings
    ]
    return json.dumps(objects, indent=2)


def _replacement(found: Located) -> str | None:
    """What to put between the two columns."""
    if not found.edits or any(edit.line != found.start.line for edit in found.edits):
        return None
    fixed = edited(found.source, list(found.edits))
    return fixed[found.start.column : len(fixed) - len(found.source) + found.end]


def statistics(findings: list[tuple[str, Located]]) -> str:
    counts = Counter(found.finding.rule for _, found in findings)
    return "".join(f"{count:6}  {rule}\n" for rule, count in counts.most_common())
