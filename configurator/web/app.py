"""The service: its routes, and the way of a request from the socket to a product and back."""

from __future__ import annotations

import mimetypes
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.middleware.cors import CORSMiddleware
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException
from starlette.types import Receive, Scope, Send

from configurator.api.product import model_of
from configurator.diagnostics.errors import ConfiguratorError, LimitError, did_you_mean
from configurator.evaluation.facts import echo
from configurator.explain.records import Json
from configurator.web import bodies, documents, files, metrics, openapi
from configurator.web.answers import Handlers
from configurator.web.guards import BrowserPolicy, Refusal, check_token, read_body
from configurator.web.records import Record, Recorder, record_of
from configurator.web.registry import Registry, Served, at_revision
from configurator.web.replies import error_reply, failure_reply, json_reply
from configurator.web.routes import JSON, ROUTES, Route
from configurator.web.scheduling import Lane, Turns
from configurator.web.settings import Settings

STATIC = Path(__file__).with_name("static")
_SHORT_BODY = 2_000  # bytes; a longer one is not read on the event loop


def application(
    registry: Registry, settings: Settings, stopping: Callable[[], bool] = lambda: False
) -> FastAPI:
    """The service. Once `stopping` is true, questions that were waiting are turned away."""
    service = _Service(registry, settings, stopping)
    # FastAPI's own documentation pages fetch their scripts from elsewhere.
    app = FastAPI(openapi_url=None, docs_url=None, redoc_url=None, redirect_slashes=False)
    for route in ROUTES:
        app.add_route(f"/products/{{id}}/{route.name}", partial(service.ask, route), ["POST"])
    app.add_route("/products", service.products)
    app.add_route("/products/{id}", service.describe)
    app.add_route("/products/{id}/files/{path:path}", service.file)
    app.add_route("/health", _health)
    app.add_route("/metrics", service.scrape)
    app.add_route("/openapi.json", service.openapi)
    app.add_route("/", service.page)
    mimetypes.add_type("text/javascript", ".js")  # Windows may call it text/plain
    app.mount("/static", _Static(directory=STATIC))
    for kind in (ConfiguratorError, HTTPException):
        app.add_exception_handler(kind, failure_reply)
    app.add_middleware(BrowserPolicy, settings=settings)
    if settings.origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.origins,
            allow_methods=("GET", "POST"),
            allow_headers=("Authorization", "Content-Type", "X-Request-ID"),
            expose_headers=("Retry-After", "X-Request-ID"),
        )
    app.add_middleware(Recorder, metrics=service.metrics, token=settings.token)
    return app


async def _health(request: Request) -> Response:
    record_of(request).route = "health"
    return json_reply(documents.Health().to_dict())


class _Static(StaticFiles):
    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        record_of(Request(scope)).route = "static"
        await super().__call__(scope, receive, send)


class _Service:
    """Questions run in threads, so that a slow one never holds up the event loop."""

    def __init__(
        self, registry: Registry, settings: Settings, stopping: Callable[[], bool]
    ) -> None:
        self._registry, self._settings, self.metrics = registry, settings, metrics.Metrics()
        self._turns = Turns()
        lane = partial(Lane, self._turns, settings.max_queue, stopping, self.metrics.questions)
        self._lookups, self._searches = lane(urgent=True), lane(urgent=False)

    @cached_property
    def _document(self) -> Json:
        return openapi.document(self._settings)

    def openapi(self, request: Request) -> Response:
        record_of(request).route = "openapi"
        mounted_at = request.scope.get("root_path")
        servers: Json = {"servers": [{"url": mounted_at}]} if mounted_at else {}
        return json_reply(self._document | servers)

    def page(self, request: Request) -> Response:
        record_of(request).route = "page"
        products = (at_revision(each, None).product for each in self._registry.products.values())
        policy = files.page_policy([model_of(each).looks for each in products], self._settings)
        return FileResponse(STATIC / "index.html", headers={"content-security-policy": policy})

    def file(self, request: Request) -> Response:
        looks = [model_of(each.product).looks for each in self._find(request, "file")]
        path = request.path_params["path"]
        # An open order may show a picture that the newest revision has dropped.
        naming = (each for each in looks if path in files.named_in(each).paths)
        return files.file_reply(next(naming, looks[0]), path)

    async def scrape(self, request: Request) -> Response:
        self._admit(request, "metrics")
        return Response(self.metrics.text(), media_type=metrics.MEDIA_TYPE)

    async def products(self, request: Request) -> Response:
        self._admit(request, "products")
        listed = tuple(map(documents.Summary.of, self._registry.products.values()))
        settings = self._settings
        return json_reply(documents.Products(listed, settings.reload, settings.max_page).to_dict())

    async def describe(self, request: Request) -> Response:
        revisions = self._find(request, "describe", "revision")
        served = at_revision(revisions, request.query_params.get("revision"))
        reply = partial(self._reply, record_of(request), served, Handlers.describe)
        return await self._lookups.run(reply, request.receive, served.product.budget.seconds)

    async def ask(self, route: Route, request: Request) -> Response:
        revisions, record = self._find(request, route.name), record_of(request)
        data = await read_body(request, self._settings.max_body, self._settings.client_timeout)

        def reply() -> Response:
            body = bodies.checked(route.body, bodies.parse(data))
            served = at_revision(revisions, body.revision)
            return self._reply(record, served, lambda to: route.answer(to, body), route.media_type)

        small = len(data) < _SHORT_BODY and all(each.is_small for each in revisions)
        # The trip to a thread costs more than such an answer, so it gets a moment here first.
        if route.one_part and small and (quick := self._turns.at_once(reply)):
            return quick
        lane = self._lookups if route.one_part else self._searches
        return await lane.run(reply, request.receive, revisions[0].product.budget.seconds)

    def _admit(self, request: Request, route: str) -> None:
        record_of(request).route = route
        check_token(request, self._settings.token)

    def _find(self, request: Request, route: str, *query: str) -> Sequence[Served]:
        """The revisions of the product in the address, which may give the names in `query`."""
        self._admit(request, route)
        name, products = request.path_params["id"], self._registry.products
        if name not in products:
            help = did_you_mean(name, products) or "GET /products lists them."
            raise Refusal(404, "unknown-product", f"No product {echo(name)} is served here.", help)
        record_of(request).product = name
        if request.scope["query_string"]:
            given = [key for key, _ in request.query_params.multi_items()]
            if len(given) != len(set(given) & set(query)):
                reads = f"only one `{query[0]}`" if query else "nothing"
                message = f"This route reads {reads} after the `?`."
                raise Refusal(422, "unknown-field", message, "Put a question in the body.")
        return products[name]

    def _reply(
        self,
        record: Record,
        served: Served,
        answer: Callable[[Handlers], Json | str],
        media_type: str = JSON,
    ) -> Response:
        record.revision = served.product.revision
        try:
            found = answer(Handlers(served, self._settings.max_page, self._settings.origins))
        except ConfiguratorError as error:
            return error_reply(error, served.stamps)
        except MemoryError:
            help = "Pick some of the choices. This does not mean that nothing fits."
            return error_reply(LimitError.one("out-of-memory", "Memory ran out.", help))
        if isinstance(found, str):
            return Response(found, media_type=media_type)
        record.outcome = found.get("status", record.outcome)
        return json_reply(found, served.stamps)
