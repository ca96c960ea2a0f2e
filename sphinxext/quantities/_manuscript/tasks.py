"""Checking or fixing many files, in parallel where that pays."""

import difflib
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

from .._files.reading import STDIN, FileError, TextFile, read_input
from .._files.writing import replace_file
from .checking import Checked, check_text
from .job import Job
from .locating import Located
from .readers import formats
from .source import LINE_END

_PARALLEL_BYTES = 200_000


class Outcome(NamedTuple):
    path: str
    findings: list[Located]
    error: str = ""
    changed: bool = False
    output: bytes = b""  #: a diff, or the fixed standard input
    cautions: tuple[str, ...] = ()
    assumes_english: bool = False


def check_file(job: Job) -> Outcome:
    file = read_input(job.path, job.encoding)
    return _outcome(job, file, check_text(file.text, job))


def _outcome(job: Job, file: TextFile, checked: Checked) -> Outcome:
    cautions = tuple(filter(None, (file.caution, *checked.document.cautions)))
    return Outcome(job.path, checked.findings, cautions=cautions, assumes_english=checked.assumes_english)


def fix_file(job: Job, diff: bool, unsafe: bool) -> Outcome:
    from .fixing import fix_text

    if job.may_be_code:
        raise FileError(f"it may be code; only .{', .'.join(formats())} files are fixed")
    file = read_input(job.path, job.encoding)
    text, checked = fix_text(file.text, job, file.can_hold, unsafe)
    left = [
        found if file.can_hold("".join(e.text for e in found.edits)) else _unwritable(found, file)
        for found in checked.findings
    ]
    changed, output = text != file.text, b""
    if diff:
        before, after = ([f"{line}\n" for line in LINE_END.split(version)] for version in (file.text, text))
        ends_in_newline = before[-1] == "\n"
        hunks = difflib.unified_diff(
            before[: -ends_in_newline or None], after[: -ends_in_newline or None], job.path, job.path
        )
        output = "".join(hunks).encode("utf-8", "surrogateescape")
    elif job.path == STDIN:
        output = file.encode(text)
    elif changed:
        replace_file(job.path, file.encode(text))
    return _outcome(job, file, checked)._replace(findings=left, changed=changed, output=output)


def _unwritable(found: Located, file: TextFile) -> Located:
    message = f"{found.finding.message} (not fixed: {file.encodings[0]} lacks the character; save the file as UTF-8)"
    return found._replace(finding=found.finding._replace(message=message))


def _guarded(task: Callable[[Job], Outcome], job: Job) -> Outcome:
    try:
        return task(job)
    except Exception as error:  # docutils and markdown-it have their own failures; the other files must still be done
        return Outcome(job.path, [], failure(error))


def failure(error: Exception) -> str:
    """Why a file cannot be checked."""
    if isinstance(error, RecursionError):
        return "it is nested too deeply to be parsed"
    return str(error) if isinstance(error, FileError) else f"it cannot be parsed: {type(error).__name__}: {error}"


def run_all(task: Callable[[Job], Outcome], jobs: list[Job], workers: int) -> Iterator[Outcome]:
    """The outcomes, in the order of the jobs."""
    size = sum(os.path.getsize(job.path) for job in jobs if os.path.isfile(job.path))
    workers = min(workers or os.cpu_count() or 1, len(jobs))
    if workers < 2 or size < _PARALLEL_BYTES or any(job.path == STDIN for job in jobs):
        yield from (_guarded(task, job) for job in jobs)
        return
    pool = ProcessPoolExecutor(workers)
    try:
        yield from pool.map(_guarded, [task] * len(jobs), jobs, chunksize=len(jobs) // 100 + 1)
    finally:
        pool.shutdown(cancel_futures=True)
