"""The OpenAPI document. Bodies are read more strictly than FastAPI would, so it is told of them."""

from __future__ import annotations

from typing import Any, NamedTuple

from pydantic import TypeAdapter

from configurator.explain.records import Json
from configurator.web import documents
from configurator.web.routes import JSON, ROUTES
from configurator.web.schemas import in_json
from configurator.web.settings import Settings

_FAILURES = {
    400: "The time or memory budget ran out. This never means that nothing fits.",
    401: "The bearer token is missing or wrong.",
    404: "There is no such product or file.",
    408: "The body did not arrive in time.",
    409: "The `revision` is not served here.",
    413: "The body is too large.",
    422: "The body, a value or the part number cannot be used.",
    500: "The server failed. This never means that nothing fits.",
    503: "Too many questions are waiting, or the server is stopping. Ask again.",
}
_RETRY = {"Retry-After": {"description": "Seconds to wait.", "schema": {"type": "integer"}}}
_ID = {"name": "id", "in": "path", "required": True, "schema": {"type": "string"}}
_REVISION = {
    "name": "revision",
    "in": "query",
    "description": "The revision to describe. Without it, the newest.",
    "schema": {"type": "string"},
}


class _Operation(NamedTuple):
    path: str
    name: str
    summary: str
    reply: object
    failures: tuple[int, ...] = ()
    parameters: tuple[Json, ...] = ()
    media_type: str = JSON
    body: object = None


_OPERATIONS = (
    _Operation("/health", "health", "Whether the service is up", documents.Health),
    _Operation("/metrics", "metrics", "Figures for Prometheus", str, (401,), (), "text/plain"),
    _Operation("/products", "products", "The products served", documents.Products, (401,)),
    _Operation(
        "/products/{id}",
        "describe",
        "Inputs, choices and rules",
        documents.Description,
        (400, 401, 404, 409, 422, 500, 503),
        (_ID, _REVISION),
    ),
    _Operation(
        "/products/{id}/files/{path}",
        "file",
        "A picture or datasheet that the product's looks name",
        bytes,
        (401, 404, 422),
        (_ID, _ID | {"name": "path"}),
        "*/*",
    ),
    *(
        _Operation(
            f"/products/{{id}}/{route.name}",
            route.name,
            route.summary,
            route.reply or str,
            (*_FAILURES,),
            (_ID,),
            route.media_type,
            route.body,
        )
        for route in ROUTES
    ),
)


def document(settings: Settings) -> Json:
    """The description of every route, as served with these settings."""
    shapes, components = _schemas()
    paths = {
        each.path: {"post" if each.body else "get": _operation(each, shapes, settings)}
        for each in _OPERATIONS
    }
    token = {"token": {"type": "http", "scheme": "bearer"}}
    return {
        "openapi": "3.1.0",
        "info": {"title": "configurator", "version": "1"},
        "paths": paths,
        "components": {"schemas": components, "securitySchemes": token if settings.token else {}},
    }


def _operation(operation: _Operation, shapes: dict[object, Json], settings: Settings) -> Json:
    def content(kind: object, media_type: str = JSON) -> Json:
        return {"content": {media_type: {"schema": shapes[kind]}}}

    answer = content(operation.reply, operation.media_type)
    responses = {"200": {"description": operation.summary} | answer}
    for status in operation.failures:
        if status != 401 or settings.token:
            failure = {"description": _FAILURES[status]} | content(documents.Errors)
            responses[str(status)] = failure | ({"headers": _RETRY} if status == 503 else {})
    fields: Json = {
        "operationId": operation.name,
        "summary": operation.summary,
        "parameters": operation.parameters,
        "requestBody": operation.body and {"required": True} | content(operation.body),
        "responses": responses,
        "security": "401" in responses and [{"token": []}],
    }
    return {name: value for name, value in fields.items() if value}


def _schemas() -> tuple[dict[object, Json], Json]:
    """A reference for each body and reply, and the schemas that they refer to."""
    kinds: list[Any] = [documents.Errors]
    kinds += [kind for each in _OPERATIONS for kind in (each.body, each.reply) if kind]
    shapes, definitions = TypeAdapter.json_schemas(
        [(kind, "validation", TypeAdapter(in_json(kind))) for kind in dict.fromkeys(kinds)],
        ref_template="#/components/schemas/{model}",
    )
    return {kind: shape for (kind, _), shape in shapes.items()}, definitions["$defs"]
