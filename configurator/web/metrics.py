"""What `GET /metrics` counts. Each label has a few fixed values, none of them the client's own."""

from __future__ import annotations

import os

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8"
SHARED_FOLDER = "PROMETHEUS_MULTIPROC_DIR"  # the library reads this variable as it is imported

_BUCKETS = (0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30)


class Metrics:
    """One application's figures. Where workers share a folder, `text` adds them all up."""

    def __init__(self) -> None:
        self._registry = registry = CollectorRegistry()
        self._requests = Counter(
            "configurator_requests", "Requests ended.", ("route", "outcome"), registry=registry
        )
        self._seconds = Histogram(
            "configurator_request_duration_seconds",
            "The time from a request's headers to its reply.",
            ("route",),
            buckets=_BUCKETS,
            registry=registry,
        )
        self.questions = Gauge(
            "configurator_questions",
            "Questions that are running in a thread, or waiting for one.",
            ("state",),
            multiprocess_mode="livesum",
            registry=registry,
        )

    def count(self, route: str, outcome: str, seconds: float) -> None:
        """Note a request that has ended."""
        self._requests.labels(route, outcome).inc()
        self._seconds.labels(route).observe(seconds)

    def text(self) -> bytes:
        """The figures, in Prometheus's text format."""
        if SHARED_FOLDER not in os.environ:
            return generate_latest(self._registry)
        shared = CollectorRegistry()
        MultiProcessCollector(shared)  # type: ignore[no-untyped-call]
        return generate_latest(shared)
