import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = "sphinxext-quantities"
author = copyright = "the sphinxext-quantities maintainers"
extensions = ["sphinxext.quantities", "manual_examples", "manual_rules"]
exclude_patterns = ["_build"]
numfig = True

html_theme = "furo"
html_title = project
html_static_path = ["_static"]
html_css_files = ["manual.css"]

latex_documents = [("index", "manual.tex", project, "", "manual")]
latex_elements = {"papersize": "a4paper", "extraclassoptions": "oneside"}
