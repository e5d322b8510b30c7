"""Validations over HTTP on loopback: at a steady rate, then as fast as the server will go."""

import argparse
import asyncio
import itertools
import json
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

import configurator

CONNECTIONS = 16
PATIENCE = 5  # seconds past a run's end, after which an unanswered request has failed
TARGET_P99 = 0.050

Case = tuple[bytes, str]  # a request, and the status that its reply must have


def cases() -> list[Case]:
    """Every Magnum part at several web speeds, so that verdicts and reasons vary."""
    product, found = configurator.load("magnum"), []
    for speed, number in itertools.product((400, 1200, 2400), product.parts().part_numbers()):
        values = {"max_roll": "60 in", "min_roll": "6 in", "max_width": "36 in", "shaft": "2 in"}
        values |= {"max_speed": f"{speed} fpm", "max_tension": "2 pli"}
        body = json.dumps({"values": values, "part_number": number})
        head = "POST /products/magnum/validate HTTP/1.1\r\nHost: localhost\r\n"
        request = f"{head}Content-Length: {len(body)}\r\n\r\n{body}".encode()
        found.append((request, product.validate(number, values).status))
    return found


@contextmanager
def server(workers: int) -> Iterator[int]:
    command = [sys.executable, "-m", "configurator", "serve", "magnum", "--port", "0"]
    command += ["--workers", str(workers)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            said = process.stdout.readline() + process.stdout.readline()
            yield int(re.search(r"127\.0\.0\.1:(\d+)", said)[1])
        finally:
            process.terminate()


class Run:
    """With a rate, latency counts from when a request was due, so a stall hides nothing."""

    def __init__(self, port: int, requests: list[Case], seconds: float, rate: int | None) -> None:
        self._port, self._requests, self._seconds, self._rate = port, requests, seconds, rate
        self._numbers, self.sent, self.latencies = itertools.count(), 0, []
        self._start = time.perf_counter()
        asyncio.run(self._all())
        self.per_second = len(self.latencies) / (time.perf_counter() - self._start)
        self.failed = (round(rate * seconds) if rate else self.sent) - len(self.latencies)
        self.latencies.sort()

    async def _all(self) -> None:
        clients = [asyncio.create_task(self._client()) for _ in range(CONNECTIONS)]
        await asyncio.wait(clients, timeout=self._seconds + PATIENCE)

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
                head = await reader.readuntil(b"\r\n\r\n")
                body = await reader.readexactly(int(re.search(rb"content-length: (\d+)", head)[1]))
                if head.startswith(b"HTTP/1.1 200") and json.loads(body)["status"] == status:
                    self.latencies.append(time.perf_counter() - self._start - due)
        finally:
            writer.close()

    def percentile(self, share: float) -> float:
        return self.latencies[int(share * len(self.latencies))] if self.latencies else float("inf")

    def row(self, load: str) -> str:
        times = " | ".join(f"{self.percentile(share) * 1000:.1f} ms" for share in (0.5, 0.99))
        return f"| {load} | {self.per_second:,.0f} | {self.failed:,} | {times} |"


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.http_load", description=__doc__)
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--rate", type=int, default=1000, help="validations a second")
    parser.add_argument("--seconds", type=float, default=10, help="of each run")
    options = parser.parse_args()
    requests = cases()
    with server(options.workers) as port:
        for _ in range(2):  # until every worker is up and warm
            Run(port, requests, 2, None)
        steady = Run(port, requests, options.seconds, options.rate)
        flat_out = Run(port, requests, options.seconds, None)
    print(f"{options.workers} workers, {CONNECTIONS} connections\n")
    print("| Load | Validations a second | Failed | Median | p99 |\n|---|---|---|---|---|")
    print(steady.row(f"{options.rate:,} a second"), flat_out.row("flat out"), sep="\n")
    met = not steady.failed and steady.percentile(0.99) < TARGET_P99
    verdict = "met" if met else "missed"
    print(f"\nNone failed and p99 under {TARGET_P99 * 1000:g} ms at the steady rate: {verdict}.")


if __name__ == "__main__":
    main()
