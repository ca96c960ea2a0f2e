"""A count on a terminal, once a run has taken a second."""

import sys
import time
from collections.abc import Iterator

from .._manuscript.tasks import Outcome


def with_progress(outcomes: Iterator[Outcome], total: int) -> Iterator[Outcome]:
    start, shown = time.monotonic(), False
    for done, outcome in enumerate(outcomes, 1):
        if shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
        yield outcome
        if shown := sys.stderr.isatty() and done < total and time.monotonic() - start > 1:
            print(f"{done} of {total} files", end="", file=sys.stderr, flush=True)
