"""The figures that a list of parts can show, and be sorted and filtered by."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from configurator.api.parts import Part, located
from configurator.evaluation.context import Context
from configurator.evaluation.margins import slack
from configurator.explain.narrator import Narrator
from configurator.functions.values import Numbers
from configurator.language.model.expressions import Expr
from configurator.language.model.looks import Figure
from configurator.language.model.statements import Rule
from configurator.present.blocks import Heading, Span
from configurator.present.figures import margin, tightness
from configurator.present.paragraphs import Labels
from configurator.present.portraits import figure_text, position
from configurator.present.prices import price_of
from configurator.units import PLAIN, Unit

_MOST_SHOWN, _MOST_MARGINS = 4, 3
_UNMEASURED = 1e8  # a slack beyond it stands for a test that has no margin


class Column(NamedTuple):
    """A column means the same in every row, and on every page of a list."""

    heading: Heading
    cell: Callable[[Part], Span]
    numbers: Callable[[Context], Numbers]  # of many parts, in the heading's unit; NaN is unknown


class Columns:
    """The columns for one application, or for none. `narrator` holds its inputs and its units."""

    def __init__(self, labels: Labels, narrator: Narrator, units: str | None) -> None:
        self._labels, self._narrator, self._units = labels, narrator, units
        self._model, self._program = narrator.model, narrator.program

    def like(self, first: Part) -> list[Column]:
        """Every column. Shown are the price, the first part's tightest margins, and what fits."""
        model, absent = self._model, self._narrator.absent
        price = [self._price(model.price)] if model.price and not absent(model.price) else []
        figures = [*map(self._figure, model.looks.figures), *self._reported()]
        checks = [check for check in first.checks if margin(check).share is not None]
        tightest = {check.rule for check in sorted(checks, key=tightness)[:_MOST_MARGINS]}
        measured = {check.rule for check in checks}
        margins = {rule.name: self._margin(rule) for rule in model.rules if rule.name in measured}
        wanted = [*price, *(column for name, column in margins.items() if name in tightest)]
        shown = [*wanted, *figures][:_MOST_SHOWN]
        return [
            column._replace(heading=column.heading._replace(shown=column in shown))
            for column in (*price, *figures, *margins.values())
        ]

    def context(self, parts: Sequence[Part]) -> Context:
        """For the `numbers` of these parts."""
        rows = np.array([located(part)[1] for part in parts]).reshape(-1, len(self._model.choices))
        return Context(self._narrator.context.environment, dict(enumerate(rows.T)))

    def _measured(self, node: Expr, unit: Unit | None) -> tuple[str, Callable[[Context], Numbers]]:
        shown, evaluate = self._narrator.unit(unit or node.unit or PLAIN), self._program.evaluate
        return shown.symbol, lambda context: shown.from_si(np.asarray(evaluate(node, context)))

    def _price(self, price: Expr) -> Column:
        unit, numbers = self._measured(price, None)
        return Column(
            Heading("price", "Price", unit), lambda p: Span(price_of(p), "value"), numbers
        )

    def _reported(self) -> Iterator[Column]:
        for let in (self._model.lets[name] for name in self._model.reports):
            value = let.value
            if value.kind == "number" and value.choices and not self._narrator.absent(value):
                unit, numbers = self._measured(value, let.unit)
                heading = Heading(f"value.{let.name}", self._labels.report(let.name).text, unit)
                yield Column(heading, self._speller(value, let.unit), numbers)

    def _speller(self, node: Expr, unit: Unit | None) -> Callable[[Part], Span]:
        def cell(part: Part) -> Span:
            context = Context(self._narrator.context.environment, located(part)[1])
            narrator = Narrator(self._model, self._program, context, self._units)
            return Span(narrator.spell(node, unit), "key")

        return cell

    def _figure(self, figure: Figure) -> Column:
        choice, column = position(self._model, figure.choice), figure.column
        unit = self._narrator.unit(column.unit or PLAIN)

        def cell(part: Part) -> Span:
            return Span(figure_text(figure, located(part)[1][choice], self._units), "key")

        def numbers(context: Context) -> Numbers:
            if column.kind == "number":
                return unit.from_si(column.values[context.rows[choice]])
            texts = [text.casefold() for text in column.texts.distinct.tolist()]
            ranks = np.where([bool(t) for t in texts], np.argsort(np.argsort(texts)), np.nan)
            return ranks[column.texts.codes][context.rows[choice]]

        key, numeric = f"figure.{figure.choice}.{column.name}", column.kind == "number"
        return Column(Heading(key, figure.heading, unit.symbol, numeric), cell, numbers)

    def _margin(self, rule: Rule) -> Column:
        place = self._model.rules.index(rule)

        def numbers(context: Context) -> Numbers:
            with np.errstate(all="ignore"):
                spare = slack(self._program, rule.test, context)
                applies = self._program.truth[rule.when](context)[0] if rule.when else True
            return np.where(applies & (np.abs(spare) < _UNMEASURED), 100 * spare, np.nan)

        heading = Heading(f"margin.{rule.name}", self._labels.rule(rule.name).text, "% to spare")
        return Column(heading, lambda part: margin(part.checks[place]), numbers)
