"""The processes behind `serve --workers`."""

import os
import signal
import socket
import subprocess
import sys
from contextlib import closing, contextmanager
from pathlib import Path

import httpx
import pytest

from configurator.diagnostics.errors import ConfiguratorError
from configurator.web.hosting.workers import Pool
from tests.present.products import HOIST
from tests.web.serving import ENDLESS, eventually, running, wide_in

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers under /proc")


@contextmanager
def two_workers(*arguments):
    options = {"stderr": subprocess.PIPE, "start_new_session": True}
    with running(HOIST, "--workers=2", *arguments, **options) as server:
        eventually(lambda: listeners(server.port) == 3, 120)  # the shared socket, and one each
        yield server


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
    with two_workers() as served:
        server, port = served.process, served.port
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
    with two_workers() as served:
        server, port = served.process, served.port
        # Ctrl-C reaches the whole group.
        (os.killpg if stop == "SIGINT" else os.kill)(server.pid, getattr(signal, stop))
        _, err = server.communicate(timeout=60)
        assert "Traceback" not in err
        assert server.returncode == (-9 if stop == "SIGKILL" else 0)
        with pytest.raises(ConnectionRefusedError):
            socket.create_connection(("127.0.0.1", port))


def test_a_busy_worker_ends_when_the_server_is_killed(tmp_path):
    with (
        two_workers(*wide_in(tmp_path), "--max-seconds", 600) as server,
        closing(server.begin(*ENDLESS)) as asked,
    ):
        eventually(lambda: server.figure("questions", state="running") == 1)
        server.process.kill()
        server.process.communicate(timeout=60)  # the pipes end with the last worker
        with pytest.raises(ConnectionError):
            asked.getresponse()


def test_metrics_are_added_up_over_the_workers_and_outlast_them(tmp_path):
    with two_workers(*wide_in(tmp_path)) as server, server.client() as web:
        for _ in range(30):  # one worker gets them all once in 2^29 times
            web.post("/products/hoist/count", json={"values": {"load": 160}})
        eventually(lambda: server.figure("requests_total", route="count", outcome="ok") == 30)
        with closing(server.begin(*ENDLESS)):
            eventually(lambda: server.figure("questions", state="running") == 1)
            first = workers_of(server.process)
            for worker in first:
                os.kill(worker, signal.SIGKILL)
        eventually(lambda: len(workers_of(server.process) - first) == 2, 120)
        eventually(lambda: listeners(server.port) == 3, 120)
        assert server.figure("questions") == 0
        assert server.figure("request_duration_seconds_count", route="count") == 30


def test_a_hang_up_starts_new_workers_while_an_old_one_finishes(tmp_path):
    with two_workers(*wide_in(tmp_path), "--max-seconds", 600) as server:
        first = workers_of(server.process)
        with closing(server.begin(*ENDLESS)):
            eventually(lambda: server.figure("questions", state="running") == 1)
            server.process.send_signal(signal.SIGHUP)
            eventually(lambda: len(workers_of(server.process) - first) == 2, 120)
            eventually(lambda: len(workers_of(server.process) & first) == 1)
            assert answers(server.port)


def test_a_worker_that_cannot_start_stops_the_server():
    pool = Pool(id, grace=30)  # a job that ends without saying that it is ready
    with pytest.raises(ConfiguratorError, match="before it could answer"), pool:
        pool.keep_running(2)
