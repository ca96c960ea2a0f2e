"""Typeset quantities in the text of ``:ref:``, ``:doc:`` and ``:numref:``, which Sphinx copies as plain text."""

from collections.abc import Iterable, Iterator
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.nodes import clean_astext

from .._markup.nodes import quantity
from .._markup.uses import Use
from .domain import domain

_LINK_CLASSES = frozenset({"std-ref", "std-numref", "std-term", "doc"})


def remember_titles(env: BuildEnvironment, titles: Iterable[nodes.Element]) -> None:
    """Store the quantities of each title under the title's text."""
    for title in titles:
        uses = [(node.astext(), node["use"]) for node in title.findall(quantity)]
        domain(env).data["titles"].setdefault(env.docname, {})[_key(clean_astext(title))] = uses


def _key(text: str) -> str:
    """A title without what smart quotes may yet change."""
    return "".join(filter(str.isalnum, text))


class TypesetLinkText(SphinxPostTransform):
    default_priority = 150  # after references are resolved

    def run(self, **kwargs: Any) -> None:
        titles = {key: uses for own in domain(self.env).data["titles"].values() for key, uses in own.items()}
        for reference in self.document.findall(nodes.reference) if titles else ():
            label = reference[0] if len(reference) == 1 else None
            if isinstance(label, nodes.inline) and _LINK_CLASSES.intersection(label["classes"]) and len(label) == 1:
                text = label.astext()
                key = _key(text)
                # The text of a :numref: holds a number before the title.
                numbered = (uses for title, uses in titles.items() if key.endswith(title))
                if uses := titles.get(key) or ("std-numref" in label["classes"] and next(numbered, None)):
                    label[:] = list(_with_quantities(text, uses))


def _with_quantities(text: str, uses: list[tuple[str, Use]]) -> Iterator[nodes.Node]:
    for plain, use in uses:
        before, found, after = text.partition(plain)
        if plain and found:
            yield nodes.Text(before)
            yield quantity("", plain, use=use)
            text = after
    yield nodes.Text(text)


def install(app: Sphinx) -> None:
    app.add_post_transform(TypesetLinkText)
