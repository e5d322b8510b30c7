"""Write today's answer to a question as an `example` block."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from configurator.api.answer import assessor_of
from configurator.api.parts import Part
from configurator.api.product import Product, model_of
from configurator.api.quotes import typed_values
from configurator.api.results import Result
from configurator.authoring.examples import deciding
from configurator.evaluation.application import Values
from configurator.explain.records import Quantity
from configurator.language.model.expressions import LetRef
from configurator.support.files import straighten

_LINE = 90
_DIGITS = 4  # which is always within the 0.1% that the block allows


def as_example(product: Product, name: str, values: Values) -> str:
    """An `example` block that passes with the product as it is."""
    result = product.select(values)
    given = {**typed_values(assessor_of(result)), **result.picks}
    lines = list(_givens(product, given))
    lines += [f"expect {words}" for words in _expectations(product, result, given)]
    return f"example {quoted(straighten(name))}\n" + "".join(f"    {line}\n" for line in lines)


def quoted(text: str) -> str:
    """A text as a rule file writes it: on one line, and with no quote that could end it early."""
    plain = "".join(" " if c.isspace() else '"' if c in "“”„‟«»＂" else c for c in text)
    escaped = plain.replace('"', '\\"')
    return f'"{escaped} "' if escaped.endswith("\\") else f'"{escaped}"'


def _givens(product: Product, given: Mapping[str, str]) -> Iterator[str]:
    inputs = model_of(product).inputs
    line = ""
    for name, text in given.items():
        bare = name in inputs and inputs[name].kind != "text"
        setting = f"{name} = {text if bare else quoted(text)}"
        if line and len(line) + len(setting) > _LINE:
            yield line
            line = ""
        line = f"{line}, {setting}" if line else f"given {setting}"
    if line:
        yield line


def _expectations(product: Product, result: Result, given: Mapping[str, str]) -> Iterator[str]:
    best = result.valid[0] if result.valid else None
    yield f"best {quoted(best.part_number)}" if best else "none"
    for name, value in result.values.items():
        yield from _value(name, value, "")
    if best:
        for name, value in best.values.items():
            yield from _value(name, value, f" for {quoted(best.part_number)}")
        price = model_of(product).price  # which a file may hide with a `price` of its own
        named = isinstance(price, LetRef) and price.name == "price"
        if best.price and named and "price" not in {**result.values, **best.values}:
            yield f"price = {best.price:12} for {quoted(best.part_number)}"
    yield from (f"warning {warning.rule}" for warning in (best or result).warnings)
    yield from (f"skipped {skip.rule}" for skip in result.skipped)
    # The nearest miss of each rule is what shows that the rule is at work.
    nearest = dict.fromkeys(rejection.part_number for rejection in result.rejections)
    yield from map(_miss, [*result.consult[:1], *(product.validate(n, given) for n in nearest)])


def _value(name: str, value: Quantity, whose: str) -> Iterator[str]:
    if isinstance(value.value, float):
        exact = f"{value:{_DIGITS}}" == f"{value:12}"
        yield f"{name} = {value:{_DIGITS}}{'' if exact else ' within 0.1%'}{whose}"
    elif not isinstance(value.value, str):
        yield f"{name} = {value}{whose}"
    elif quoted(value.value) == f'"{value.value}"':
        yield f"{name} = {quoted(value.value)}{whose}"


def _miss(part: Part) -> str:
    rules = ", ".join(reason.rule for reason in deciding(part))
    return f"{part.status} {quoted(part.part_number)} by {rules}"
