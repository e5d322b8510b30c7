"""The service: its routes, and the way of a request from the socket to a product and back."""

from __future__ import annotations

import mimetypes
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path

from anyio import CapacityLimiter, to_thread
from fastapi import FastAPI, Request, Response
from fastapi.middleware.cors import CORSMiddleware
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from configurator.diagnostics.errors import ConfiguratorError, LimitError, did_you_mean
from configurator.evaluation.facts import echo
from configurator.explain.records import Json
from configurator.web import bodies, documents, openapi
from configurator.web.answers import Handlers
from configurator.web.guards import BrowserPolicy, Refusal, capped_body, check_token
from configurator.web.registry import Registry, Served
from configurator.web.replies import OVER_BUDGET, error_reply, failure_reply, json_reply
from configurator.web.routes import JSON, ROUTES, Route
from configurator.web.settings import Settings

STATIC = Path(__file__).with_name("static")
THREADS = 8  # of each kind, in one worker; a thread may take the whole memory budget
_MOMENT = 0.005  # seconds; as long as a thread would hold the interpreter anyway
_SHORT_BODY, _SMALL_PRODUCT = 2_000, 100_000  # bytes; with more, a step may outlast that


def create_app(registry: Registry, settings: Settings) -> FastAPI:
    service = _Service(registry, settings)
    # FastAPI's own documentation pages fetch their scripts from elsewhere.
    app = FastAPI(openapi_url=None, docs_url=None, redoc_url=None, redirect_slashes=False)
    for route in ROUTES:
        app.add_route(f"/products/{{id}}/{route.name}", partial(service.ask, route), ["POST"])
    app.add_route("/products", service.products)
    app.add_route("/products/{id}", service.describe)
    app.add_route("/health", _health)
    app.add_route("/openapi.json", service.openapi)
    app.add_route("/", _page)
    mimetypes.add_type("text/javascript", ".js")  # Windows may call it text/plain
    app.mount("/static", StaticFiles(directory=STATIC))
    for kind in (ConfiguratorError, HTTPException, Exception):
        app.add_exception_handler(kind, failure_reply)
    app.add_middleware(BrowserPolicy, settings=settings)
    if settings.origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.origins,
            allow_methods=("GET", "POST"),
            allow_headers=("Authorization", "Content-Type"),
        )
    return app


async def _health(request: Request) -> Response:
    return json_reply(documents.Health().to_dict())


async def _page(request: Request) -> Response:
    return FileResponse(STATIC / "index.html")


class _Service:
    """Questions run in threads, so that a slow one never holds up the event loop."""

    def __init__(self, registry: Registry, settings: Settings) -> None:
        self._registry, self._settings = registry, settings
        self._lookups, self._searches = CapacityLimiter(THREADS), CapacityLimiter(THREADS)

    @cached_property
    def _document(self) -> Json:
        return openapi.document(self._settings)

    def openapi(self, request: Request) -> Response:
        return json_reply(self._document)

    async def products(self, request: Request) -> Response:
        settings = self._settings
        check_token(request, settings.token)
        listed = tuple(
            Handlers(one, settings.max_page).summary() for one in self._registry.values()
        )
        return json_reply(documents.Products(listed, settings.reload, settings.max_page).to_dict())

    async def describe(self, request: Request) -> Response:
        reply = partial(self._reply, self._find(request), Handlers.describe)
        return await _in_thread(self._lookups, reply)

    async def ask(self, route: Route, request: Request) -> Response:
        served = self._find(request)
        data = await capped_body(request, self._settings.max_body)

        def answer(handlers: Handlers) -> Json | str:
            body = bodies.checked(route.body, bodies.parse(data))
            _check_revision(body.revision, served.product.revision)
            return route.answer(handlers, body)

        if route.one_part and len(data) < _SHORT_BODY and served.size < _SMALL_PRODUCT:
            # The trip to a thread costs more than such an answer, so it gets a moment here first.
            reply = self._reply(_hurried(served), answer)
            if reply.status_code != OVER_BUDGET:
                return reply
        threads = self._lookups if route.one_part else self._searches
        return await _in_thread(threads, partial(self._reply, served, answer, route.media_type))

    def _find(self, request: Request) -> Served:
        check_token(request, self._settings.token)
        name = request.path_params["id"]
        if name not in self._registry:
            help = did_you_mean(name, self._registry) or "GET /products lists them."
            raise Refusal(404, "unknown-product", f"No product {echo(name)} is served here.", help)
        if request.scope["query_string"]:
            message = "This route reads nothing after the `?`."
            raise Refusal(422, "unknown-field", message, "Put the question in the body.")
        return self._registry[name]

    def _reply(
        self, served: Served, answer: Callable[[Handlers], Json | str], media_type: str = JSON
    ) -> Response:
        try:
            found = answer(Handlers(served, self._settings.max_page))
        except ConfiguratorError as error:
            return error_reply(error, served.stamps)
        except MemoryError:
            help = "Pick some of the choices. This does not mean that nothing fits."
            return error_reply(LimitError.one("out-of-memory", "Memory ran out.", help))
        if isinstance(found, str):
            return Response(found, media_type=media_type)
        return json_reply(found, served.stamps)


async def _in_thread(threads: CapacityLimiter, reply: Callable[[], Response]) -> Response:
    return await to_thread.run_sync(reply, abandon_on_cancel=True, limiter=threads)


def _hurried(served: Served) -> Served:
    budget = served.product.budget
    brief = replace(budget, seconds=min(budget.seconds, _MOMENT))
    return replace(served, product=served.product.with_budget(brief))


def _check_revision(wanted: str | None, loaded: str) -> None:
    if wanted not in (None, loaded):
        message = f"Revision {echo(wanted)} is not the one loaded, which is `{loaded}`."
        raise Refusal(409, "stale-revision", message, "Read the product again, then ask again.")
