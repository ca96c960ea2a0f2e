"""The files of a run, and their settings. The request wins over ``conf.py``, and that over ``[tool.qty]``."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from .._files.reading import STDIN
from .._rules import RULES
from .._settings import Choices, combine
from .conf import Conf, nearest_conf
from .exclusions import ignored_by_git, in_git_style, leaves_out
from .files import is_left_by_build, on_the_way, sources
from .job import Job
from .pyproject import nearest_tool
from .readers import format_of
from .survey import Notes, Survey, notes_on_file, survey


class Request(NamedTuple):
    """What the user asks for in this run."""

    language: str | None = None
    select: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    force_exclude: bool = False  #: a file that is named can be excluded too
    math: bool | None = None
    encoding: str | None = None
    stdin_name: str = "stdin.rst"


class Project:
    """Its methods raise ``SettingsError``."""

    def __init__(self, request: Request, notes_of: Callable[[Job], Notes] = notes_on_file) -> None:
        self.request = request
        self._notes_of = notes_of
        self.errors: list[OSError] = []  #: of folders that cannot be read
        self._surveys: dict[Conf, Survey] = {}

    def jobs(self, paths: Iterable[str]) -> list[Job]:
        files: dict[str, str] = {}
        for path in paths:
            for file in self._in_folder(path) if os.path.isdir(path) else self._named(path):
                files.setdefault(os.path.realpath(file), file)
        jobs = [self.job(file) for file in files.values()]
        # With no conf.py, the files of the run are all that is known of the manuscript.
        loose = (job for job in jobs if not job.root and job.path != STDIN)
        linked = survey(loose, self._notes_of).linked if jobs[1:] else frozenset()
        return [job if job.root else job._replace(setup=job.setup._replace(linked=linked)) for job in jobs]

    def job(self, path: str) -> Job:
        """A file that a project includes has that project's settings, wherever it is."""
        name = self._absolute(path)
        own = nearest_conf(os.path.dirname(name))
        conf = next((conf for conf in (own, *self._surveys) if name in self._survey(conf).included), own)
        job, known = self.settings_of(path, conf), self._survey(conf)
        markup = known.included.get(name, job.markup)
        setup = job.setup._replace(linked=known.linked, is_included=name in known.parts)
        return job._replace(markup=markup, symbols=known.symbols, setup=setup)

    def settings_of(self, path: str, conf: Conf | None = None) -> Job:
        """A job that knows nothing of other files."""
        request, name = self.request, self._absolute(path)
        conf, tool = conf or nearest_conf(os.path.dirname(name)), nearest_tool(os.path.dirname(name))
        given: list[tuple[str, object]] = [("allow", request.ignore), ("enable", request.select)]
        given += [("language", request.language)] if request.language else []
        selected = request.select or tool.select
        lowest = combine(tool.choices, [("enable", () if request.select else tool.select)])
        choices = _over(_over(lowest, conf.choices), tuple(given))
        markup = conf.source_format(name) or format_of(name)
        units = (*tool.units, *conf.units)
        math = next(choice for choice in (request.math, conf.checks_math, tool.checks_math) if choice is not None)
        setup = conf.setup._replace(is_language_fixed=bool(request.language))
        return Job(
            path,
            markup,
            choices,
            units,
            request.encoding,
            frozenset(selected),
            conf.root,
            checks_math=math,
            setup=setup,
        )

    def notices(self) -> Iterator[str]:
        """What is wrong with each ``conf.py`` that has been used so far."""
        return (f"{conf.path}: {problem}" for conf in self._surveys for problem in conf.problems)

    def parts(self) -> set[str]:
        """The files that are included, whether they exist or not."""
        return {path for known in self._surveys.values() for path in known.parts}

    def _absolute(self, path: str) -> str:
        return os.path.abspath(self.request.stdin_name if path == STDIN else path)

    def _survey(self, conf: Conf) -> Survey:
        if conf not in self._surveys:
            files = (path for path in sources(conf.root, []) if nearest_conf(os.path.dirname(path)) is conf)
            self._surveys[conf] = survey(map(self.settings_of, files), self._notes_of) if conf.path else Survey()
        return self._surveys[conf]

    def _in_folder(self, top: str) -> Iterator[str]:
        absolute = os.path.abspath(top)
        self._survey(nearest_conf(absolute))
        is_unwanted = partial(self._is_unwanted, top=absolute)
        for path in sources(top, self.errors, is_unwanted):
            self._survey(nearest_conf(os.path.dirname(os.path.abspath(path))))
            yield path
        for path in [path for known in self._surveys.values() for path in known.included]:
            if path.startswith(os.path.join(absolute, "")) and not on_the_way(is_unwanted, path, absolute):
                yield os.path.join(top, os.path.relpath(path, absolute))

    def _named(self, path: str) -> list[str]:
        if not self.request.force_exclude or path == STDIN:
            return [path]
        name = os.path.abspath(path)
        top = os.path.commonpath([os.getcwd(), os.path.dirname(name)])
        is_included = name in self._survey(nearest_conf(os.path.dirname(name))).included
        is_left = not is_included and on_the_way(is_left_by_build, name, top)
        return [] if is_left or on_the_way(partial(self._is_unwanted, top=top), name, top) else [path]

    def _is_unwanted(self, path: str, is_folder: bool, top: str) -> bool:
        """Patterns on the command line start at the current folder, or else at the one that is named."""
        folder, current = os.path.dirname(path), os.getcwd()
        tool = nearest_tool(folder)
        start = current if os.path.join(folder, "").startswith(os.path.join(current, "")) else top
        own = in_git_style(start, self.request.exclude) + in_git_style(tool.root, tool.exclude)
        return leaves_out(own, path, is_folder) or leaves_out(ignored_by_git(folder, start), path, is_folder)


def _over(lower: Choices, higher: Choices) -> Choices:
    """A rule that is asked for by name is applied, whatever the settings below allow."""
    asked = {name for rule in dict(higher).get("enable", ()) for name in RULES[rule].silencers}
    return combine([(key, set(value) - asked if key == "allow" else value) for key, value in lower], higher)
