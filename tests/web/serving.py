"""The service for a test: in this process, or as the real command on a free loopback port."""

import http.client
import json
import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

import httpx
from fastapi.testclient import TestClient
from prometheus_client.parser import text_string_to_metric_families

from configurator import Budget
from configurator.web.app import application
from configurator.web.registry import stock
from configurator.web.settings import Settings
from tests.present.products import HOIST

# 3^40 parts: an odd number past 2^63.
WIDE = "product wide\n" + "".join(f'choose c{n} one of "a", "b", "c"\n' for n in range(40))
# With a `--max-page` to match, a search of WIDE that outlasts any test.
ENDLESS = ("/products/wide/select", {"limit": 10**7})


def wide_in(folder):
    """The arguments that serve WIDE, with pages of any length."""
    (folder / "wide.rules").write_text(WIDE)
    return folder / "wide.rules", "--max-page", 10**7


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


class Server:
    """`configurator serve`, running."""

    def __init__(self, process):
        said = process.stdout.readline() + process.stdout.readline()
        self.process, self.address = process, re.search(r"http://127\.0\.0\.1:\d+", said)[0]
        self.port = int(self.address.rpartition(":")[2])

    def client(self, **headers):
        """Each request has its own connection, so that any worker may get it."""
        headers |= {"Connection": "close"}
        return httpx.Client(base_url=self.address, headers=headers, timeout=60, trust_env=False)

    def begin(self, path, body):
        """A connection on which a question has been sent, and its reply not yet read."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request("POST", path, json.dumps(body))
        return connection

    def figure(self, name, **labels):
        with self.client() as web:
            return figure(web.get("/metrics"), name, **labels)


def figure(metrics, name, **labels):
    """The sum of the samples in a reply of `/metrics` that have these labels."""
    return sum(
        sample.value
        for family in text_string_to_metric_families(metrics.text)
        for sample in family.samples
        if sample.name == f"configurator_{name}" and labels.items() <= sample.labels.items()
    )


@contextmanager
def running(*arguments, env=None, **options):
    """Gives a `Server`. The `options` are those of `Popen`."""
    command = [sys.executable, "-m", "configurator", "serve", "--port", "0", *map(str, arguments)]
    settings = {k: v for k, v in os.environ.items() if not k.startswith("CONFIGURATOR_")}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, env=settings | (env or {}), **options
    ) as process:
        try:
            yield Server(process)
        finally:
            process.terminate()


@contextmanager
def serving(*arguments, env=None):
    """Gives the address of `configurator serve`."""
    with running(*arguments, env=env) as server:
        yield server.address
