"""An answer's view as JSON, for the page to draw."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated

from configurator.api.product import Product
from configurator.api.results import Result
from configurator.diagnostics.errors import InputError
from configurator.diagnostics.fields import Serializable, sometimes
from configurator.explain.records import Counts
from configurator.present import part, selection
from configurator.present.blocks import Block, Plot, Room, Span
from configurator.present.paragraphs import Labels
from configurator.present.printout.pictures import plot_file
from configurator.web.bodies import ViewQuestion

ROOM = Room(folded=100, wide=True)


@dataclass(frozen=True)
class View(Serializable):
    """An answer in words, as the page draws it."""

    blocks: Annotated[object, "What is said. Its form may change with any release."]
    part_number: Annotated[str | None, "The part asked about, or a selection's best or nearest."]
    counts: Counts | None = sometimes()


def view_of(product: Product, body: ViewQuestion, limit: int) -> View:
    """The view of the answer that `body.of` names, with `limit` parts in each list."""
    labels, number = Labels(product.describe()), body.part_number
    if body.of == "select":
        result = product.select(body.values, units=body.units)
        lists = _lists(labels, result, (body.offset, limit))
        blocks = as_json(selection.selection(labels, result, ROOM, lists, None))
        lead = selection.lead(result)
        return View(blocks, None if lead is None else lead.part_number, result.counts)
    if number is None:
        raise InputError.one("missing-field", f"A view of `{body.of}` needs a `part_number`.")
    if body.of == "decode":
        found = product.decode(number)
        view = part.decoded(labels, found)
    else:
        ask = product.explain if body.of == "explain" else product.validate
        found = verdict = ask(number, body.values, units=body.units)
        view = part.verdict(labels, verdict, ROOM)
    return View(as_json(view), found.part_number)


def _lists(labels: Labels, result: Result, page: tuple[int, int]) -> Iterator[Block]:
    if not page[0]:
        yield from selection.rejections(labels, result, ROOM)
    for status in ("valid", "consult", "rejected"):
        parts = getattr(result, status).stream(*page)
        yield from selection.part_list(labels, result, status, parts, page, ROOM)


def as_json(value: object) -> object:
    """Each block is an object, with its kind under `is`."""
    if isinstance(value, Span):  # what only a terminal says may name a folder
        return {name: each for name, each in value._asdict().items() if name != "typed"}
    if isinstance(value, Plot):
        curve = value.curve
        alt = f"Plot of {curve.y_label} against {curve.x_label}, with the duty point"
        return {"is": "Plot", "svg": plot_file(curve, value.checks), "alt": alt}
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        fields = zip(value._fields, map(as_json, value), strict=True)
        return {"is": type(value).__name__, **dict(fields)}
    if isinstance(value, Mapping):
        return {name: as_json(each) for name, each in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [as_json(each) for each in value]
    return value
