"""What a product asks and offers: enough to build a form from."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Annotated, Literal

from configurator.diagnostics.fields import Serializable, sometimes
from configurator.evaluation.facts import expected
from configurator.explain.narrator import Narrator
from configurator.explain.records import Quantity
from configurator.language.model.statements import Bound, Input, Model
from configurator.support.records import dataclass


@dataclass(frozen=True)
class Limit(Serializable):
    """One end of an input's range, in the input's unit."""

    value: float
    inclusive: bool


@dataclass(frozen=True)
class ValueInfo(Serializable):
    """The values that an input takes, or a column of a list input."""

    name: str
    label: str
    type: Literal["number", "integer", "text", "boolean", "list"]
    unit: str  # that a bare number is read in
    options: tuple[str, ...]
    required: bool
    default: Quantity | None
    low: Limit | None
    high: Limit | None
    fixed: bool
    takes: str  # all of that in words: "a number (rpm), above 0 rpm"


@dataclass(frozen=True)
class InputInfo(ValueInfo):
    """An input. A list of plain values has one column, with no name."""

    columns: tuple[ValueInfo, ...] | None = sometimes()
    when: str | None = sometimes()  # where it is asked for; `required` is then false


@dataclass(frozen=True)
class RangeInfo(Serializable):
    """The numbers of a range, both ends included."""

    low: float
    high: float
    step: float
    unit: str


@dataclass(frozen=True)
class CollectionInfo(Serializable):
    """How many members a collection takes in all. With no `most`, each once or not at all."""

    most: int | None


@dataclass(frozen=True)
class ChoiceInfo(Serializable):
    """A choice, and its keys in catalog order. A collection's keys are those of its rows."""

    name: str
    label: str
    keys: tuple[str, ...]
    range: RangeInfo | None = sometimes()
    collection: CollectionInfo | None = sometimes()
    derived: bool | None = sometimes()  # true if the application fixes it


@dataclass(frozen=True)
class RuleInfo(Serializable):
    """A rule as it is written, and where."""

    name: str
    label: str
    test: str
    file: str
    line: int | None


@dataclasses.dataclass(frozen=True)  # the standard one, since programs may extend it
class Description(Serializable):
    """A product's inputs, choices and rules."""

    product: str
    title: str
    revision: str
    offered: int | None  # None where the offers are too tangled to count
    part_number: Annotated[str, "The template."]
    inputs: tuple[InputInfo, ...]
    choices: tuple[ChoiceInfo, ...]
    rules: tuple[RuleInfo, ...]
    reports: Mapping[str, str]  # the name and label of each reported value


def describe(narrator: Narrator, offered: int | None) -> Description:
    """The description of a product that offers this many parts."""
    model = narrator.model
    template = (s if isinstance(s, str) else f"{{{s.source}}}" for s in model.template.segments)
    rules = []
    for rule in model.rules:
        test = f"when {rule.when.source}: {rule.test.source}" if rule.when else rule.test.source
        rules.append(RuleInfo(rule.name, rule.label, test, rule.place.file, rule.place.line))
    return Description(
        model.id,
        model.title,
        model.revision,
        offered,
        "".join(template),
        tuple(_input(narrator, spec) for spec in model.inputs.values()),
        tuple(_choices(model)),
        tuple(rules),
        {name: model.lets[name].label for name in model.reports},
    )


def _choices(model: Model) -> Iterator[ChoiceInfo]:
    derived = {rule.derives for rule in model.rules}
    for position, choice in enumerate(model.choices):
        if (owner := model.owner(position)) is None:
            unit, steps = choice.key_column and choice.key_column.unit, choice.steps
            symbol = unit.symbol if unit else ""
            span = RangeInfo(steps.low, steps.high, steps.step, symbol) if steps else None
            keys = tuple(choice.keys)
            yield ChoiceInfo(
                choice.name, choice.label, keys, span, None, position in derived or None
            )
        elif position == owner.choices[0]:
            rows = owner.members
            yield ChoiceInfo(
                rows.name, rows.label, tuple(rows.keys), None, CollectionInfo(owner.most)
            )


def _input(narrator: Narrator, spec: Input) -> InputInfo:
    columns = tuple(_value(narrator, field) for field in spec.fields) or None
    when = spec.when.source if spec.when else None
    return InputInfo(**vars(_value(narrator, spec)), columns=columns, when=when)


def _value(narrator: Narrator, spec: Input) -> ValueInfo:
    def limit(bound: Bound | None) -> Limit | None:
        if bound is None:
            return None
        return Limit(float(narrator.measure(bound.value, spec.unit).value or 0), bound.inclusive)

    return ValueInfo(
        spec.name,
        spec.label,
        "list" if spec.fields else "integer" if spec.integer else spec.kind,
        spec.unit.symbol if spec.unit else "",
        spec.options,
        not spec.optional and spec.default is None,
        None if spec.default is None else narrator.measure(spec.default, spec.unit),
        limit(spec.low),
        limit(spec.high),
        spec.fixed,
        expected(spec),
    )
