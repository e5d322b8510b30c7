"""What stands between a request and a product: the token, the body cap, the browser's policies."""

from __future__ import annotations

import base64
import hashlib
import hmac
from collections.abc import Iterable

from anyio import current_time, move_on_after
from starlette.requests import ClientDisconnect, Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from configurator.diagnostics.errors import ConfiguratorError, Diagnostic
from configurator.present.printout.documents import STYLE
from configurator.web.settings import Settings

SLOWEST = 2_000  # bytes a second; a client that moves fewer counts as stalling


class Refusal(ConfiguratorError):
    """An error that has a status of its own."""

    def __init__(self, status: int, code: str, message: str, help: str = "") -> None:
        super().__init__([Diagnostic(code, message, help)])
        self.status = status


def check_token(request: Request, token: str | None) -> None:
    """Refuses a request without the token, if the service has one."""
    if token is None:
        return
    scheme, _, given = request.headers.get("authorization", "").partition(" ")
    # Digests have one length, so the time taken tells nothing of the token's.
    if (
        not hmac.compare_digest(_digest(given.strip()), _digest(token))
        or scheme.lower() != "bearer"
    ):
        help = "Send it in the header `Authorization: Bearer TOKEN`."
        raise Refusal(401, "unauthorized", "The access token is missing or wrong.", help)


class Abandoned(BaseException):
    """The client has gone. Like a cancellation, it passes every handler of errors."""


async def read_body(request: Request, cap: int, timeout: float) -> bytes:
    """Counted as it arrives, since a chunked body does not say how long it is."""
    body = bytearray()
    with move_on_after(timeout) as wait:
        try:
            async for chunk in request.stream():
                body += chunk
                if len(body) > cap:
                    message = f"The body is larger than this server's cap of {cap:,} bytes."
                    raise Refusal(413, "body-too-large", message, "Split the request into several.")
                # As in Apache's mod_reqtimeout: bytes buy time, so that a trickle runs out of it.
                wait.deadline = min(wait.deadline + len(chunk) / SLOWEST, current_time() + timeout)
        except ClientDisconnect:
            raise Abandoned from None
        return bytes(body)
    raise Refusal(408, "request-timeout", "The body did not arrive in time.", "Send it again.")


def content_policy(framers: Iterable[str], *, pictures: bool = False, posts: bool = False) -> str:
    """Only this server's files, unless the page shows `pictures` or `posts` quotes elsewhere."""
    # A sheet that the page opens inherits this policy, so its style is allowed by hash.
    sheet_style = base64.b64encode(_digest(STYLE)).decode()
    images = "'self' data: https: http:" if pictures else "'self' data:"
    forms = "https: http:" if posts else "'none'"  # the address may well redirect to another site
    return (
        f"default-src 'none'; script-src 'self'; connect-src 'self'; img-src {images}; "
        f"style-src 'self' 'sha256-{sheet_style}'; base-uri 'none'; form-action {forms}; "
        f"frame-ancestors 'self' {' '.join(dict.fromkeys(framers))}"
    ).strip()


class BrowserPolicy:
    """Gives each reply a content policy, unless it has its own, and forbids stale copies."""

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app = app
        self._policy = (b"content-security-policy", content_policy(settings.origins).encode())
        self._headers = [
            (b"x-content-type-options", b"nosniff"),
            (b"cache-control", b"no-cache"),
        ]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                own = any(name == self._policy[0] for name, _ in message["headers"])
                policy = () if own else (self._policy,)
                message["headers"] = [*message["headers"], *policy, *self._headers]
            await send(message)

        await self._app(scope, receive, with_headers)


def _digest(text: str) -> bytes:
    return hashlib.sha256(text.encode()).digest()
