"""Running things side by side."""

import os
import subprocess
import sys
import time
from typing import NamedTuple

ROUNDS = int(os.environ.get("ROUNDS", "7"))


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
    """The costs in the median round, by the ratio of the first two.

    They take turns, since a machine's speed drifts by more than most of these differences.
    """
    runs = [[contender() for contender in contenders] for _ in range(rounds)]
    return sorted(runs, key=lambda costs: costs[0].seconds / costs[1].seconds)[rounds // 2]
