"""Listen on a port, and run the service there in one process or several."""

from __future__ import annotations

import gc
import math
import os
import signal
import socket
import sys
from collections.abc import Callable
from contextlib import ExitStack, nullcontext, suppress
from functools import partial
from pathlib import Path

import uvicorn
from prometheus_client.multiprocess import mark_process_dead

from configurator.diagnostics.errors import InputError
from configurator.web.app import application
from configurator.web.hosting.connections import timed
from configurator.web.hosting.logs import logging_as
from configurator.web.hosting.reloading import Follower, Watcher, handover, publish, watching
from configurator.web.hosting.workers import Pool
from configurator.web.metrics import SHARED_FOLDER
from configurator.web.registry import Registry, Served
from configurator.web.settings import Settings

_MARGIN = 5  # seconds, beyond the questions' own, for a server to stop in
_SWITCH = 0.0002  # seconds that the event loop waits for a thread, each time; Python's own is 0.005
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

        def reloaded(position: int, served: Served) -> None:
            if folder:
                publish(position, served, folder)
            tell(served)

        if settings.reload:
            stack.enter_context(watching(Watcher(registry, reloaded)))
        if folder is None:
            _serve(registry, settings, [listener])
            return
        if _DEALS_OUT:
            # Allowed only after binding, so that a second server on this port is refused.
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        os.environ[SHARED_FOLDER] = str(folder)  # for the workers, which inherit it
        job = partial(_work, len(registry.entries), folder, settings, listener)
        ended = partial(mark_process_dead, path=str(folder))
        pool = Pool(job, _grace(registry, settings) + _MARGIN, ended)
        with pool, listener:  # closed first, so that no new client waits for a worker in vain
            pool.keep_running(workers)


def _grace(registry: Registry, settings: Settings) -> int:
    """The seconds that a request in hand may need: for its body to come, and for its answer."""
    seconds = max(served.product.budget.seconds for served in registry.entries)
    return math.ceil(min(seconds, 86_400) + settings.client_timeout) + _MARGIN


def _work(
    count: int, folder: Path, settings: Settings, listener: socket.socket, ready: Callable[[], None]
) -> None:
    follower = Follower(folder, count)
    sockets = [listener, _bind_beside(listener)] if _DEALS_OUT else [listener]
    ready()
    with watching(follower) if settings.reload else nullcontext():
        _serve(follower.registry, settings, sockets)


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


def _serve(registry: Registry, settings: Settings, sockets: list[socket.socket]) -> None:
    service = application(registry, settings, stopping=lambda: server.should_exit)
    app, protocol = timed(service, settings.client_timeout)
    config = uvicorn.Config(
        app,
        http=protocol,
        workers=1,
        ws="none",
        lifespan="off",
        log_config=None,
        log_level="warning",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_grace(registry, settings),
    )
    server: uvicorn.Server = uvicorn.Server(config)
    # Having stopped, uvicorn raises the signal again, which must not cut the log short.
    signal.signal(signal.SIGTERM, lambda *_: setattr(server, "should_exit", True))
    sys.setswitchinterval(_SWITCH)
    gc.collect()
    gc.freeze()  # or each full collection walks the libraries and products, while requests wait
    with logging_as(settings.log_format):
        server.run(sockets)
