"""What a product asks and offers: enough to build a form from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

from configurator.diagnostics.fields import Serializable
from configurator.evaluation.facts import expected
from configurator.explain.narrator import Narrator
from configurator.explain.records import Quantity
from configurator.language.model.statements import Bound, Input


@dataclass(frozen=True)
class Limit(Serializable):
    """One end of an input's range, in the input's unit."""

    value: float
    inclusive: bool


@dataclass(frozen=True)
class InputInfo(Serializable):
    """An input, and the values that it takes."""

    name: str
    label: str
    type: Literal["number", "integer", "text", "boolean"]
    unit: str  # that a bare number is read in
    options: tuple[str, ...]
    required: bool
    default: Quantity | None
    low: Limit | None
    high: Limit | None
    fixed: bool
    takes: str  # all of that in words: "a number (rpm), above 0 rpm"


@dataclass(frozen=True)
class ChoiceInfo(Serializable):
    """A choice, and its keys in catalog order."""

    name: str
    label: str
    keys: tuple[str, ...]


@dataclass(frozen=True)
class RuleInfo(Serializable):
    """A rule as it is written, and where."""

    name: str
    label: str
    test: str
    file: str
    line: int | None


@dataclass(frozen=True)
class Description(Serializable):
    """A product's inputs, choices and rules."""

    product: str
    title: str
    revision: str
    offered: int
    part_number: Annotated[str, "The template."]
    inputs: tuple[InputInfo, ...]
    choices: tuple[ChoiceInfo, ...]
    rules: tuple[RuleInfo, ...]
    reports: Mapping[str, str]  # the name and label of each reported value


def describe(narrator: Narrator, offered: int) -> Description:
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
        tuple(
            ChoiceInfo(choice.name, choice.label, tuple(choice.keys)) for choice in model.choices
        ),
        tuple(rules),
        {name: model.lets[name].label for name in model.reports},
    )


def _input(narrator: Narrator, spec: Input) -> InputInfo:
    def limit(bound: Bound | None) -> Limit | None:
        if bound is None:
            return None
        return Limit(float(narrator.measure(bound.value, spec.unit).value or 0), bound.inclusive)

    return InputInfo(
        spec.name,
        spec.label,
        "integer" if spec.integer else spec.kind,
        spec.unit.symbol if spec.unit else "",
        spec.options,
        not spec.optional and spec.default is None,
        None if spec.default is None else narrator.measure(spec.default, spec.unit),
        limit(spec.low),
        limit(spec.high),
        spec.fixed,
        expected(spec),
    )
