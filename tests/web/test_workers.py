"""The processes behind `serve --workers`."""

import os
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import httpx
import pytest

from configurator.diagnostics.errors import ConfiguratorError
from configurator.web.workers import Pool
from tests.present.products import HOIST
from tests.web.serving import eventually

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers under /proc")


@contextmanager
def two_workers():
    command = [sys.executable, "-m", "configurator", "serve", HOIST, "--port=0", "--workers=2"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, text=True, start_new_session=True, **pipes) as server:
        try:
            said = server.stdout.readline() + server.stdout.readline()
            port = int(said.rpartition(":")[2].partition("/")[0])
            eventually(lambda: listeners(port) == 3, 120)  # the shared socket, and one each
            yield server, port
        finally:
            server.terminate()


def listeners(port):
    rows = map(str.split, Path("/proc/net/tcp").read_text().splitlines())
    return sum(row[1].endswith(f":{port:04X}") and row[3] == "0A" for row in rows)


def workers_of(server):
    found = set()
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            parent = int((folder / "stat").read_text().rpartition(")")[2].split()[1])
            if parent == server.pid and b"spawn_main" in (folder / "cmdline").read_bytes():
                found.add(int(folder.name))
        except OSError:  # it has just ended
            continue
    return found


def answers(port):
    return httpx.get(f"http://127.0.0.1:{port}/products", timeout=60, trust_env=False).is_success


def test_workers_are_replaced_when_one_dies_and_on_a_hang_up():
    with two_workers() as (server, port):
        first = workers_of(server)
        os.kill(min(first), signal.SIGKILL)
        eventually(lambda: len(workers_of(server) - first) == 1 and listeners(port) == 3, 120)
        second = workers_of(server)
        assert len(second) == 2 and answers(port)
        server.send_signal(signal.SIGHUP)
        eventually(lambda: len(workers_of(server) - second) == 2, 120)
        assert answers(port)


@pytest.mark.parametrize("stop", ["SIGTERM", "SIGINT", "SIGKILL"])
def test_no_worker_outlives_the_server(stop):
    with two_workers() as (server, port):
        # Ctrl-C reaches the whole group.
        (os.killpg if stop == "SIGINT" else os.kill)(server.pid, getattr(signal, stop))
        _, err = server.communicate(timeout=60)
        assert "Traceback" not in err
        assert server.returncode == (-9 if stop == "SIGKILL" else 0)
        with pytest.raises(ConnectionRefusedError):
            socket.create_connection(("127.0.0.1", port))


def test_a_worker_that_cannot_start_stops_the_server():
    pool = Pool(id, grace=30)  # a job that ends without saying that it is ready
    with pytest.raises(ConfiguratorError, match="before it could answer"), pool:
        pool.keep_running(2)
