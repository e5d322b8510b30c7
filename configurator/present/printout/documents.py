"""A view between a heading and a footer, as a file to print."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from configurator.api.product import Product, model_of
from configurator.api.results import Result
from configurator.api.verdicts import Comparison, Explanation
from configurator.present.blocks import Block, Room
from configurator.present.comparison import comparison
from configurator.present.paragraphs import Labels
from configurator.present.part import verdict
from configurator.present.portraits import address
from configurator.present.printout.drawing import draw
from configurator.present.printout.markup import serialise, tag
from configurator.present.printout.pictures import band, embedded
from configurator.present.selection import part_list, rejections, selection

STYLE = Path(__file__).with_name("printout.css").read_text(encoding="utf-8")

_ROOM = Room(notices=12, wide=True, working=True)


def selection_printout(
    product: Product, result: Result, limit: int | None = 10, offset: int = 0
) -> str:
    """The best part with its working, and a page of the others. With no limit, all of them."""
    labels, page = Labels(product.describe()), (offset, limit)
    best = result.valid[0] if result.valid else None
    lists = [
        *part_list(labels, result, "valid", result.valid.stream(*page), page, _ROOM),
        *part_list(labels, result, "consult", result.consult.stream(*page), page, _ROOM),
        *rejections(labels, result, _ROOM),
    ]
    subject = best.part_number if best else "no valid part"
    view = selection(labels, result, _ROOM, lists, best)
    return _document(product, "Selection sheet", subject, view)


def part_printout(product: Product, subject: Explanation | Comparison) -> str:
    """One part's verdict with its working, or two parts side by side."""
    labels = Labels(product.describe())
    if isinstance(subject, Comparison):
        numbers = f"{subject.first.part_number} and {subject.second.part_number}"
        return _document(product, "Comparison", numbers, comparison(labels, subject, _ROOM))
    return _document(product, "Part sheet", subject.part_number, verdict(labels, subject, _ROOM))


def _document(product: Product, kind: str, subject: str, view: Iterable[Block]) -> str:
    title = product.title or product.id
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", f"{title}: {subject}"),
        tag("style", STYLE),
    )
    origin = tag("p.origin", f"Product {product.id}", tag("br"), f"Revision {product.revision}")
    looks = model_of(product).looks
    logo, name = embedded(address(looks, looks.maker.logo, "picture")), looks.maker.name
    maker = tag("p.maker", logo, name) if name or logo is not None else None
    heading = tag("div", maker, tag("p.kind", kind), tag("h1", title))
    header = tag("header", heading, origin), band(looks.maker.colour)
    footer = tag(
        "footer",
        "A margin is what a part has to spare, as a share of what is required. "
        f"This sheet holds for the inputs shown and for revision {product.revision} of the rules.",
        tag("p", looks.maker.legal) if looks.maker.legal else None,
    )
    page = tag("html", head, tag("body", header, tag("main", draw(view)), footer), lang="en")
    return f"<!doctype html>\n{serialise(page, 'html')}\n"
