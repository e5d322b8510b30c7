"""Applications whose answer differs: those of the examples, and a sheet of past orders."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from configurator.api.parts import Part
from configurator.api.product import Product, model_of
from configurator.authoring.diff.orders import OrderSheet, PastOrder, value_names
from configurator.authoring.examples import deciding
from configurator.diagnostics.budget import Progress
from configurator.diagnostics.errors import InputError, Place, listing
from configurator.diagnostics.fields import Serializable
from configurator.explain.records import Json, PartCount, Quantity

_MOST_COMPARED = 1_000  # valid parts; past this, only their count and the best are compared
_NAMED = 5

# For each thing that an answer says: what to compare, and how to show it.
Summary = dict[str, tuple[object, str]]


@dataclass(frozen=True)
class Difference(Serializable):
    """One thing that the two versions answer differently."""

    what: str
    old: str
    new: str


@dataclass(frozen=True)
class AnswerChange(Serializable):
    """One application, and how its answers differ."""

    source: str  # `example` or `order`
    name: str
    values: Mapping[str, str]
    differences: tuple[Difference, ...]
    file: str
    line: int | None


@dataclass
class AnswerChanges:
    """The applications whose answers differ, and how many were tried."""

    changed: list[AnswerChange] = field(default_factory=list)
    examples: int = 0
    orders: int = 0
    untried: list[tuple[Place, str]] = field(default_factory=list)  # orders, and why
    ignored_columns: list[str] = field(default_factory=list)

    def to_dict(self) -> Json:
        """The keys that these add to `diff`'s JSON."""
        untried = [{"file": p.file, "line": p.line, "message": why} for p, why in self.untried]
        return {
            "applications": [change.to_dict() for change in self.changed],
            "untried_orders": untried,
            "ignored_columns": self.ignored_columns,
        }


class Versions:
    """Puts one question to both products, in the names that each one knows."""

    def __init__(self, old: Product, new: Product, renamed: Mapping[str, str]) -> None:
        self._products, self._renamed = (old, new), renamed
        self._spellings = [
            {**{name: name for name in value_names(product)}, **aliases}
            for product, aliases in ((old, {b: a for a, b in renamed.items()}), (new, renamed))
        ]
        self.result = AnswerChanges()

    def try_examples(self) -> None:
        """Ask both versions the applications of either one's examples."""
        old, new = (model_of(product).examples for product in self._products)
        asked = [self._own(1, example.given) for example in new]
        for example in (*new, *(e for e in old if self._own(1, e.given) not in asked)):
            self.result.examples += 1
            numbers = list(dict.fromkeys(e.part for e in example.expectations if e.part))
            before, after = (self._selection(side, example.given, numbers) for side in (0, 1))
            self._note("example", example.name, example.given, example.place, before, after)

    def try_orders(self, orders: OrderSheet, progress: Progress | None) -> None:
        """Ask both versions each past order."""
        for order in orders.read(*self._products, progress):
            before, after = ({} if order.error else self._ordered(side, order) for side in (0, 1))
            if order.error or ("refused" in before and "refused" in after):
                self.result.untried.append((order.place, order.error or after["refused"][1]))
            else:
                self.result.orders += 1
                self._note("order", order.name, order.values, order.place, before, after)
        note = "This line was taken for a note."
        self.result.untried += [(Place(orders.path, line), note) for line in orders.left_out]
        self.result.ignored_columns = orders.ignored

    def _own(self, side: int, values: Mapping[str, str]) -> dict[str, str]:
        """A value that only the other version takes is left out."""
        names = self._spellings[side]
        return {names[name]: value for name, value in values.items() if name in names}

    def _ordered(self, side: int, order: PastOrder) -> Summary:
        product, values = self._products[side], self._own(side, order.values)
        try:
            if order.part_number:
                return _verdict(order.part_number, product.validate(order.part_number, values))
            valid = product.select(values).valid
        except InputError as error:
            return _refusal(error)
        return (
            _said({"best": valid[0].part_number}) | _bill("best", valid[0])
            if valid
            else _said({"best": "none"})
        )

    def _selection(self, side: int, given: Mapping[str, str], numbers: list[str]) -> Summary:
        product, values = self._products[side], self._own(side, given)
        try:
            result = product.select(values)
            verdicts = [_verdict(number, product.validate(number, values)) for number in numbers]
        except InputError as error:
            return _refusal(error)
        best, counts = result.valid[0] if result.valid else None, result.counts
        answer = _said({"best": best.part_number if best else "none"})
        count = PartCount.of(counts, "valid")
        few = count.exact and count.least <= _MOST_COMPARED
        valid = frozenset(result.valid.part_numbers()) if few else None
        answer["valid parts"] = (valid or count.least, str(count))
        answer |= _said({"consult parts": str(PartCount.of(counts, "consult"))})
        answer |= _bill("best", best) if best else {}
        for verdict in verdicts:
            answer |= verdict
        for name, value in {**result.values, **(best.values if best else {})}.items():
            name = name if side else self._renamed.get(name, name)
            answer[f"value {name}"] = (f"{value:9}", f"{value:6}")
        warnings = sorted(warning.message for warning in (best or result).warnings)
        return answer | _said({"warnings": " ".join(warnings) or "none"})

    def _note(
        self,
        source: str,
        name: str,
        values: Mapping[str, str],
        place: Place,
        old: Summary,
        new: Summary,
    ) -> None:
        if differences := tuple(_differences(old, new)):
            change = AnswerChange(source, name, values, differences, place.file, place.line)
            self.result.changed.append(change)


def _said(facts: Mapping[str, str]) -> Summary:
    return {what: (words, words) for what, words in facts.items()}


def _verdict(number: str, part: Part) -> Summary:
    """Only the status is compared, so that a renamed rule changes no answer."""
    rules = listing(reason.rule for reason in deciding(part))
    by = f" by {rules}" if part.status in ("rejected", "consult") else ""
    status = part.status, part.status.replace("_", " ") + by
    return {f"part {number}": status, **_bill(number, part)}


def _bill(whose: str, part: Part) -> Summary:
    """A part's price and what is ordered, which say nothing where the product has neither."""
    lines = ", ".join(f"{Quantity(line.quantity):9} × {line.item}" for line in part.items)
    price = f"{part.price:12}" if part.price else "unknown"
    return _said({f"price of {whose}": price, f"items of {whose}": lines or "none"})


def _refusal(error: InputError) -> Summary:
    return {"refused": (True, " ".join(problem.message for problem in error.errors))}


def _differences(old: Summary, new: Summary) -> Iterator[Difference]:
    if ("refused" in old) != ("refused" in new):
        was, now = (next(f"{w}: {said[1]}" for w, said in a.items()) for a in (old, new))
        yield Difference("answer", was, now)
        return
    for what in (what for what in new if what in old and old[what][0] != new[what][0]):
        (before, was), (after, now) = old[what], new[what]
        if isinstance(before, frozenset) and isinstance(after, frozenset):
            moves = (("with", after - before), ("without", before - after))
            now += (
                f" ({'; '.join(f'{w} {listing(sorted(n), most=_NAMED)}' for w, n in moves if n)})"
            )
        yield Difference(what, was, now)
