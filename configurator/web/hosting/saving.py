"""Tells a file that is still being saved from one that has been.

Half of a rule file may well load, and pass parts that the other half rejects.
"""

from __future__ import annotations

import os
import signal
import sys
from enum import Enum, auto

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how a zip archive and an XLS file begin


class Ending(Enum):
    """How a file ends, beside how it ended when it was last served."""

    WHOLE = auto()
    LOST = (
        auto()
    )  # its last lines or its last line break are gone, whether deleted or not yet written
    TORN = auto()  # and it stops in the middle of a line that it had, or is empty


def lines_of(path: str) -> list[bytes] | None:
    """A text file's lines. None for a workbook, half of which never loads, or for no file."""
    try:
        if not os.path.isfile(path):
            return None
        with open(path, "rb") as file:
            data = file.read()
    except OSError:
        return None
    if data.startswith(_WORKBOOKS):
        return None
    return data.replace(b"\0", b"").splitlines(keepends=True)  # UTF-16 has a zero after each break


def ending(before: list[bytes], after: list[bytes]) -> Ending:
    """Whether the lines `after` a save look like only the beginning of a file."""
    old, new = ([text for line in lines if (text := line.strip())] for lines in (before, after))
    if not old:
        return Ending.WHOLE
    if not new:
        return Ending.TORN
    kept_its_end = new.count(old[-1]) >= old.count(old[-1])
    cut_a_line = new[-1] not in old and any(line.startswith(new[-1]) for line in old)
    if _is_mid_line(after) and cut_a_line and not kept_its_end:
        return Ending.TORN
    if _is_mid_line(after) and not _is_mid_line(before):
        return Ending.LOST
    return Ending.WHOLE if kept_its_end or old[:-1] == new[:-1] else Ending.LOST


def _is_mid_line(lines: list[bytes]) -> bool:
    return not lines[-1].endswith((b"\n", b"\r"))


def is_being_written(path: str) -> bool:
    """Whether a program has the file open to write. Only Linux tells, and only the file's owner.

    It refuses a read lease on such a file: see `F_SETLEASE` in fcntl(2).
    """
    if sys.platform != "linux":
        return False
    import fcntl

    try:
        descriptor = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
    except (OSError, ValueError):
        return False
    try:
        # A writer that comes during the lease signals us, by default with SIGIO, which kills.
        fcntl.fcntl(descriptor, fcntl.F_SETSIG, signal.SIGURG)
        fcntl.fcntl(descriptor, fcntl.F_SETLEASE, fcntl.F_RDLCK)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    finally:
        os.close(descriptor)
    return False
