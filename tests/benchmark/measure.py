"""Running things side by side."""

import os
import subprocess
import sys
import time
from typing import NamedTuple

ROUNDS = int(os.environ.get("ROUNDS", "5"))


class Cost(NamedTuple):
    seconds: float
    kibibytes: int = 0


class Ratio(NamedTuple):
    work: str
    value: float
    must: float
    higher_is_better: bool = False

    @property
    def holds(self):
        return self.value >= self.must if self.higher_is_better else self.value <= self.must


def process(*arguments, status=0):
    """The processor time and peak memory of a Python process."""
    child = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, wait_status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(wait_status)
    if child.returncode != status:
        raise RuntimeError(f"{arguments} ended with {child.returncode}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)


def call(function, *arguments):
    start = time.process_time()
    function(*arguments)
    return Cost(time.process_time() - start)


def side_by_side(*contenders, rounds=ROUNDS):
    """The least cost of each contender. They take turns, so a busy moment hits all alike."""
    runs = [[contender() for contender in contenders] for _ in range(rounds)]
    return [Cost(*map(min, zip(*costs, strict=True))) for costs in zip(*runs, strict=True)]
