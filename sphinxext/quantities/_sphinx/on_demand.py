"""Stand-ins that Sphinx is given at the start, so that a project loads only what it uses."""

from collections.abc import Callable
from functools import cache, lru_cache
from importlib import import_module
from typing import Any

from docutils.parsers.rst import Directive
from sphinx.config import Config

from .._catalogue.profiles import is_language
from .._settings import MATH_RENDERERS, SETTINGS, SWITCHES

DEFAULTS: dict[str, object] = {
    **dict.fromkeys(SETTINGS),
    **{f"qty_{name}": False for name in SWITCHES},
    "qty_check_math": None,
    "qty_math_renderer": MATH_RENDERERS[0],
    "qty_units": {},
}
_OF_A_DIRECTIVE = frozenset(name for name in vars(Directive) if "argument" in name) | {"option_spec", "has_content"}


@cache
def _load(path: str) -> Any:
    module, _, name = path.rpartition(".")
    return getattr(import_module(module, __package__), name)


def later(path: str, is_needed: Callable[..., object] = lambda *arguments: True) -> Callable[..., Any]:
    """A function by its relative path. It is called only where ``is_needed`` says so of the same arguments."""
    return lambda *arguments: _load(path)(*arguments) if is_needed(*arguments) else ()


class _Deferring(type):
    path: str

    def __getattribute__(cls, name: str) -> Any:
        return getattr(_load(cls.path), name) if name in _OF_A_DIRECTIVE else super().__getattribute__(name)

    def __call__(cls, *arguments: Any, **keywords: Any) -> Any:
        return _load(cls.path)(*arguments, **keywords)


def later_directive(path: str) -> Any:
    return _Deferring(path.rpartition(".")[2], (Directive,), {"path": path})


@lru_cache(maxsize=8)
def is_configured(config: Config) -> bool:
    """Whether there is any setting to obey, or to warn of."""
    is_misspelt = any(name.startswith("qty_") for name in getattr(config, "_raw_config", ()))
    has_bad_language = isinstance(config.language, str) and not is_language(config.language)
    return is_misspelt or has_bad_language or any(config[name] != value for name, value in DEFAULTS.items())
