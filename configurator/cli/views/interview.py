"""The conversation of `ask`: the inputs, then the choices that are still open."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from configurator import InputError, Product, Result
from configurator.api.description import ChoiceInfo, InputInfo
from configurator.api.product import idle_inputs, model_of, unasked_inputs
from configurator.cli.arguments.common import (
    own_problems,
    split_values,
    value_problems,
    with_sheets,
)
from configurator.cli.drawing.blocks import draw
from configurator.cli.terminal.output import say
from configurator.cli.terminal.prompts import BACK
from configurator.cli.terminal.screen import Screen, text
from configurator.cli.views.answers import command, one_part, show_notices, titled
from configurator.cli.views.questions import CLEAR, HELP, BackError, Questions, ask, open_keys
from configurator.evaluation.lists import typed_form
from configurator.present import selection
from configurator.present.paragraphs import Labels


class Interview:
    """Decides what to ask next, and keeps the answers."""

    def __init__(
        self, product: Product, rules: str, units: Literal["metric", "imperial"] | None
    ) -> None:
        self._product, self._rules, self._units = product, rules, units
        self._about = product.describe()
        self._screen = Screen(numbered=True)
        self._values: dict[str, object] = {}  # the inputs, and any picks that came as arguments
        self._typed: dict[str, str] = {}  # as the user wrote them: `@moves.csv`, and not its rows
        self._questions = Questions(product, self._screen)
        declared = model_of(product).inputs
        self._inputs = [  # a conditional one is asked for only where it is required
            replace(spec, required=True) if declared[spec.name].demanded else spec
            for spec in self._about.inputs
        ]
        self._passed_over: set[str] = set()  # inputs that were idle when their turn came

    def run(self, words: Sequence[str] | None, inputs: str | None) -> bool:
        """Whether it ended with a valid part."""
        pairs, problems = split_values(self._product, words, inputs)
        problems += own_problems(self._product, pairs)
        if problems:
            raise InputError(problems)
        self._values = dict(pairs)
        written = {
            name.strip(): value for name, _, value in (w.partition("=") for w in words or ())
        }
        self._typed = {
            name: written.get(name) or self._in_words(name, value) for name, value in pairs
        }
        titled(self._screen, self._about)
        keys = f"Enter takes the [default], {BACK} goes back, {HELP} helps, Ctrl-C stops."
        self._screen.line(text(keys, "dim"))
        specs = [spec for spec in self._inputs if spec.name not in self._values]
        start = 0
        while True:
            self._ask_inputs(specs, start)
            self._meet_requirements()
            while awakened := self._awakened():
                self._ask_inputs(awakened)
                self._meet_requirements()
            try:
                return self._choose()
            except BackError:
                specs = specs or list(self._inputs)
                start = self._before(specs, len(specs))

    def _ask_inputs(self, specs: Sequence[InputInfo], place: int = 0, every: bool = False) -> None:
        """An input that the answers before it have made idle is passed over, unless `every`."""
        if specs:
            say()
        while place < len(specs):
            spec = specs[place]
            if self._is_unasked(spec) if every else self._is_idle(spec, specs[place:]):
                self._passed_over.add(spec.name)
                self._set(spec.name, None)  # an answer from before going back
                place += 1
                continue
            self._passed_over.discard(spec.name)
            try:
                self._set(spec.name, self._questions.value(spec, self._typed.get(spec.name, "")))
                place += 1
            except BackError:
                place = self._before(specs, place)

    def _before(self, specs: Sequence[InputInfo], place: int) -> int:
        """The place of the last question that was asked before this one."""
        return max((n for n in range(place) if specs[n].name not in self._passed_over), default=0)

    def _is_idle(self, spec: InputInfo, unanswered: Sequence[InputInfo]) -> bool:
        if self._is_unasked(spec):
            return True
        pending = frozenset(each.name for each in unanswered)
        return not spec.required and spec.name in idle_inputs(self._product, self._values, pending)

    def _is_unasked(self, spec: InputInfo) -> bool:
        return bool(spec.when) and spec.name in unasked_inputs(self._product, self._values)

    def _awakened(self) -> list[InputInfo]:
        """The inputs that were passed over, if an answer that was changed since makes any count."""
        specs = [spec for spec in self._inputs if spec.name in self._passed_over]
        counts = (not self._is_idle(spec, specs[place:]) for place, spec in enumerate(specs))
        return specs if any(counts) else []

    def _set(self, name: str, answer: str | None) -> None:
        if answer is None:
            self._values.pop(name, None)
            self._typed.pop(name, None)
        else:
            self._values |= with_sheets(self._product, [(name, answer)])
            self._typed[name] = answer

    def _in_words(self, name: str, value: object) -> str:
        """A value from a file of inputs, as it would be typed."""
        spec = model_of(self._product).inputs.get(name)
        if spec and not isinstance(value, str):
            return typed_form(spec, value)
        if isinstance(value, dict):
            value = [f"{count}x{key}" for key, count in value.items()]
        return "+".join(value) or "none" if isinstance(value, list) else str(value)

    def _meet_requirements(self) -> None:
        while problems := value_problems(self._product, list(self._values.items())):
            if not self._inputs:
                raise InputError(problems)
            self._screen.gap()
            self._questions.complain(problems[:1])
            named = f"{problems[0].message} {problems[0].help}"
            specs = [spec for spec in self._inputs if f"`{spec.name}`" in named]
            self._questions.note(f"Enter keeps an answer, and {CLEAR} takes it back.")
            self._ask_inputs(specs or self._inputs, every=True)

    def _choose(self) -> bool:
        while not (result := self._select({})).valid:
            if not self._take_suggestion(result):
                show_notices(self._screen, result.notices)
                self._show_command({})
                return False
        draw(self._screen, selection.needs(Labels(self._about), result))
        picks = self._ask_choices([c for c in self._about.choices if c.name not in self._values])
        number = self._select(picks).valid[0].part_number
        verdict = self._product.validate(number, self._values, units=self._units)
        one_part(self._screen, self._about, verdict)
        self._show_command(picks)
        return True

    def _take_suggestion(self, result: Result) -> bool:
        draw(self._screen, selection.nothing_fits(Labels(self._about), result))
        say()
        changes = {str(place): each.change for place, each in enumerate(result.suggestions, 1)}
        offer = "The number of a change to make, " if changes else ""
        while answer := ask(f"{offer}{BACK} to go back, or Enter to stop", ()):
            if answer in changes:
                for name, value in changes[answer].items():
                    self._set(name, value)
                return True
        return False

    def _ask_choices(self, choices: Sequence[ChoiceInfo]) -> dict[str, str]:
        """A choice with one option left is not asked, and going back passes over it."""
        picks: dict[str, str] = {}
        place = 0
        while place < len(choices) and (result := self._select(picks)).valid[1:2]:
            options = self._product.options(self._values | picks)
            unsettled = enumerate((open_keys(c, options) for c in choices[place:]), place)
            place, keys = next((n, keys) for n, keys in unsettled if keys)
            try:
                key = self._questions.pick(choices[place], keys, result, self._values | picks)
            except BackError:
                if not picks:
                    raise
                last, _ = picks.popitem()
                place = [choice.name for choice in choices].index(last)
                continue
            if key is None:
                break
            picks[choices[place].name] = key
            place += 1
        return picks

    def _select(self, picks: dict[str, str]) -> Result:
        return self._product.select(self._values | picks, units=self._units)

    def _show_command(self, picks: dict[str, str]) -> None:
        values = (f"{name}={value}" for name, value in (self._typed | picks).items())
        units = ["--units", self._units] if self._units else []
        self._screen.heading("The same, as one command")
        say(command(["select", self._rules, *values, *units]))
