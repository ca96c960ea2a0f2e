"""Telling that a file has changed, without reading it."""

import os

#: Empty for a file that is not there.
Stamp = tuple[int, ...]


def stamp(path: str) -> Stamp:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return ()
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
