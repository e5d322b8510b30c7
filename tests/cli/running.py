"""Runs the command: in this process, or as a process on a pseudo-terminal."""

import contextlib
import io
import json
import os
import shlex
import sys
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import pexpect

import configurator
from configurator.cli import main

COMMAND = [sys.executable, "-m", "configurator"]
_TERMINAL_SETTINGS = ("FORCE_COLOR", "NO_COLOR", "TTY_COMPATIBLE")


@dataclass
class Run:
    status: int
    data: bytes
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def run(*words, columns=80, encoding="utf-8", env=None, typed=""):
    """`run("count magnum shaft=2in")`: the first argument is split as a shell would split it."""
    arguments = [*shlex.split(words[0]), *map(str, words[1:])]
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding, newline="") for _ in range(2))
    settings = {k: v for k, v in os.environ.items() if k not in _TERMINAL_SETTINGS}
    settings |= {"COLUMNS": str(columns), **(env or {})}
    with (
        mock.patch.dict(os.environ, settings, clear=True),
        mock.patch("sys.stdin", io.StringIO(typed)),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        try:
            main(arguments)
        except SystemExit as exit:
            status = exit.code
    out.flush()
    err.flush()
    data, problems = out.buffer.getvalue(), err.buffer.getvalue()
    return Run(status, data, data.decode(encoding, "replace"), problems.decode(encoding))


def process_settings(**more):
    settings = {k: v for k, v in os.environ.items() if k not in _TERMINAL_SETTINGS}
    source = str(Path(configurator.__file__).parents[1])
    return settings | {"PYTHONPATH": source, "TERM": "xterm", "COLUMNS": "80", **more}


def spawn(arguments, **env):
    words, settings = [*COMMAND[1:], *shlex.split(arguments)], process_settings(**env)
    return pexpect.spawn(COMMAND[0], words, env=settings, encoding="utf-8", timeout=60)
