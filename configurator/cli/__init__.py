"""The `configurator` command. Each command calls the public API and shows what it answers."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """With no `arguments`, the process is the command's own, and is tuned for a short life."""
    if arguments is None:
        # Nothing here multiplies matrices, and starting numpy's threads doubles its import time.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        gc.set_threshold(200_000)  # imports make many objects and no garbage
    try:
        from configurator.cli.app import run

        status = run(sys.argv[1:] if arguments is None else list(arguments))
    except KeyboardInterrupt:
        status = INTERRUPTED
    if arguments is None:
        gc.freeze()  # spares Python a last search for garbage as it exits
    sys.exit(status)
