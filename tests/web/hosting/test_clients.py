"""Clients that leave, crowd in or stall, and a server that is told to stop: all on real sockets."""

import json
import select
import socket
import sys
from contextlib import ExitStack, closing, suppress

import pytest

from configurator.web.scheduling import THREADS
from tests.present.products import HOIST
from tests.web.serving import ENDLESS, codes, eventually, running, wide_in

ORDER = {"values": {"load": 160}, "part_number": "M-plain"}
HEAD = b"POST /products/hoist/validate HTTP/1.1\r\nHost: localhost\r\n"
posix = pytest.mark.skipif(sys.platform == "win32", reason="sends SIGTERM")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    limits = ("--max-seconds", 600, "--max-queue", 2, "--client-timeout", 1)
    with running(HOIST, *wide_in(tmp_path_factory.mktemp("wide")), *limits) as server:
        yield server


def questions(server):
    return tuple(server.figure("questions", state=state) for state in ("running", "waiting"))


def crowd(server, stack, count, question=ENDLESS):
    return [stack.enter_context(closing(server.begin(*question))) for _ in range(count)]


def test_a_full_queue_refuses_and_abandoned_questions_stop(server):
    with ExitStack() as stack, server.client() as web:
        crowd(server, stack, THREADS)
        eventually(lambda: questions(server) == (THREADS, 0))
        waiting = crowd(server, stack, 2)
        eventually(lambda: questions(server) == (THREADS, 2))
        refused = web.post("/products/wide/count")
        assert (codes(refused, 503), refused.headers["retry-after"]) == (["busy"], "1")
        assert web.post("/products/hoist/validate", json=ORDER).json()["status"] == "valid"
        waiting[0].close()
        eventually(lambda: questions(server) == (THREADS, 1))
        last = server.begin("/products/hoist/count", ORDER)
    with closing(last):
        assert json.load(last.getresponse())["counts"]["valid"] == 4
    eventually(lambda: questions(server) == (0, 0))
    assert server.figure("requests_total", route="select", outcome="abandoned") == THREADS + 2
    assert server.figure("requests_total", route="count", outcome="busy") == 1


def test_an_abandoned_batch_does_not_go_on_to_its_next_line(server):
    with closing(server.begin("/products/wide/batch", {"lines": [{}] * 200_000})):
        eventually(lambda: questions(server) == (1, 0))
    eventually(lambda: questions(server) == (0, 0))


def test_a_slow_answer_is_not_taken_for_a_stalled_client(server):
    with closing(server.begin(*ENDLESS)) as asked:
        assert select.select([asked.sock], [], [], 2.5)[0] == []
    eventually(lambda: questions(server) == (0, 0))


def until_closed(connection, trickle=b""):
    """All that the server sends. Meanwhile, `trickle` goes to it five times a second."""
    received = b""
    with suppress(ConnectionError):
        for _ in range(150):
            if not select.select([connection], [], [], 0.2)[0]:
                connection.sendall(trickle)
            elif piece := connection.recv(2**20):
                received += piece
            else:
                break
        else:
            pytest.fail("The server kept the connection.")
    return received


@pytest.mark.parametrize(
    ("sent", "trickle", "reply"),
    [
        (b"", b"", b""),
        (HEAD, b"", b""),
        (HEAD + b"X-Slow: ", b"a", b""),
        (HEAD + b"Content-Length: 900\r\n\r\n{", b"", b"HTTP/1.1 408"),
        (HEAD + b"Content-Length: 900\r\n\r\n{", b" ", b"HTTP/1.1 408"),
        (b"GET /health HTTP/1.1\r\nHost: localhost\r\n\r\nGET /", b"a", b"HTTP/1.1 200"),
    ],
    ids=["silent", "headers", "slow headers", "body", "slow body", "second request"],
)
def test_a_client_that_stalls_is_cut_off(server, sent, trickle, reply):
    with socket.create_connection(("127.0.0.1", server.port)) as connection:
        connection.sendall(sent)
        assert until_closed(connection, trickle)[:12] == reply


@pytest.mark.skipif(sys.platform != "linux", reason="asks for the connection's state")
def test_a_client_that_does_not_read_is_cut_off(server):
    with socket.socket() as connection:
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        connection.connect(("127.0.0.1", server.port))
        request = b"GET /openapi.json HTTP/1.1\r\nHost: localhost\r\n\r\n"
        connection.sendall(request * 500)  # more replies than the system will hold

        def is_reset():
            with suppress(ConnectionError):
                connection.sendall(b"\r\n")
                return False
            return True

        eventually(is_reset)


def is_refused(port):
    with suppress(ConnectionError), socket.create_connection(("127.0.0.1", port)):
        return False
    return True


@posix
@pytest.mark.parametrize("workers", [1, 2])
def test_sigterm_lets_a_running_question_use_its_budget(tmp_path, workers):
    with running(*wide_in(tmp_path), "--max-seconds", 7, "--workers", workers) as server:
        with closing(server.begin("/products/wide/batch", {"lines": [{}] * 10_000})) as asked:
            eventually(lambda: questions(server) == (1, 0), 120)
            server.process.terminate()
            eventually(lambda: is_refused(server.port))
            assert server.process.poll() is None
            lines = json.load(asked.getresponse())["lines"]
        assert (len(lines), lines[0]["status"], lines[-1]["status"]) == (10_000, "valid", "limit")
        assert server.process.wait(60) == 0


@posix
def test_sigterm_turns_away_what_is_waiting_or_past_its_budget(tmp_path):
    with running(*wide_in(tmp_path), "--max-seconds", 3) as server, ExitStack() as stack:
        searches = crowd(server, stack, THREADS)
        eventually(lambda: questions(server) == (THREADS, 0))
        (waiting,) = crowd(server, stack, 1, ("/products/wide/count", {}))
        eventually(lambda: questions(server) == (THREADS, 1))
        server.process.terminate()
        reply = waiting.getresponse()
        assert (reply.status, reply.headers["retry-after"]) == (503, "1")
        assert {each.getresponse().status for each in searches} <= {400, 503}
        assert server.process.wait(60) == 0
