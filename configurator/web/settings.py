"""How the service is guarded. The command reads the defaults here without loading the server."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Literal

from configurator.diagnostics.errors import InputError

MAX_BODY = 1_000_000  # bytes
MAX_PAGE = 1_000  # the parts of a list, the options of a choice, the lines of a batch
MAX_QUEUE = 100  # questions of one kind that wait for a thread, in one worker
CLIENT_TIMEOUT = 10.0  # seconds

# VS Code shows the page in frames whose origins have schemes of its own.
_ORIGIN = re.compile(r"\*|(https?|vscode-(file|webview))://([a-z0-9._-]+|\[[0-9a-f:]+\])(:\d+)?")

LogFormat = Literal["text", "json", "none"]


@dataclass(frozen=True)
class Settings:
    """What the options of `serve` say."""

    token: str | None = field(default=None, repr=False)
    origins: tuple[str, ...] = ()
    max_body: int = MAX_BODY
    max_page: int = MAX_PAGE
    reload: bool = False
    max_queue: int = MAX_QUEUE
    client_timeout: float = CLIENT_TIMEOUT
    log_format: LogFormat = "text"

    def __post_init__(self) -> None:
        if self.token is not None and not re.fullmatch(r"[!-~]+", self.token):
            message = "The token is empty, or holds a character that a header cannot carry."
            help = "Use ASCII letters, digits and punctuation, with no spaces."
            raise InputError.one("bad-token", message, help)
        if not 0 < self.client_timeout <= 86_400:
            message = f"A client cannot be given {self.client_timeout:g} s."
            raise InputError.one("bad-timeout", message, "Give a time above 0, and up to a day.")
        for origin in self.origins:
            if not _ORIGIN.fullmatch(origin):
                help = "Write it as a browser does, in lower case and with no path or last slash: "
                message = f"`{origin}` is not an origin."
                raise InputError.one("bad-origin", message, f"{help}https://shop.example.com")
