"""The HTTP service and the web page behind `configurator serve`. It needs the `web` extra."""

from __future__ import annotations

import typing as _typing

if _typing.TYPE_CHECKING:
    from collections.abc import Iterable

    from fastapi import FastAPI

    from configurator.api.product import Product

__all__ = ["create_app"]


def create_app(
    products: Iterable[Product], *, token: str | None = None, cors: Iterable[str] = ()
) -> FastAPI:
    """The service as an ASGI application, to mount in another or to run under any server.

    `token` and `cors` are as for `serve`. Of a product's revisions, the last is the default.
    """
    # Imported here, since the command line reads this package's settings at every start.
    from configurator.web.app import application
    from configurator.web.registry import registry_of
    from configurator.web.settings import Settings

    settings = Settings(token, (cors,) if isinstance(cors, str) else tuple(cors))
    return application(registry_of(products), settings)
