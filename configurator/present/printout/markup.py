"""Build markup as a tree, so that users' text can never be anything but text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Literal, TypeAlias
from xml.etree.ElementTree import Element, tostring

Content: TypeAlias = "Element | str | Iterable[Content] | None"

# Controls, marks that reverse the reading order, and what UTF-8 or XML cannot carry.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def tag(name: str, /, *content: Content, **attributes: str | float) -> Element:
    """`tag("td.number", …)` has the class `number`; `font_size=` is the attribute `font-size`."""
    name, *classes = name.split(".")
    element = Element(name, {"class": " ".join(classes)} if classes else {})
    for key, value in attributes.items():
        text = value if isinstance(value, str) else f"{round(value, 2):g}"
        element.set(key.replace("_", "-"), text)
    _append(element, content)
    return element


def _append(parent: Element, content: Content) -> None:
    if isinstance(content, Element):
        parent.append(content)
    elif isinstance(content, str):
        if len(parent):
            parent[-1].tail = (parent[-1].tail or "") + content
        else:
            parent.text = (parent.text or "") + content
    else:
        for item in content or ():
            _append(parent, item)


def prose(text: str) -> Content:
    """A message, with what it quotes between backticks set apart."""
    pieces = re.split("`([^`]+)`", text)
    return [tag("code", piece) if place % 2 else piece for place, piece in enumerate(pieces)]


def table(kind: str, headings: Sequence[str], rows: Iterable[Sequence[Content]]) -> Element | None:
    """The first cell of a row is its heading. A table with no rows is nothing."""
    body = [
        tag("tr", tag("th", first, scope="row"), (tag("td", cell) for cell in rest))
        for first, *rest in rows
    ]
    head = tag("thead", tag("tr", (tag("th", text, scope="col") for text in headings)))
    return tag(f"table.{kind}", head if headings else None, tag("tbody", body)) if body else None


def serialise(element: Element, method: Literal["html", "xml"]) -> str:
    """The markup, with what cannot be printed replaced."""
    return _UNPRINTABLE.sub("\ufffd", tostring(element, encoding="unicode", method=method))
