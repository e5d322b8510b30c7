"""Cuts off a client that stalls before its request is whole, or does not read its reply.

uvicorn times out only the pause between requests, and an application sees only the body.
"""

from __future__ import annotations

import asyncio
from typing import cast

from starlette.types import ASGIApp, Message, Receive, Scope, Send
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from configurator.web.guards import SLOWEST

_Ends = tuple[object, object]  # a connection's two addresses, each a host and a port


class _Clock:
    """Runs while it is the client's turn."""

    def __init__(self, transport: asyncio.Transport, timeout: float) -> None:
        self._transport, self._timeout = transport, timeout
        self._loop = asyncio.get_running_loop()
        self._timer: asyncio.TimerHandle | None = None

    def start(self) -> None:
        self.stop()
        unsent = self._transport.get_write_buffer_size()
        self._timer = self._loop.call_later(self._timeout, self._run_out, unsent)

    def stop(self) -> None:
        if self._timer:
            self._timer.cancel()

    def _run_out(self, unsent: int) -> None:
        if unsent - self._transport.get_write_buffer_size() >= SLOWEST * self._timeout:
            self.start()  # a long reply on a slow line
        else:
            self._transport.abort()


def timed(app: ASGIApp, timeout: float) -> tuple[ASGIApp, type[asyncio.Protocol]]:
    """An application and a protocol for uvicorn, which between them know whose turn it is."""
    clocks: dict[_Ends, _Clock] = {}

    class Protocol(HttpToolsProtocol):
        def connection_made(self, transport: asyncio.BaseTransport) -> None:
            stream = cast(asyncio.Transport, transport)
            super().connection_made(stream)
            self._ends = _ends(*map(stream.get_extra_info, ("peername", "sockname")))
            self._clock = clocks[self._ends] = _Clock(stream, timeout)
            self._clock.start()

        def connection_lost(self, exc: Exception | None) -> None:
            self._clock.stop()
            if clocks.get(self._ends) is self._clock:
                del clocks[self._ends]
            super().connection_lost(exc)

    async def timed_app(scope: Scope, receive: Receive, send: Send) -> None:
        clock = clocks.get(_ends(scope["client"], scope["server"]))
        if clock is None:  # the client has already gone
            await app(scope, receive, send)
            return

        async def timed_send(message: Message) -> None:
            clock.start()  # first, since `send` waits while earlier replies lie unread
            await send(message)
            if message["type"] == "http.response.body":
                clock.start()

        clock.stop()
        await app(scope, receive, timed_send)

    return timed_app, Protocol


def _ends(client: tuple[object, ...] | None, server: tuple[object, ...] | None) -> _Ends:
    return client and client[:2], server and server[:2]
