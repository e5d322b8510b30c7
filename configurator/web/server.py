"""Listen on a port, and run the service there in one process or several."""

from __future__ import annotations

import socket
import sys
from collections.abc import Callable
from contextlib import ExitStack, nullcontext, suppress
from functools import partial
from pathlib import Path

import uvicorn
from fastapi import FastAPI

from configurator.diagnostics.errors import InputError
from configurator.web.app import create_app
from configurator.web.registry import Registry, Served
from configurator.web.reloading import Follower, Watcher, handover, publish, watching
from configurator.web.settings import Settings
from configurator.web.workers import keep_running

_GRACE = 5  # seconds that open questions get to finish when the server is stopped
# From one shared socket, the first worker to wake takes a client's whole connection pool.
# Linux deals connections out among sockets on one port, so there each worker adds its own.
_DEALS_OUT = sys.platform == "linux"


def listen(host: str, port: int) -> socket.socket:
    """From here on a client's connection waits for a worker, and is not refused."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, TypeError) as error:  # TypeError: a name that cannot be encoded
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        message = f"Cannot listen on port {port} of `{host}`: {cause.lower()}."
        raise InputError.one("cannot-listen", message, "Try another --port or --host.") from None
    # Without this, a reply's body waits 40 ms for its headers to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def run(
    registry: Registry,
    settings: Settings,
    listener: socket.socket,
    workers: int,
    tell: Callable[[Served], None],
) -> None:
    """Serve until stopped. `tell` hears of each reload, good or broken."""
    with ExitStack() as stack, suppress(KeyboardInterrupt):
        folder = stack.enter_context(handover(registry)) if workers > 1 else None

        def reloaded(served: Served) -> None:
            if folder:
                publish(served, folder)
            tell(served)

        if settings.reload:
            stack.enter_context(watching(Watcher(registry, reloaded)))
        if folder:
            if _DEALS_OUT:
                # Allowed only after binding, so that a second server on this port is refused.
                listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
            keep_running(
                partial(_work, list(registry), folder, settings, listener), workers, 2 * _GRACE
            )
        else:
            _serve(create_app(registry, settings), [listener])


def _work(
    names: list[str],
    folder: Path,
    settings: Settings,
    listener: socket.socket,
    ready: Callable[[], None],
) -> None:
    registry: Registry = {}
    follower = Follower(registry, names, folder)
    follower.look()
    app = create_app(registry, settings)
    sockets = [listener, _bind_beside(listener)] if _DEALS_OUT else [listener]
    ready()
    with watching(follower) if settings.reload else nullcontext():
        _serve(app, sockets)


def _bind_beside(listener: socket.socket) -> socket.socket:
    """It gets no connection until the worker is ready and listens on it."""
    own = socket.socket(listener.family)
    own.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    own.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
    own.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    if own.family == socket.AF_INET6:
        own.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1)  # as the listener is
    own.bind(listener.getsockname())
    return own


def _serve(app: FastAPI, sockets: list[socket.socket]) -> None:
    config = uvicorn.Config(
        app,
        workers=1,
        ws="none",
        lifespan="off",
        log_level="warning",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_GRACE,
    )
    uvicorn.Server(config).run(sockets)
