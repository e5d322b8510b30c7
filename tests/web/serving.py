"""The service for a test: in this process, or as the real command on a free loopback port."""

import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

from fastapi.testclient import TestClient

from configurator import Budget
from configurator.web.app import application
from configurator.web.registry import stock
from configurator.web.settings import Settings
from tests.present.products import HOIST

# 3^40 parts: an odd number past 2^63.
WIDE = "product wide\n" + "".join(f'choose c{n} one of "a", "b", "c"\n' for n in range(40))


def client_for(*rules, **settings):
    registry = stock([str(each) for each in rules or [HOIST]], Budget())
    return TestClient(application(registry, Settings(**settings)))


def copy_of_hoist(folder):
    return shutil.copytree(HOIST.parent, folder / "private") / HOIST.name


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


def codes(reply, status):
    assert (reply.status_code, list(reply.json())) == (status, ["errors"])
    return [error["code"] for error in reply.json()["errors"]]


def eventually(test, seconds=30):
    deadline = time.monotonic() + seconds
    while not test():
        assert time.monotonic() < deadline, "It never came true."
        time.sleep(0.05)


@contextmanager
def serving(*arguments, env=None):
    """Gives the address of `configurator serve`."""
    command = [sys.executable, "-m", "configurator", "serve", "--port", "0", *map(str, arguments)]
    settings = {k: v for k, v in os.environ.items() if not k.startswith("CONFIGURATOR_")}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, env=settings | (env or {})
    ) as server:
        try:
            said = server.stdout.readline() + server.stdout.readline()
            yield re.search(r"http://127\.0\.0\.1:\d+", said)[0]
        finally:
            server.terminate()
