"""What the page's form needs beyond a product's description: its looks, and errors in its units."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from configurator.diagnostics.errors import Diagnostic
from configurator.evaluation.facts import expected
from configurator.explain.records import Quantity
from configurator.language.model.looks import Looks
from configurator.language.model.statements import Bound, Example, Input, Model
from configurator.present.colours import palette
from configurator.present.figures import inward
from configurator.present.portraits import address, of_option, of_product
from configurator.units import in_system, parse_value

MOST_DESCRIBED = 200  # options of one choice; a longer one is searched, and shows keys alone


def looks_of(model: Model, origins: tuple[str, ...]) -> dict[str, object]:
    """The looks, with each address checked. `origins` may frame the page whatever the looks say."""
    looks = model.looks
    maker, described = looks.maker, {shown.choice for shown in looks.of_options}
    choices = [*model.choices, *(each.members for each in model.collections.values())]
    return {
        "digest": _digest(looks),
        "maker": maker._asdict() | {"logo": address(looks, maker.logo, "picture")},
        "colours": palette(maker.colour) if maker.colour else {},
        "product": of_product(looks),
        "groups": [
            group._asdict() | {"diagram": address(looks, group.diagram, "picture")}
            for group in looks.groups
        ],
        "help": looks.help,
        "examples": [{"name": each.name, "values": each.given} for each in _examples(model)],
        "options": {
            choice.name: {
                key: of_option(looks, choice.name, row)
                for row, key in enumerate(choice.keys[:MOST_DESCRIBED])
            }
            for choice in choices
            if choice.name in described
        },
        "order": looks.ordering._asdict() | {"hosts": [*looks.ordering.hosts, *origins]},
        "column_units": {
            system: {
                f"{spec.name}.{field.name}": in_system(field.unit, system).symbol
                for spec in model.inputs.values()
                for field in spec.fields
                if field.unit
            }
            for system in ("metric", "imperial")
        },
    }


@lru_cache(maxsize=64)
def _digest(looks: Looks) -> str:
    """Of what only a part's view shows, so that under `--reload` the page notices its edits too."""
    cells = [(each.choice, each.aspect, list(each.texts)) for each in looks.columns]
    figures = [(each.choice, each.heading, each.column.name) for each in looks.figures]
    return hashlib.sha256(ascii((cells, figures)).encode()).hexdigest()


def _examples(model: Model) -> list[Example]:
    if model.looks.examples is not None:
        by_name = {example.name: example for example in model.examples}
        return [by_name[name] for name in model.looks.examples]
    filled = (example for example in model.examples if example.given)
    return [e for e in filled if any(x.kind in ("best", "valid") for x in e.expectations)][:1]


def in_units(error: Diagnostic, model: Model, system: str) -> Diagnostic:
    """An input's error in the unit beside its field, which the page adds to a bare number."""
    spec, message, help = model.inputs.get(error.name or ""), error.message, error.help
    if spec is None or error.code == "requirement":
        return error
    for own, shown in (pair for each in spec.fields or [spec] for pair in _phrases(each, system)):
        message, help = message.replace(own, shown), help.replace(own, shown)
    return replace(error, message=message, help=help)


def _phrases(spec: Input, system: str) -> Iterator[tuple[str, str]]:
    """Each way in which an error names an input's unit, and the same in the system's."""
    own = spec.unit
    if own is None or spec.options or (unit := in_system(own, system)) == own:
        return

    def rounded(bound: Bound | None, upper: bool) -> Bound | None:
        if bound is None:
            return None
        end = Quantity(round(unit.from_si(bound.value), 10), unit.symbol)
        beyond = Quantity(-1e300 if upper else 1e300)
        return replace(bound, value=parse_value(inward(end, beyond, 4, upper=upper), unit))

    shown = replace(spec, unit=unit, low=rounded(spec.low, False), high=rounded(spec.high, True))
    yield expected(spec), expected(shown)
    for phrase in ("(`{}`)", "in `{}`", ", {})"):
        yield phrase.format(own.symbol), phrase.format(unit.symbol)
