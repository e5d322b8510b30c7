"""The pictures and datasheets of a product's looks: the only files that the service gives out."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from starlette.responses import FileResponse, Response

from configurator.evaluation.facts import echo
from configurator.language.looks.addresses import (
    is_link,
    local_file,
    media_type,
    refusal,
    relative_path,
)
from configurator.language.model.looks import Looks
from configurator.web.guards import Refusal, content_policy
from configurator.web.settings import Settings

# An SVG that is opened by itself is a document of this origin, so it may do nothing but be drawn.
_PICTURE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox"
_PDF_POLICY = "script-src 'none'"  # browsers show no PDF in a sandbox


class Named(NamedTuple):
    """The addresses in a product's looks."""

    paths: frozenset[str]
    links_pictures: bool  # whether some picture is on another site


@lru_cache(maxsize=64)
def named_in(looks: Looks) -> Named:
    """What the settings and the declared columns name, less what is refused."""
    cells = (each for each in looks.columns if each.aspect != "description")
    named = {*looks.named, *((each.aspect, text) for each in cells for text in set(each.texts))}
    allowed = [(aspect, text) for aspect, text in named if text and not refusal(text, aspect)]
    paths = frozenset(relative_path(text) for _, text in allowed if not is_link(text))
    return Named(paths, any(aspect == "picture" and is_link(text) for aspect, text in allowed))


def page_policy(looks: Sequence[Looks], settings: Settings) -> str:
    """The page's content policy, which is only as wide as its products' looks need."""
    hosts = (host for each in looks for host in each.ordering.hosts)
    pictures = any(named_in(each).links_pictures for each in looks)
    posts = any(each.ordering.address for each in looks)
    return content_policy([*settings.origins, *hosts], pictures=pictures, posts=posts)


def file_reply(looks: Looks, path: str) -> Response:
    """A file that the looks name, if it lies in the product's folder."""
    file = local_file(looks.folder, path) if path in named_in(looks).paths else None
    if file is None:
        message = f"This product has no picture or datasheet {echo(path)}."
        raise Refusal(
            404, "unknown-file", message, "Only the files that its looks name are served."
        )
    kind = media_type(path)
    policy = _PICTURE_POLICY if kind.startswith("image/") else _PDF_POLICY
    return FileResponse(file, media_type=kind, headers={"content-security-policy": policy})
