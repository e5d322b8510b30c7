"""Gives each request an id, and records how it ended: one line of the log, and the metrics.

Nothing that a client wrote is recorded, but for a request id of a harmless form. A route and a
product are named only once they are known to be ours.
"""

from __future__ import annotations

import logging
import re
import secrets
import traceback
from dataclasses import dataclass
from http import HTTPMethod
from time import perf_counter

from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from configurator.web.guards import Abandoned, Refusal
from configurator.web.metrics import Metrics
from configurator.web.replies import OVER_BUDGET, error_reply

LOG = logging.getLogger("configurator.requests")

_KEY = "configurator.record"
_ID = re.compile(rb"[\w.:=+/-]{1,128}")
_GONE = 499  # nginx's status for a request whose client left first
_OUTCOMES = {
    OVER_BUDGET: "over_budget",
    401: "unauthorized",
    404: "not_found",
    408: "timed_out",
    409: "stale_revision",
    _GONE: "abandoned",
    500: "failed",
    503: "busy",
}


@dataclass
class Record:
    """What a request's line says. Its route fills in what it comes to know."""

    request_id: str
    method: str
    route: str = "other"
    product: str | None = None
    revision: str | None = None
    status: int = _GONE
    outcome: str = "ok"  # or the status of the part that was asked about
    duration_ms: float = 0.0

    def __str__(self) -> str:
        pairs = vars(self).items()
        return " ".join([f"{name}={'-' if value is None else value}" for name, value in pairs])


def record_of(request: Request) -> Record:
    """The record of a request that is in hand."""
    record: Record = request.scope[_KEY]
    return record


class Recorder:
    """The middleware that keeps the records. It also answers for a fault of ours."""

    def __init__(self, app: ASGIApp, metrics: Metrics, token: str | None) -> None:
        self._app, self._metrics, self._token = app, metrics, token

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        method = scope["method"] if scope["method"] in HTTPMethod.__members__ else "other"
        record = scope[_KEY] = Record(self._request_id(scope), method)
        began, fault = perf_counter(), None

        async def recorded(message: Message) -> None:
            if message["type"] == "http.response.start":
                record.status = message["status"]
                own = (b"x-request-id", record.request_id.encode())
                message["headers"] = [*message["headers"], own]
            await send(message)

        try:
            await self._app(scope, receive, recorded)
        except Abandoned:
            # No one reads it, but a server or a middleware would complain of no reply.
            await error_reply(Refusal(_GONE, "abandoned", "The client left."))(scope, receive, send)
        except Exception as error:
            fault = _without_values(error)
            if record.status == _GONE:
                help = "The server's log has the details. This does not mean that nothing fits."
                refusal = Refusal(500, "internal-error", "The server failed to answer.", help)
                await error_reply(refusal)(scope, receive, recorded)
        finally:
            self._close(record, perf_counter() - began, fault)

    def _request_id(self, scope: Scope) -> str:
        """The caller's or the proxy's, so that their logs can be matched with ours."""
        for name, value in scope["headers"]:
            if name == b"x-request-id" and _ID.fullmatch(value):
                given: str = value.decode()
                if self._token is None or self._token not in given:
                    return given
        return secrets.token_hex(8)

    def _close(self, record: Record, seconds: float, fault: str | None) -> None:
        if record.status >= 400:
            record.outcome = _OUTCOMES.get(record.status, "bad_request")
        record.duration_ms = round(1000 * seconds, 2)
        self._metrics.count(record.route, record.outcome, seconds)
        if fault:
            fields = vars(record) | {"fault": fault}
            LOG.error("%s fault=%s", record, fault, extra={"fields": fields})
        else:
            LOG.info("%s", record, extra={"fields": vars(record)})


def _without_values(error: Exception) -> str:
    """An exception's kind and its calls, innermost first. Its message may quote an input."""
    frames = reversed(traceback.extract_tb(error.__traceback__))
    calls = (f"{frame.filename}:{frame.lineno}:{frame.name}" for frame in frames)
    return "<".join((type(error).__name__, *calls))
