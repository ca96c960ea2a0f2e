"""Replacing a file so that it is, at every moment, wholly old or wholly new."""

import contextlib
import os
import stat
import tempfile

from .reading import FileError


def replace_file(path: str, data: bytes) -> None:
    target = os.path.realpath(path)  # a symbolic link stays one
    temporary = None
    try:
        status = os.stat(target)
        if not status.st_mode & 0o222 or not os.access(target, os.W_OK):
            raise FileError("it is read-only")
        handle, temporary = tempfile.mkstemp(prefix=".qty-", suffix=".tmp", dir=os.path.dirname(target))
        with open(handle, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if hasattr(os, "chown"):
            with contextlib.suppress(PermissionError):
                os.chown(temporary, status.st_uid, status.st_gid)
        os.chmod(temporary, stat.S_IMODE(status.st_mode))
        os.replace(temporary, target)
        temporary = None
    except OSError as error:
        raise FileError(f"it cannot be written, and is unchanged: {error.strerror}") from None
    finally:
        if temporary:
            with contextlib.suppress(OSError):
                os.unlink(temporary)


def write_file(path: str, data: bytes) -> None:
    """A new file, a device or a pipe is simply written."""
    if os.path.isfile(path):
        replace_file(path, data)
        return
    try:
        with open(path, "wb") as file:
            file.write(data)
    except OSError as error:
        raise FileError(f"it cannot be written: {error.strerror}") from None
