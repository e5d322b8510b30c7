"""What exports wrap a cell in: a link round its label, or a comma after its figure."""

from __future__ import annotations

import re

from configurator.catalog.cells.texts import Cells, framed, tidy
from configurator.support.lazy import pattern

_QUOTED = r'"((?:[^"]|"")*)"'
_LINK = pattern(
    rf"=\s*HYPERLINK\s*\(\s*{_QUOTED}\s*(?:[,;]\s*(?:{_QUOTED}|(-?[0-9.]+))\s*)?\)", re.IGNORECASE
)


def unlinked(text: str) -> str:
    """What `=HYPERLINK("address", "label")` shows: its label, or else its address."""
    link = _LINK.fullmatch(text) if text.startswith("=") else None
    if not link:
        return text
    address, label, number = link.groups("")
    return tidy(label.replace('""', '"')) or number or tidy(address) or text


def link_address(text: str) -> str:
    """Where `=HYPERLINK("address", "label")` leads. Any other text is its own address."""
    link = _LINK.fullmatch(text)
    return tidy(link[1].replace('""', '"')) if link else text


def without_links(cells: Cells) -> Cells:
    """A column with each link's label in its place; the same column if it has no link."""
    linked = "=" in cells.framed and any(unlinked(text) != text for text in cells.texts())
    return cells.mapped(unlinked) if linked else cells


def without_commas(texts: list[str]) -> list[str]:
    """Cells without the comma that ends a list of one; the same list if none has it."""
    joined = framed(texts)
    if not any(sign in joined and f"{sign}\0" in joined for sign in ",;"):
        return texts
    return [text[:-1].rstrip() if text.endswith((",", ";")) else text for text in texts]
