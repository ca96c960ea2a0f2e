"""The ``typeset`` function."""

from functools import lru_cache

from .._configuration import from_keywords, read_options
from .._notation.units.own import unit_table
from .._roles import ROLE_NAMES
from .._rules import Finding
from .._settings import Settings, combine, resolve, split_options
from .compose import compose
from .result import Typeset


def typeset(text: str, language: str = "en", role: str = "qty", **options: object) -> Typeset:
    """Typeset and check the text of a role.

    The options are those of a document, and ``units`` takes what ``qty_units`` does. Bad text and bad options
    raise nothing: they become findings. An unknown role raises ``ValueError``.
    """
    if role not in ROLE_NAMES:
        raise ValueError(f"there is no role {role!r}; the roles are {', '.join(ROLE_NAMES)}")
    if options or ">" in text:
        text, typed = split_options(text)
        try:
            # True equals 1, but is another option.
            given = tuple([(name, value, type(value)) for name, value in options.items()])
            settings, problems = _known_settings(language, given, tuple(typed.items()))
        except TypeError:  # a list or a dictionary among the options
            settings, problems = _settings({"language": language, **options}, typed)
    else:
        settings, problems = _plain_settings(language)
    result = compose(text, role, settings)
    if problems and "option" not in settings.allow:
        result.findings = (*problems, *result.findings)
    return result


def _settings(options: dict[str, object], typed: dict[str, str]) -> tuple[Settings, list[Finding]]:
    given, (own, problems) = from_keywords(options), read_options(typed)
    return resolve(combine(given.choices, own), unit_table(given.units)), [*given.problems, *problems]


@lru_cache(maxsize=256)
def _known_settings(
    language: str, options: tuple[tuple[str, object, type], ...], typed: tuple[tuple[str, str], ...]
) -> tuple[Settings, list[Finding]]:
    return _settings({"language": language, **{name: value for name, value, _ in options}}, dict(typed))


@lru_cache(maxsize=64)
def _plain_settings(language: str) -> tuple[Settings, list[Finding]]:
    return _settings({"language": language}, {})
