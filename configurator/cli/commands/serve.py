"""`configurator serve`: the HTTP service and the web page."""

from __future__ import annotations

import os
import sys
from importlib.util import find_spec
from ipaddress import ip_address
from typing import TYPE_CHECKING, Annotated

import typer

import configurator
from configurator.cli.arguments.common import (
    MaxMemory,
    MaxSeconds,
    budget,
    progress_bar,
    report,
    say,
)
from configurator.cli.arguments.completion import complete_rules
from configurator.diagnostics.errors import ConfiguratorError, listing
from configurator.web.settings import (
    CLIENT_TIMEOUT,
    MAX_BODY,
    MAX_PAGE,
    MAX_QUEUE,
    LogFormat,
    Settings,
)

if TYPE_CHECKING:
    from socket import socket

    from configurator.web.registry import Registry, Served

_TOKEN = "CONFIGURATOR_TOKEN"
_WEB_EXTRA = ("fastapi", "uvicorn", "httptools", "prometheus_client", "watchfiles")


def serve(
    rules: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[RULES]...",
            help="Rule files or shipped products. With none, all the shipped products. "
            "Of several revisions of one product, name the newest last.",
            autocompletion=complete_rules,
        ),
    ] = None,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Where to listen. 0.0.0.0 is every network.")
    ] = "127.0.0.1",
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any free port.")
    ] = 8000,
    workers: Annotated[int, typer.Option(metavar="N", min=1, help="Processes to answer in.")] = 1,
    reload: Annotated[
        bool, typer.Option("--reload", help="Serve each saved edit of the rules or catalogs.")
    ] = False,
    token: Annotated[
        str | None,
        typer.Option(metavar="TEXT", help=f"Require this bearer token. Or set {_TOKEN}."),
    ] = None,
    cors: Annotated[
        list[str] | None,
        typer.Option(metavar="ORIGIN", help="Let pages of this origin call or frame the service."),
    ] = None,
    max_body: Annotated[
        int, typer.Option(metavar="BYTES", min=1, help="The largest request body.")
    ] = MAX_BODY,
    max_page: Annotated[
        int, typer.Option(metavar="N", min=1, help="The most parts, options or lines at a time.")
    ] = MAX_PAGE,
    max_queue: Annotated[
        int, typer.Option(metavar="N", min=0, help="The most questions that wait, in a worker.")
    ] = MAX_QUEUE,
    client_timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="How long a client may stall.")
    ] = CLIENT_TIMEOUT,
    log_format: Annotated[
        LogFormat, typer.Option(help="The line for each request, on standard error.")
    ] = "text",
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """Serve products over HTTP, with a web page for each."""
    _need_web_extra()
    from configurator.web.hosting import server
    from configurator.web.registry import stock

    # Read here because typer takes an empty variable for none, which would leave the door open.
    token = os.environ.get(_TOKEN) if token is None else token
    settings = Settings(
        token, tuple(cors or ()), max_body, max_page, reload, max_queue, client_timeout, log_format
    )
    with progress_bar("Reading the catalogs") as advance:
        registry = stock(rules or configurator.shipped(), budget(max_seconds, max_memory), advance)
    with server.listen(host, port) as listener:
        _announce(registry, settings, listener)
        server.run(registry, settings, listener, workers, _tell_of_reload)


def _need_web_extra() -> None:
    if missing := [name for name in _WEB_EXTRA if not find_spec(name)]:
        message = f"`serve` needs {listing(missing)}, from the `web` extra."
        help = 'In the project\'s folder, run: python -m pip install ".[web]"'
        raise ConfiguratorError.one("missing-extra", message, help)


def _announce(registry: Registry, settings: Settings, listener: socket) -> None:
    host, port = listener.getsockname()[:2]
    say(f"Serving {listing(registry.products)}.")
    say(f"Open http://{f'[{host}]' if ':' in host else host}:{port}/ and press Ctrl-C to stop.")
    sys.stdout.flush()
    for name, revisions in registry.products.items():
        if len(revisions) > 1:
            _tell_of_revisions(name, revisions)
    if settings.token is None and not ip_address(host).is_loopback:
        say("Anyone who can reach this address can use it. --token restricts that.", err=True)


def _tell_of_revisions(name: str, revisions: tuple[Served, ...]) -> None:
    for served in revisions:
        role = "the default, as it was named last" if served is revisions[0] else "on request"
        say(f"{name} revision {served.product.revision}: {served.path}, {role}.", err=True)


def _tell_of_reload(served: Served) -> None:
    product = served.product
    if served.errors:
        report(ConfiguratorError(served.errors), as_json=False)
    state = "stays at" if served.errors else "is now at"
    say(f"{product.id} {state} revision {product.revision}.", err=True)
