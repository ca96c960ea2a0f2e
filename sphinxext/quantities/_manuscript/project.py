"""The settings that hold for each file."""

import os
from collections.abc import Iterator
from typing import NamedTuple

from .._declarations import Declarations
from .._files.reading import STDIN
from .._rules import RULES
from .._settings import combine
from .conf import Conf, nearest_conf
from .declarations import project_declarations
from .job import Job
from .readers import PLAIN, format_of


class Request(NamedTuple):
    """What the user asks for in this run."""

    language: str | None = None
    select: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    encoding: str | None = None
    stdin_name: str = "stdin.rst"


class Project:
    def __init__(self, request: Request) -> None:
        self.request = request
        self._declared: dict[Conf, Declarations] = {}

    def job(self, path: str) -> Job:
        request = self.request
        name = os.path.abspath(request.stdin_name if path == STDIN else path)
        conf = nearest_conf(os.path.dirname(name))
        given: list[tuple[str, object]] = [("allow", request.ignore), ("enable", request.select)]
        given += [("language", request.language)] if request.language else []
        # A rule that is asked for by name is applied, whatever conf.py allows.
        asked = {name for rule in request.select for name in RULES[rule].silencers}
        own = [(key, set(value) - asked if key == "allow" else value) for key, value in conf.choices]
        job = Job(
            path, format_of(name) or PLAIN, combine(own, given), conf.units, request.encoding, frozenset(request.select)
        )
        if conf.path and conf not in self._declared:
            self._declared[conf] = project_declarations(os.path.dirname(conf.path), job)
        return job._replace(symbols=self._declared.get(conf, job.symbols), root=os.path.dirname(conf.path))

    def notices(self) -> Iterator[str]:
        """What is wrong with the settings that the jobs so far have used."""
        return (f"{conf.path}: {problem}" for conf in self._declared for problem in conf.problems)
