"""The description, picture and datasheet of a product, an option or a part."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from configurator.api.parts import Part, located
from configurator.explain.narrator import tidy
from configurator.explain.records import Quantity
from configurator.language.looks.addresses import is_link, local_file, refusal, relative_path
from configurator.language.model.looks import Aspect, Figure, Looks, Shown
from configurator.language.model.statements import Model
from configurator.present.blocks import Address, Fact, Portrait, Span
from configurator.present.figures import as_given
from configurator.units import in_system


def address(looks: Looks, text: str, aspect: Aspect) -> Address | None:
    """Nothing for an address that is refused or a file that is missing, which `check` reports."""
    if not text or refusal(text, aspect):
        return None
    if is_link(text):
        return Address(text)
    file = local_file(looks.folder, text)
    return Address(relative_path(text), file) if file else None


def of_product(looks: Looks) -> Portrait:
    """What the looks say of the product as a whole."""
    description, picture, datasheet = looks.product
    return Portrait(
        description, address(looks, picture, "picture"), address(looks, datasheet, "datasheet")
    )


def of_option(looks: Looks, choice: str, row: int) -> Portrait:
    """What the catalog says of one row of a choice."""
    return _portrait(looks, [(each, row) for each in looks.of_options if each.choice == choice])


def of_part(part: Part, units: str | None = None) -> Portrait:
    """From the part's own columns; else from its options'; else, but for words, the product's."""
    model, rows = located(part)
    looks = model.looks
    if not (looks.columns or looks.figures or any(looks.product)):
        return Portrait()
    own = _portrait(looks, ((shown, rows[choice]) for shown, choice in part_columns(model)))
    general = own if own.picture and own.datasheet else of_product(looks)
    figures = [
        Fact(Span(each.heading), figure_text(each, rows[position(model, each.choice)], units))
        for each in looks.figures
    ]
    picture, datasheet = own.picture or general.picture, own.datasheet or general.datasheet
    return Portrait(own.description, picture, datasheet, figures)


def part_columns(model: Model) -> list[tuple[Shown, int]]:
    """The columns that describe a part, each with the position of its choice."""
    looks = model.looks
    named = {shown.aspect for shown in looks.of_part}
    others = (each for each in looks.of_options if each.aspect not in named)
    single = (each for each in (*looks.of_part, *others) if each.choice not in model.collections)
    return [(shown, position(model, shown.choice)) for shown in single]


def position(model: Model, choice: str) -> int:
    """A choice's place among the model's."""
    return next(place for place, each in enumerate(model.choices) if each.name == choice)


def figure_text(figure: Figure, row: int, units: str | None) -> str:
    """A cell as the catalog spells it, or a measure in the units that were asked for."""
    column = figure.column
    if not (column.unit and column.unit.symbol) or math.isnan(column.values[row]):
        return column.texts[row] or "unknown"
    unit = in_system(column.unit, units) if units else column.unit
    value = Quantity(tidy(unit.from_si(float(column.values[row]))), unit.symbol)
    return as_given(value) if unit == column.unit else f"{value:4}"


def _portrait(looks: Looks, cells: Iterable[tuple[Shown, int]]) -> Portrait:
    filled = [(shown.aspect, text) for shown, row in cells if (text := shown.texts[row])]

    def first(wanted: Aspect) -> Address | None:
        found = (address(looks, text, wanted) for aspect, text in filled if aspect == wanted)
        return next(filter(None, found), None)

    sentences = [text for aspect, text in filled if aspect == "description"]
    return Portrait(_joined(sentences), first("picture"), first("datasheet"))


def _joined(texts: Sequence[str]) -> str:
    ends = (text if text.endswith((".", "!", "?")) else f"{text}." for text in texts)
    return " ".join(ends if len(texts) > 1 else texts)
