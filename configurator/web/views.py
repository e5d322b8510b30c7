"""An answer's view as JSON, for the page to draw."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated

from configurator.api.answer import assessor_of
from configurator.api.parts import Part, Parts
from configurator.api.product import Product, browsed, model_of, unasked_inputs
from configurator.api.results import Result
from configurator.diagnostics.errors import InputError
from configurator.diagnostics.fields import Serializable, sometimes
from configurator.explain.narrator import Narrator
from configurator.explain.records import Counts
from configurator.present import part, selection
from configurator.present.blocks import Address, Block, Plot, Room, Section, Span
from configurator.present.columns import Columns
from configurator.present.comparison import side_by_side
from configurator.present.paragraphs import Labels
from configurator.present.printout.pictures import plot_file
from configurator.present.sifting import Sieve, sifted
from configurator.present.undecided import undecided
from configurator.web import form
from configurator.web.bodies import ViewQuestion

ROOM = Room(folded=100, wide=True)


@dataclass(frozen=True)
class View(Serializable):
    """An answer in words, as the page draws it."""

    blocks: Annotated[object, "What is said. Its form may change with any release."]
    part_number: Annotated[str | None, "The part asked about, or a selection's best or nearest."]
    counts: Counts | None = sometimes()
    ranked: bool | None = sometimes()


def view_of(
    product: Product, body: ViewQuestion, limit: int, origins: tuple[str, ...] = ()
) -> View:
    """The view that `body.of` names, with `limit` parts in its list."""
    model = model_of(product)
    if body.of == "looks":
        return View(as_json(form.looks_of(model, origins)), None)
    if body.of == "unasked":
        return View(sorted(unasked_inputs(product, body.values)), None)
    try:
        return _Viewer(product, body, limit).view()
    except InputError as refused:
        if body.units is None:
            raise
        raise InputError(form.in_units(e, model, body.units) for e in refused.errors) from None


class _Viewer:
    def __init__(self, product: Product, body: ViewQuestion, limit: int) -> None:
        self._product, self._body, self._limit = product, body, limit
        self._labels = Labels(product.describe())

    def view(self) -> View:
        product, body = self._product, self._body
        if body.of == "select":
            return self._selection(product.select(body.values, units=body.units))
        if body.of == "list" and body.status == "offered":
            parts, narrator = browsed(product, body.values, body.units)
            return View(as_json([self._list(parts, narrator)]), None)
        if body.of == "list":
            result = product.select(body.values, units=body.units)
            return View(as_json([self._list_of(result, body.status)]), None)
        if body.of == "compare":
            compared = [*map(self._judged, body.part_numbers)]
            return View(as_json([side_by_side(self._labels, compared, body.units)]), None)
        if body.part_number is None:
            raise InputError.one("missing-field", f"A view of `{body.of}` needs a `part_number`.")
        return self._one_part(body.part_number)

    def _selection(self, result: Result) -> View:
        """With the list that the page asked for, or else the first that has parts."""
        labels, lead = self._labels, selection.lead(result)
        filled = (s for s in (self._body.status, "valid", "consult") if getattr(result, s, None))
        status = next(filled, "rejected")
        extras: list[Block] = [*selection.rejections(labels, result, ROOM)]
        extras.append(self._list_of(result, status)._replace(key=status))
        if lead is not None and lead.status == "valid":
            extras += undecided(labels, lead)
        blocks = as_json(selection.selection(labels, result, ROOM, extras, None))
        number = None if lead is None else lead.part_number
        return View(blocks, number, result.counts, result.ranked)

    def _list_of(self, result: Result, status: str) -> Section:
        return self._list(getattr(result, status), assessor_of(result).general)

    def _list(self, parts: Parts, narrator: Narrator) -> Section:
        body = self._body
        columns, sieve = Columns(self._labels, narrator, body.units), body.sieve
        asked = Sieve(sieve.sort, sieve.text, sieve.limits)
        return sifted(self._labels, parts, columns, asked, (body.offset, self._limit))

    def _judged(self, number: str) -> Part:
        if self._body.status == "offered":
            return self._product.decode(number)
        return self._product.validate(number, self._body.values, units=self._body.units)

    def _one_part(self, number: str) -> View:
        product, body = self._product, self._body
        if body.of == "decode":
            found = product.decode(number)
            return View(as_json(part.decoded(self._labels, found, body.units)), found.part_number)
        ask = product.explain if body.of == "explain" else product.validate
        verdict = ask(number, body.values, units=body.units)
        return View(as_json(part.verdict(self._labels, verdict, ROOM)), verdict.part_number)


def as_json(value: object) -> object:
    """Each block is an object, with its kind under `is`. Nothing in it names a folder."""
    if isinstance(value, Span):  # what only a terminal says may name one
        return {name: each for name, each in value._asdict().items() if name != "typed"}
    if isinstance(value, Address):
        return {"file" if value.file else "link": value.text}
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
