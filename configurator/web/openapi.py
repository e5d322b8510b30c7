"""The OpenAPI document. Bodies are read more strictly than FastAPI would, so it is told of them."""

from __future__ import annotations

from typing import Any

from pydantic import TypeAdapter

from configurator.explain.records import Json
from configurator.web import documents
from configurator.web.routes import JSON, ROUTES, Route
from configurator.web.schemas import in_json
from configurator.web.settings import Settings

_FAILURES = {
    400: "The time or memory budget ran out. This never means that nothing fits.",
    401: "The bearer token is missing or wrong.",
    404: "There is no such product.",
    409: "The `revision` is not the one loaded.",
    413: "The body is too large.",
    422: "The body, a value or the part number cannot be used.",
}
_READS = (
    ("/health", "health", "Whether the service is up", documents.Health, ()),
    ("/products", "products", "The products served", documents.Products, (401,)),
    (
        "/products/{id}",
        "describe",
        "Inputs, choices and rules",
        documents.Description,
        (400, 401, 404, 422),
    ),
)
_ID = {"name": "id", "in": "path", "required": True, "schema": {"type": "string"}}


def document(settings: Settings) -> Json:
    """The description of every route, as served with these settings."""
    shapes, components = _schemas()

    def operation(name: str, summary: str, content: Json, failures: tuple[int, ...]) -> Json:
        responses = {"200": {"description": summary, "content": content}}
        for status in failures:
            if status != 401 or settings.token:
                errors = {JSON: {"schema": shapes[documents.Errors]}}
                responses[str(status)] = {"description": _FAILURES[status], "content": errors}
        guarded: Json = {"security": [{"token": []}]} if "401" in responses else {}
        named = {"parameters": [_ID]} if 404 in failures else {}
        return {"operationId": name, "summary": summary, "responses": responses} | guarded | named

    def question(route: Route) -> Json:
        content = {route.media_type: {"schema": shapes[route.reply or str]}}
        body = {"required": True, "content": {JSON: {"schema": shapes[route.body]}}}
        return operation(route.name, route.summary, content, (*_FAILURES,)) | {"requestBody": body}

    paths = {
        path: {"get": operation(name, summary, {JSON: {"schema": shapes[reply]}}, failures)}
        for path, name, summary, reply, failures in _READS
    } | {f"/products/{{id}}/{route.name}": {"post": question(route)} for route in ROUTES}
    token = {"token": {"type": "http", "scheme": "bearer"}}
    return {
        "openapi": "3.1.0",
        "info": {"title": "configurator", "version": "1"},
        "paths": paths,
        "components": {"schemas": components, "securitySchemes": token if settings.token else {}},
    }


def _schemas() -> tuple[dict[object, Json], Json]:
    """A reference for each body and reply, and the schemas that they refer to."""
    kinds: list[Any] = [str, documents.Errors, *(read[3] for read in _READS)]
    kinds += [kind for route in ROUTES for kind in (route.body, route.reply) if kind]
    shapes, definitions = TypeAdapter.json_schemas(
        [(kind, "validation", TypeAdapter(in_json(kind))) for kind in dict.fromkeys(kinds)],
        ref_template="#/components/schemas/{model}",
    )
    return {kind: shape for (kind, _), shape in shapes.items()}, definitions["$defs"]
