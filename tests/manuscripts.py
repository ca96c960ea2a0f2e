"""Checking and fixing a text as the command does, without its process."""

from sphinxext.quantities._manuscript.checking import check_text
from sphinxext.quantities._manuscript.fixing import fix_text
from sphinxext.quantities._manuscript.job import Job


def job(markup="rst", language="pl", math=True, **choices):
    return Job("", markup, tuple(sorted({"language": language, **choices}.items())), checks_math=math)


def findings(text, *arguments, **choices):
    return check_text(text, job(*arguments, **choices)).findings


def fixed(text, *arguments, unsafe=False, **choices):
    """With ~ for a no-break space. A second run must change nothing."""
    result = fix_text(text, job(*arguments, **choices), lambda _: True, unsafe)[0]
    assert fix_text(result, job(*arguments, **choices), lambda _: True, unsafe)[0] == result
    return result.replace("\u00a0", "~")


def found(text, *arguments, **choices):
    """The source text under each finding."""
    return [each.source[each.start.column : each.end] for each in findings(text, *arguments, **choices)]
