"""Validations over HTTP on loopback: steady, steady beside abandoned searches, then flat out."""

import argparse
import asyncio
import itertools
import json
import random
import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import configurator

CONNECTIONS = 16
PATIENCE = 5  # seconds past a run's end, after which an unanswered request has failed
TARGET_P99 = 0.020
LEAVES_AFTER = (0.1, 1.0)  # seconds; the range of an impatient client's wait

Case = tuple[bytes, str]  # a request, and the status that its reply must have


def post(path: str, fields: dict[str, object]) -> bytes:
    body = json.dumps(fields)
    head = f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}"
    return f"{head}\r\n\r\n{body}".encode()


def cases() -> list[Case]:
    """Every Magnum part at several web speeds, so that verdicts and reasons vary."""
    product, found = configurator.load("magnum"), []
    for speed, number in itertools.product((400, 1200, 2400), product.parts().part_numbers()):
        values = {"max_roll": "60 in", "min_roll": "6 in", "max_width": "36 in", "shaft": "2 in"}
        values |= {"max_speed": f"{speed} fpm", "max_tension": "2 pli"}
        request = post("/products/magnum/validate", {"values": values, "part_number": number})
        found.append((request, product.validate(number, values).status))
    return found


# A thousand parts of forty choices, each with all its checks: seconds of work in Python.
WIDE = "product wide\ninput need: number\n"
WIDE += "".join(f"choose c{n} one of 1, 2, 3\n" for n in range(40))
WIDE += "".join(f"rule r{n}: c{n} + c{n + 1} >= need\n" for n in range(39))
SLOW = post("/products/wide/select", {"values": {"need": 3}, "limit": 1000, "detail": True})
SCRAPE = b"GET /metrics HTTP/1.1\r\nHost: localhost\r\n\r\n"


@contextmanager
def server(workers: int, folder: Path) -> Iterator[int]:
    (folder / "wide.rules").write_text(WIDE)
    command = [sys.executable, "-m", "configurator", "serve", "magnum", str(folder / "wide.rules")]
    command += ["--port", "0", "--workers", str(workers), "--log-format", "json"]
    with (
        (folder / "log").open("w") as log,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True) as process,
    ):
        try:
            said = process.stdout.readline() + process.stdout.readline()
            yield int(re.search(r"127\.0\.0\.1:(\d+)", said)[1])
        finally:
            process.terminate()


async def reply(reader: asyncio.StreamReader) -> tuple[bytes, bytes]:
    head = await reader.readuntil(b"\r\n\r\n")
    return head, await reader.readexactly(int(re.search(rb"content-length: (\d+)", head)[1]))


class Run:
    """With a rate, latency counts from when a request was due, so a stall hides nothing."""

    def __init__(
        self, port: int, requests: list[Case], seconds: float, rate: int | None, impatient: int = 0
    ) -> None:
        self._port, self._requests, self._seconds, self._rate = port, requests, seconds, rate
        self._numbers, self.sent, self.latencies = itertools.count(), 0, []
        self._start = time.perf_counter()
        asyncio.run(self._all(impatient))
        self.per_second = len(self.latencies) / (time.perf_counter() - self._start)
        self.failed = (round(rate * seconds) if rate else self.sent) - len(self.latencies)
        self.latencies.sort()

    async def _all(self, impatient: int) -> None:
        others = [asyncio.create_task(self._impatient(seed)) for seed in range(impatient)]
        others.append(asyncio.create_task(self._scraper()))
        clients = [asyncio.create_task(self._client()) for _ in range(CONNECTIONS)]
        await asyncio.wait(clients, timeout=self._seconds + PATIENCE)
        for task in others:
            task.cancel()
            with suppress(asyncio.CancelledError):
                await task  # one that has failed would have made the run easier

    async def _client(self) -> None:
        reader, writer = await asyncio.open_connection("127.0.0.1", self._port)
        try:
            for number in self._numbers:
                now = time.perf_counter() - self._start
                due = number / self._rate if self._rate else now
                if due >= self._seconds:
                    break
                if due > now:
                    await asyncio.sleep(due - now)
                request, status = self._requests[number % len(self._requests)]
                self.sent += 1
                writer.write(request)
                head, body = await reply(reader)
                if head.startswith(b"HTTP/1.1 200") and json.loads(body)["status"] == status:
                    self.latencies.append(time.perf_counter() - self._start - due)
        finally:
            writer.close()

    async def _impatient(self, seed: int) -> None:
        """Starts a slow search, hangs up, and starts another at once."""
        chance = random.Random(seed)
        while True:
            _, writer = await asyncio.open_connection("127.0.0.1", self._port)
            try:
                writer.write(SLOW)
                await asyncio.sleep(chance.uniform(*LEAVES_AFTER))
            finally:
                writer.close()

    async def _scraper(self) -> None:
        reader, writer = await asyncio.open_connection("127.0.0.1", self._port)
        try:
            while True:
                writer.write(SCRAPE)
                await reply(reader)
                await asyncio.sleep(1)
        finally:
            writer.close()

    def percentile(self, share: float) -> float:
        return self.latencies[int(share * len(self.latencies))] if self.latencies else float("inf")

    def row(self, load: str) -> str:
        times = " | ".join(f"{self.percentile(share) * 1000:.1f} ms" for share in (0.5, 0.99))
        return f"| {load} | {self.per_second:,.0f} | {self.failed:,} | {times} |"


async def next_search(port: int) -> float:
    """The seconds that a small search takes, which it would spend behind any that went on."""
    began = time.perf_counter()
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    writer.write(post("/products/wide/count", {"values": {"need": 3}}))
    head, _ = await reply(reader)
    writer.close()
    return time.perf_counter() - began if head.startswith(b"HTTP/1.1 200") else float("inf")


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.http_load", description=__doc__)
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--rate", type=int, default=1000, help="validations a second")
    parser.add_argument("--impatient", type=int, default=20, help="clients that abandon searches")
    parser.add_argument("--seconds", type=float, default=10, help="of each run")
    options = parser.parse_args()
    requests = cases()
    with TemporaryDirectory() as folder:
        with server(options.workers, Path(folder)) as port:
            for _ in range(2):  # until every worker is up and warm
                Run(port, requests, 2, None)
            steady = Run(port, requests, options.seconds, options.rate)
            beside = Run(port, requests, options.seconds, options.rate, options.impatient)
            afterwards = asyncio.run(next_search(port))
            flat_out = Run(port, requests, options.seconds, None)
        lines = [json.loads(line) for line in Path(folder, "log").read_text().splitlines()]
    searches = Counter(line["outcome"] for line in lines if line.get("route") == "select")
    print(f"{options.workers} workers, {CONNECTIONS} connections, {len(lines):,} lines logged\n")
    print("| Load | Validations a second | Failed | Median | p99 |\n|---|---|---|---|---|")
    print(steady.row("Steady"))
    print(beside.row(f"Steady, while {options.impatient} clients abandon searches"))
    print(flat_out.row("Flat out"))
    print(f"\nThe slow searches ended as {dict(searches)}.")
    print(f"A search just after them took {afterwards * 1000:.0f} ms.")
    met = all(not run.failed and run.percentile(0.99) < TARGET_P99 for run in (steady, beside))
    verdict = "met" if met else "missed"
    print(f"None failed and p99 under {TARGET_P99 * 1000:g} ms at the steady rate: {verdict}.")


if __name__ == "__main__":
    main()
