"""Running a calculation without a build."""

from sphinxext.quantities._calc.calculations import calculate
from sphinxext.quantities._calc.sheet import Sheet
from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._engine.compose import set_tree
from sphinxext.quantities._settings import resolve

from ..conftest import plain


def run(text, sheet=None, role="calculation", language="pl", **options):
    """The printed lines with plain spaces, and the findings."""
    done = calculate(text, role, [options], (("language", language),), standard_units(), sheet or Sheet())
    printed = set_tree(done.tree, done.role, resolve(done.choices, standard_units())).text if done.tree else ""
    return [plain(line) for line in printed.replace("\n", "\0").split("\0")], done.findings
