"""``qty server``."""

import os
import sys
from argparse import Namespace


def run(arguments: Namespace) -> int:
    try:
        from .._editor.server import Server
    except ImportError as error:
        if (error.name or "").partition(".")[0] not in ("pygls", "lsprotocol"):
            raise
        print('qty: the server needs the extra editor: pip install "sphinxext-quantities[editor]"', file=sys.stderr)
        return 2
    # Whatever else prints must not get among the messages.
    with open(os.dup(sys.stdout.fileno()), "wb") as messages:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
        return Server().serve(sys.stdin.buffer, messages)
