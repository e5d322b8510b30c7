"""Which addresses looks may hold: web links, mail links, and files in the product's folder."""

from __future__ import annotations

import os
import posixpath
import re
from pathlib import Path

from configurator.diagnostics.errors import listing
from configurator.language.model.looks import Aspect
from configurator.language.problems import code
from configurator.support.lazy import pattern

PICTURE_TYPES = {
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
}
FILE_TYPES = {".pdf": "application/pdf", **PICTURE_TYPES}

_WEB = pattern(r"https?://[^\s/?#\\]+(?:[/?#].*)?", re.IGNORECASE)
_MAIL = pattern(r"mailto:[^\s@]+@\S+", re.IGNORECASE)
_SCHEME = pattern(r"[a-z][a-z0-9+.-]+:", re.IGNORECASE)  # one letter is a drive


def is_web_link(text: str) -> bool:
    """Whether a text is an http or https address."""
    return text.isprintable() and bool(_WEB.fullmatch(text))


def is_link(text: str) -> bool:
    """Whether a text is an http, https or mailto address: the only kinds that are ever linked."""
    return is_web_link(text) or (text.isprintable() and bool(_MAIL.fullmatch(text)))


def relative_path(text: str) -> str:
    """One spelling for the ways of writing a path."""
    return posixpath.normpath(text.replace("\\", "/"))


def media_type(path: str) -> str:
    """The type of a file whose address is not refused."""
    return FILE_TYPES[posixpath.splitext(relative_path(path))[1].lower()]


def refusal(text: str, aspect: Aspect) -> tuple[str, str] | None:
    """What is wrong with a picture's or a datasheet's address, and what to do. No file is read."""
    picture = aspect == "picture"
    if is_web_link(text) or (is_link(text) and not picture):
        return None
    if _SCHEME.match(text) or not text.isprintable():
        kinds = "`https://` or `http://`" if picture else "`https://`, `http://` or `mailto:`"
        help = f"Start a link with {kinds}, or name a file in the product's folder."
        return f"{code(text)} is not an address that a {aspect} may have.", help
    path = relative_path(text)
    if path.startswith(("/", "../")) or ":" in path:
        help = "Move the file into the folder of the rule file, and give its path from there."
        return f"{code(text)} is outside the product's folder.", help
    types = PICTURE_TYPES if picture else FILE_TYPES
    if posixpath.splitext(path)[1].lower() not in types:
        help = f"Use a file that ends in {listing(types, 'or')}, or a link that starts `https://`."
        return f"{code(text)} is not a kind of file that is shown as a {aspect}.", help
    return None


def local_file(folder: str, text: str) -> Path | None:
    """The file at a path, if it is there and, with every link followed, inside the folder."""
    try:
        found = Path(os.path.realpath(os.path.join(folder, relative_path(text))))
        return found if folder and found.is_relative_to(folder) and found.is_file() else None
    except (OSError, ValueError):
        return None
