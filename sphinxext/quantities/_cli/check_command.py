"""``qty check`` and ``qty fix``."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from functools import partial

from .._files.reading import STDIN
from .._manuscript.locating import Located
from .._manuscript.project import Project, Request
from .._manuscript.pyproject import SettingsError
from .._manuscript.tasks import check_file, fix_file, run_all
from . import reports
from .progress import with_progress

CLEAN, FINDINGS, FAILED = 0, 1, 2


def run(arguments: Namespace) -> int:
    fixing = arguments.command == "fix"
    project = Project(_request(arguments))
    try:
        jobs = project.jobs(arguments.paths or [os.curdir])
    except SettingsError as error:
        print(f"qty: {error}", file=sys.stderr)
        return FAILED
    if not arguments.paths:
        jobs = [job._replace(path=os.path.normpath(job.path)) for job in jobs]
    for notice in _notices(project):
        print(f"qty: {notice}", file=sys.stderr)
    has_failed, has_assumed = bool(project.errors), False
    # The standard output is the diff's, or the fixed text's.
    out = sys.stderr if fixing and (arguments.diff or STDIN in arguments.paths) else sys.stdout
    findings: list[tuple[str, Located]] = []
    changed = 0
    outcomes = run_all(
        partial(fix_file, diff=arguments.diff, unsafe=arguments.unsafe_fixes) if fixing else check_file,
        jobs,
        arguments.jobs,
    )
    for outcome in with_progress(outcomes, len(jobs)):
        path = arguments.stdin_filename or STDIN if outcome.path == STDIN else outcome.path
        if outcome.assumes_english and not has_assumed:
            has_assumed = True
            print("qty: nothing sets a language, so English is assumed; give --language otherwise", file=sys.stderr)
        has_failed |= bool(outcome.error)
        for notice in filter(None, (outcome.error, *outcome.cautions)):
            print(f"qty: {path}: {notice}", file=sys.stderr)
        sys.stdout.buffer.write(outcome.output)
        changed += outcome.changed
        findings += ((path, found) for found in outcome.findings)
        for found in outcome.findings if arguments.format != "json" else ():
            is_text = arguments.format == "text"
            print(
                reports.as_text(path, found, reports.use_colour(out)) if is_text else reports.as_github(path, found),
                file=out,
            )
    if arguments.format == "json":
        print(reports.as_json(findings), file=out)
    if arguments.statistics:
        print(reports.statistics(findings), end="", file=out if arguments.format == "text" else sys.stderr)
    if arguments.format == "text":
        out.flush()
        print(_summary(len(jobs), findings, changed, arguments), file=sys.stderr)
    return FAILED if has_failed else FINDINGS if findings or (changed and arguments.diff) else CLEAN


def _request(arguments: Namespace) -> Request:
    return Request(
        arguments.language,
        tuple(arguments.select),
        tuple(arguments.ignore),
        tuple(arguments.exclude),
        arguments.force_exclude,
        arguments.math,
        arguments.encoding,
        arguments.stdin_filename or "stdin.rst",
    )


def _notices(project: Project) -> Iterator[str]:
    yield from (f"{error.filename}: it cannot be read: {error.strerror}" for error in project.errors)
    yield from project.notices()


def _summary(files: int, findings: list[tuple[str, Located]], changed: int, arguments: Namespace) -> str:
    def count(number: int, noun: str) -> str:
        return f"{number} {noun}{'s' * (number != 1)}"

    safe = sum(found.is_safe for _, found in findings)
    unsafe = sum(bool(found.edits) for _, found in findings) - safe
    if arguments.command == "fix":
        verb = "would change" if arguments.diff else "changed"
        parts = [f"{changed} of {count(files, 'file')} {verb}", f"{count(len(findings), 'finding')} left for you"]
    else:
        parts = [
            f"{count(len(findings), 'finding')} in {count(files, 'file')}",
            *[f"qty fix can try {safe}"] * bool(safe),
        ]
    if unsafe and not arguments.unsafe_fixes:
        parts.append(f"--unsafe-fixes can try {unsafe}{' more' * bool(safe)}")
    return "; ".join(parts) + "."
