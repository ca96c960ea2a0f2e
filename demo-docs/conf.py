import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "sphinxext-quantities"
author = copyright = "the sphinxext-quantities maintainers"
extensions = [
    "sphinxext.quantities",
    "manual_examples",
    "manual_languages",
    "manual_reference",
    "manual_rules",
    "matplotlib.sphinxext.plot_directive",
]
exclude_patterns = ["_build"]
numfig = True

plot_formats = [("png", 150), "pdf"]
plot_html_show_formats = plot_html_show_source_link = False
# The default template has each figure twice, and Sphinx would number both.
plot_template = """
{% for image in images %}
.. figure:: {{ build_dir }}/{{ image.basename }}.*
      {% for option in options -%}
      {{ option }}
      {% endfor %}

{{ caption }}
{% endfor %}
"""

html_theme = "furo"
html_title = project
html_static_path = ["_static"]
html_css_files = ["manual.css"]

latex_documents = [("index", "manual.tex", project, "", "manual")]
latex_elements = {"papersize": "a4paper", "extraclassoptions": "oneside", "figure_align": "H"}
if not (tags.has("reference") or tags.has("tables")):  # noqa: F821
    # Sphinx would head the contents with the caption of the first toctree.
    latex_elements["tableofcontents"] = r"\renewcommand{\contentsname}{Contents}\sphinxtableofcontents"
