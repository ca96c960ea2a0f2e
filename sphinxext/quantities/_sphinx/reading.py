"""What happens to a document as it is read."""

from typing import Any

from sphinx.transforms import SphinxTransform

from .._markup.roles import IN_USE
from .._markup.typesetting import Typesetter
from .config import project
from .domain import domain
from .link_text import remember_titles


class TypesetQuantities(SphinxTransform):
    # After translation and substitution; before titles are copied into tables of contents.
    default_priority = 300

    def apply(self, **kwargs: Any) -> None:
        if not vars(self.document.settings).pop(IN_USE, False):
            return
        conf = project(self.config)
        typesetter = Typesetter(self.document, conf.choices, conf.units)
        if reports := typesetter.run():
            domain(self.env).reports.setdefault(self.env.docname, []).extend(reports)
        remember_titles(self.env, typesetter.titles)
