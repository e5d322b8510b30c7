"""Writes a file that takes its name only when it is whole."""

from __future__ import annotations

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO


@contextmanager
def whole_file(path: Path, last_check: Callable[[], None]) -> Iterator[BinaryIO]:
    """A draft beside `path`, which replaces it unless the block or `last_check` raises."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.partial")
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the draft is removed
    try:
        with open(draft, "xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        last_check()
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
