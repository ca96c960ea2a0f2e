import compileall
import sys
import tempfile
from pathlib import Path

import sphinxext.quantities

from . import builds, calculations, checking, editing, peers, scaling, tables

ALL = (
    builds.roles,
    builds.idle,
    peers.function,
    peers.start,
    tables.tables,
    calculations.calculations,
    checking.scanning,
    checking.math,
    checking.parallel,
    editing.editing,
    scaling.scaling,
)
BENCHMARKS = {function.__name__: function for function in ALL}


def main(names):
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"there is no benchmark {', '.join(unknown)}; choose from {', '.join(BENCHMARKS)}")
    # As pip does for the peers; an editable install may have no bytecode.
    compileall.compile_dir(sphinxext.quantities.__path__[0], quiet=1)
    missed = False
    for name in names or BENCHMARKS:
        with tempfile.TemporaryDirectory() as folder:
            for ratio in BENCHMARKS[name](Path(folder)):
                bound = f"{'≥' if ratio.higher_is_better else '≤'} {ratio.must}"
                print(f"{ratio.value:6.2f}  {bound:7} {'ok' if ratio.holds else 'MISSED':7}{ratio.work}", flush=True)
                missed |= not ratio.holds
    return int(missed)


sys.exit(main(sys.argv[1:]))
