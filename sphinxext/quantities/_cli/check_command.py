"""``qty check`` and ``qty fix``."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from functools import partial

from .._declarations import Declarations
from .._files.reading import STDIN
from .._rules import RULES
from .._settings import combine
from . import reports
from .checking import Job, Located, markup_of
from .conf import nearest_conf
from .declarations import manuscript_files, project_declarations
from .tasks import check_file, fix_file, run_all

CLEAN, FINDINGS, FAILED = 0, 1, 2


def run(arguments: Namespace) -> int:
    fixing = arguments.command == "fix"
    unreadable: list[str] = []
    errors: list[OSError] = []
    projects: dict[str, Declarations] = {}
    jobs = [_job(path, arguments, projects) for path in _files(arguments.paths, errors)]
    for error in errors:
        unreadable.append(error.filename)
        print(f"qty: {error.filename}: it cannot be read: {error.strerror}", file=sys.stderr)
    _explain_settings(jobs, arguments)
    # The standard output is the diff's, or the fixed text's.
    out = sys.stderr if fixing and (arguments.diff or STDIN in arguments.paths) else sys.stdout
    findings: list[tuple[str, Located]] = []
    changed = 0
    for outcome in run_all(partial(fix_file, diff=arguments.diff) if fixing else check_file, jobs, arguments.jobs):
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


def _files(paths: list[str], errors: list[OSError]) -> Iterator[str]:
    seen = set()
    for path in paths:
        for file in manuscript_files(path, errors) if os.path.isdir(path) else [path]:
            if (real := os.path.realpath(file)) not in seen:
                seen.add(real)
                yield file


def _name(path: str, arguments: Namespace) -> str:
    return os.path.abspath((arguments.stdin_filename or "stdin.rst") if path == STDIN else path)


def _job(path: str, arguments: Namespace, projects: dict[str, Declarations]) -> Job:
    name = _name(path, arguments)
    conf = nearest_conf(os.path.dirname(name))
    given = [("allow", arguments.ignore), ("enable", arguments.select)]
    given += [("language", arguments.language)] if arguments.language else []
    # A rule that is asked for by name is applied, whatever conf.py allows.
    asked = {name for rule in arguments.select for name in RULES[rule].silencers}
    own = [(key, set(value) - asked if key == "allow" else value) for key, value in conf.choices]
    job = Job(path, markup_of(name), combine(own, given), conf.units, arguments.encoding, frozenset(arguments.select))
    if conf.path and conf.path not in projects:
        projects[conf.path] = project_declarations(os.path.dirname(conf.path), job)
    return job._replace(symbols=projects.get(conf.path, job.symbols), root=os.path.dirname(conf.path))


def _explain_settings(jobs: list[Job], arguments: Namespace) -> None:
    for conf in dict.fromkeys(nearest_conf(os.path.dirname(_name(job.path, arguments))) for job in jobs):
        for problem in conf.problems:
            print(f"qty: {conf.path}: {problem}", file=sys.stderr)
    if any("language" not in dict(job.choices) for job in jobs):
        print("qty: no conf.py sets a language, so English is assumed; give --language otherwise", file=sys.stderr)
