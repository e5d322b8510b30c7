"""Answers and errors as HTTP responses."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import cast

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from configurator.diagnostics.errors import ConfiguratorError, LimitError
from configurator.explain.records import Json
from configurator.web.documents import Errors
from configurator.web.guards import Refusal
from configurator.web.registry import without_folders
from configurator.web.routes import JSON

OVER_BUDGET = 400  # not 422, which blames the order, nor 429 or 503, which clients retry

_HEADERS = {
    401: {"WWW-Authenticate": "Bearer"},
    408: {"Connection": "close"},
    503: {"Retry-After": "1"},
}
_encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode


def json_reply(
    document: Json,
    paths: Iterable[str] = (),
    status: int = 200,
    headers: Mapping[str, str] | None = None,
) -> Response:
    """Where one of `paths` is a `file`, only its name is sent."""
    try:
        text = _encode(document)
    except ValueError:  # JSON has no word for a number that overflowed: it is unknown
        text = _encode(json.loads(json.dumps(document), parse_constant=lambda _: None))
    if '"file":"' in text:
        for path in paths:
            name = os.path.basename(path)
            text = text.replace(f'"file":{_encode(path)}', f'"file":{_encode(name)}')
    return Response(text, status, headers, JSON)


def error_reply(error: ConfiguratorError, paths: Iterable[str] = ()) -> Response:
    """An error with its status. Of `paths`, only the names are sent."""
    status = OVER_BUDGET if isinstance(error, LimitError) else 422
    status = error.status if isinstance(error, Refusal) else status
    errors = Errors(tuple(without_folders(problem, paths) for problem in error.errors))
    return json_reply(errors.to_dict(), (), status, _HEADERS.get(status))


async def failure_reply(request: Request, error: Exception) -> Response:
    """A refusal by a route or by the router, in the one shape that errors have."""
    if not isinstance(error, HTTPException):
        return error_reply(cast(ConfiguratorError, error))
    code = "wrong-method" if error.status_code == 405 else "unknown-route"
    message = f"There is no `{request.method}` route at this address."
    reply = error_reply(Refusal(error.status_code, code, message, "See /openapi.json."))
    reply.headers.update(error.headers or {})
    return reply
