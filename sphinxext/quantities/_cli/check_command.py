"""``qty check`` and ``qty fix``."""

import sys
from argparse import Namespace
from functools import partial

from .._files.reading import STDIN
from .._manuscript.checking import Located
from .._manuscript.files import named_files
from .._manuscript.project import Project, Request
from .._manuscript.tasks import check_file, fix_file, run_all
from . import reports
from .progress import with_progress

CLEAN, FINDINGS, FAILED = 0, 1, 2


def run(arguments: Namespace) -> int:
    fixing = arguments.command == "fix"
    unreadable: list[str] = []
    errors: list[OSError] = []
    request = Request(
        arguments.language,
        tuple(arguments.select),
        tuple(arguments.ignore),
        arguments.encoding,
        arguments.stdin_filename or "stdin.rst",
    )
    project = Project(request)
    jobs = [project.job(path) for path in named_files(arguments.paths, errors)]
    for error in errors:
        unreadable.append(error.filename)
        print(f"qty: {error.filename}: it cannot be read: {error.strerror}", file=sys.stderr)
    for notice in project.notices():
        print(f"qty: {notice}", file=sys.stderr)
    if any("language" not in dict(job.choices) for job in jobs):
        print("qty: no conf.py sets a language, so English is assumed; give --language otherwise", file=sys.stderr)
    # The standard output is the diff's, or the fixed text's.
    out = sys.stderr if fixing and (arguments.diff or STDIN in arguments.paths) else sys.stdout
    findings: list[tuple[str, Located]] = []
    changed = 0
    outcomes = run_all(partial(fix_file, diff=arguments.diff) if fixing else check_file, jobs, arguments.jobs)
    for outcome in with_progress(outcomes, len(jobs)):
        path = arguments.stdin_filename or STDIN if outcome.path == STDIN else outcome.path
        if outcome.error:
            unreadable.append(path)
        if outcome.error or outcome.caution:
            print(f"qty: {path}: {outcome.error or outcome.caution}", file=sys.stderr)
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
    return FAILED if unreadable else FINDINGS if findings or (changed and arguments.diff) else CLEAN


def _summary(files: int, findings: list[tuple[str, Located]], changed: int, arguments: Namespace) -> str:
    def count(number: int, noun: str) -> str:
        return f"{number} {noun}{'s' * (number != 1)}"

    if arguments.command == "fix":
        verb = "would change" if arguments.diff else "changed"
        return f"{changed} of {count(files, 'file')} {verb}; {count(len(findings), 'finding')} left for you."
    fixable = sum(bool(found.edits) for _, found in findings)
    return f"{count(len(findings), 'finding')} in {count(files, 'file')}" + (
        f"; qty fix can try {fixable}." if fixable else "."
    )
