"""The standards' tables in Sphinx's builders."""

from sphinx.application import Sphinx


def install(app: Sphinx) -> None:
    app.add_css_file("reference.css")
