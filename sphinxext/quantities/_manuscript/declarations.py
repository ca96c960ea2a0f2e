"""The symbols that a project declares, which the check of any of its files must know."""

from .._declarations import Declaration, Declarations
from .._files.reading import FileError, read_file
from .checking import declarations_in
from .files import manuscript_files
from .job import Job
from .readers import format_of


def project_declarations(folder: str, job: Job) -> Declarations:
    """From every file under the folder of a ``conf.py``. One that cannot be read is reported when it is checked."""
    found: list[Declaration] = []
    for path in sorted(manuscript_files(folder, [])):
        try:
            text = read_file(path, job.encoding).text
            if "qty-symbol" in text:
                found += (
                    own for own, *_ in declarations_in(job._replace(markup=format_of(path)).read(text), job) if own
                )
        except (FileError, RecursionError):
            continue
    return Declarations(found)
