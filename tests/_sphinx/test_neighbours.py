"""Beside other extensions."""

from ..conftest import Project, plain

MODULE = '''
def rate():
    """Return :qty:`I_N = 5 kA`.

    Not :qty:`5 KW`.
    """
'''
INDEX = """
Prąd :qty:`1e3 A`
=================

Moc :qty:`P = 2.5 kW` i :qty:ref:`U_N`.

.. autofunction:: rating_of_motor.rate

.. toctree::

   page
"""


def test_opengraph_myst_autodoc_and_intersphinx_together(project, tmp_path, monkeypatch):
    other = Project(tmp_path / "other").create("Inny\n====\n\n.. qty-symbol:: U_N\n   :name: napięcie\n").build()
    project.create(
        INDEX,
        extensions=["sphinxext.opengraph", "myst_parser", "sphinx.ext.autodoc", "sphinx.ext.intersphinx"],
        intersphinx_mapping={"other": ("https://example.org/other/", str(other.out / "html/objects.inv"))},
        ogp_site_url="https://example.org/",
        ogp_social_cards={"enable": False},
    )
    project.write("page.md", "# Strona\n\n{qty}`1,5 mm2`\n")
    monkeypatch.syspath_prepend(project.write("rating_of_motor.py", MODULE).parent)
    page = project.build().page()
    assert [warning[2] for warning in project.warnings] == ["unit-case"]
    assert project.quantities()[:3] == ["1 × 10³ A", "P = 2,5 kW", "IN = 5 kA"]
    assert project.quantities("page") == ["1,5 mm²"]
    assert plain(page.select_one("meta[property='og:title']")["content"]) == "Prąd 1 × 10³ A"
    assert plain(page.select_one("meta[property='og:description']")["content"]).startswith("Moc P = 2,5 kW")
    assert page.select_one("a.external")["href"].startswith("https://example.org/other/index.html#qty-")
