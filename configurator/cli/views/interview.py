"""The conversation of `ask`: the inputs, then the choices that are still open."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal

from configurator import Diagnostic, InputError, Product, Result
from configurator.api.description import ChoiceInfo, InputInfo
from configurator.api.product import idle_inputs
from configurator.cli.arguments.common import split_values, value_problems
from configurator.cli.drawing.blocks import draw
from configurator.cli.terminal.output import say
from configurator.cli.terminal.prompts import BACK, prompt
from configurator.cli.terminal.screen import Screen, sentence, text
from configurator.cli.views import catalog
from configurator.cli.views.answers import command, one_part, show_notices, titled
from configurator.diagnostics.errors import listing
from configurator.present import selection
from configurator.present.figures import as_given, counted
from configurator.present.paragraphs import Labels

_CLEAR, _HELP, _FINISH = "-", "?", "!"
_NOT_YET = ("missing-input", "requirement")  # problems that a later answer may mend


class _BackError(Exception):
    """The user wants the question before."""


class Interview:
    def __init__(
        self, product: Product, rules: str, units: Literal["metric", "imperial"] | None
    ) -> None:
        self._product, self._rules, self._units = product, rules, units
        self._about = product.describe()
        self._screen = Screen(numbered=True)
        self._values: dict[str, object] = {}  # the inputs, and any picks that came as arguments
        self._passed_over: set[str] = set()  # inputs that were idle when their turn came

    def run(self, words: Sequence[str] | None, inputs: str | None) -> bool:
        """Whether it ended with a valid part."""
        pairs, problems = split_values(words, inputs)
        problems += [p for p in value_problems(self._product, pairs) if p.code not in _NOT_YET]
        if problems:
            raise InputError(problems)
        self._values = dict(pairs)
        titled(self._screen, self._about)
        keys = f"Enter takes the [default], {BACK} goes back, {_HELP} helps, Ctrl-C stops."
        self._screen.line(text(keys, "dim"))
        specs = [spec for spec in self._about.inputs if spec.name not in self._values]
        start = 0
        while True:
            self._ask_inputs(specs, start)
            self._meet_requirements()
            while awakened := self._awakened():
                self._ask_inputs(awakened)
                self._meet_requirements()
            try:
                return self._choose()
            except _BackError:
                specs = specs or list(self._about.inputs)
                start = self._before(specs, len(specs))

    def _ask_inputs(self, specs: Sequence[InputInfo], place: int = 0, every: bool = False) -> None:
        """An input that the answers before it have made idle is passed over, unless `every`."""
        if specs:
            say()
        while place < len(specs):
            spec = specs[place]
            if not every and self._is_idle(spec, specs[place:]):
                self._passed_over.add(spec.name)
                self._values.pop(spec.name, None)  # an answer from before going back
                place += 1
                continue
            self._passed_over.discard(spec.name)
            try:
                self._ask_input(spec)
                place += 1
            except _BackError:
                place = self._before(specs, place)

    def _before(self, specs: Sequence[InputInfo], place: int) -> int:
        """The place of the last question that was asked before this one."""
        return max((n for n in range(place) if specs[n].name not in self._passed_over), default=0)

    def _is_idle(self, spec: InputInfo, unanswered: Sequence[InputInfo]) -> bool:
        pending = frozenset(each.name for each in unanswered)
        return not spec.required and spec.name in idle_inputs(self._product, self._values, pending)

    def _awakened(self) -> list[InputInfo]:
        """The inputs that were passed over, if an answer that was changed since makes any count."""
        specs = [spec for spec in self._about.inputs if spec.name in self._passed_over]
        counts = (not self._is_idle(spec, specs[place:]) for place, spec in enumerate(specs))
        return specs if any(counts) else []

    def _ask_input(self, spec: InputInfo) -> None:
        keys = ("yes", "no") if spec.type == "boolean" else spec.options
        earlier = str(self._values.get(spec.name, ""))
        free_text = spec.type == "text" and not keys
        clearing = {_CLEAR, "" if free_text else "skip"}.difference(keys) | {""}
        if spec.options:
            names = catalog.keys(spec.options, catalog.MOST_KEYS)
            self._screen.line(text(f"{spec.label or spec.name} is one of ", "dim"), names, hang=2)
        while True:
            answer = self._answer(_question(spec, earlier), keys, free_text) or earlier or ""
            if answer == _HELP or (answer in clearing and spec.required):
                self._note(_about_input(spec))
            elif answer in clearing:
                self._values.pop(spec.name, None)
                return
            elif self._accepts(spec.name, answer):
                self._values[spec.name] = answer
                return

    def _accepts(self, name: str, answer: str) -> bool:
        problems = value_problems(self._product, [(name, answer)])
        own = [p for p in problems if p.name == name and p.code not in _NOT_YET]
        self._complain(own)
        return not own

    def _meet_requirements(self) -> None:
        while problems := value_problems(self._product, list(self._values.items())):
            if not self._about.inputs:
                raise InputError(problems)
            self._screen.gap()
            self._complain(problems[:1])
            named = f"{problems[0].message} {problems[0].help}"
            specs = [spec for spec in self._about.inputs if f"`{spec.name}`" in named]
            self._note(f"Enter keeps an answer, and {_CLEAR} takes it back.")
            self._ask_inputs(specs or self._about.inputs, every=True)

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
        while answer := self._answer(f"{offer}{BACK} to go back, or Enter to stop", ()):
            if answer in changes:
                merged = {**self._values, **changes[answer]}
                self._values = {name: value for name, value in merged.items() if value is not None}
                return True
        return False

    def _ask_choices(self, choices: Sequence[ChoiceInfo]) -> dict[str, str]:
        """A choice with one option left is not asked, and going back passes over it."""
        picks: dict[str, str] = {}
        place = 0
        while place < len(choices) and (result := self._select(picks)).counts.valid > 1:
            options = self._product.options(self._values | picks)
            open_keys = ([o.key for o in options[c.name] if o.available] for c in choices[place:])
            place, keys = next((n, k) for n, k in enumerate(open_keys, place) if len(k) > 1)
            try:
                key = self._ask_choice(choices[place], keys, result, picks)
            except _BackError:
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

    def _ask_choice(
        self, choice: ChoiceInfo, keys: Sequence[str], result: Result, picks: dict[str, str]
    ) -> str | None:
        """The key, or None to take the best part as it stands."""
        best, name = result.valid[0], choice.label or choice.name
        left = f"{counted(result.counts.valid, 'valid part')}; {_FINISH} takes the best,"
        self._screen.heading(name, sentence(f"{left} {best.part_number}", style="dim"))
        self._screen.line(catalog.keys(keys, catalog.MOST_KEYS), indent=2)
        while True:
            answer = self._answer(f"{name} [{best.choices[choice.name]}]", keys)
            if not answer or answer in keys:
                return answer or best.choices[choice.name]
            if answer == _FINISH:
                return None
            if answer == _HELP:
                self._note("Type one of the keys above; Tab completes it. Each has a valid part.")
            elif (key := self._open_key(choice.name, answer, picks)) is not None:
                return key

    def _open_key(self, name: str, answer: str, picks: dict[str, str]) -> str | None:
        try:
            options = self._product.options(self._values | picks | {name: answer})[name]
        except InputError as error:
            self._note(f"{error.errors[0].message} Type one of the keys above.", "red")
            return None
        option = next(option for option in options if option.picked)
        if option.available:
            return option.key
        state = "needs the factory's word" if option.consult else "is not available"
        why = f" ({listing(option.reasons)})" if option.reasons else ""
        self._note(f"{option.key} {state}{why}. Type one of the keys above.", "red")
        return None

    def _answer(self, question: str, keys: Sequence[str], free_text: bool = False) -> str:
        answer = prompt(question, keys)
        a_value = free_text or any(key.casefold() == "back" for key in keys)
        if answer == BACK or (answer.casefold() == "back" and not a_value):
            raise _BackError
        return answer

    def _select(self, picks: dict[str, str]) -> Result:
        return self._product.select(self._values | picks, units=self._units)

    def _complain(self, problems: Iterable[Diagnostic]) -> None:
        for problem in problems:
            self._note(f"{problem.message} {problem.help}", "red")

    def _note(self, words: str, style: str = "dim") -> None:
        self._screen.line(sentence(words, style=style), indent=2)

    def _show_command(self, picks: dict[str, str]) -> None:
        values = (f"{name}={value}" for name, value in (self._values | picks).items())
        units = ["--units", self._units] if self._units else []
        self._screen.heading("The same, as one command")
        say(command(["select", self._rules, *values, *units]))


def _question(spec: InputInfo, earlier: str | None) -> str:
    usual = as_given(spec.default) if spec.default else "" if spec.required else "skip"
    unit = "yes or no" if spec.type == "boolean" else spec.unit
    shown = earlier or usual
    return (spec.label or spec.name) + (unit and f" ({unit})") + (shown and f" [{shown}]")


def _about_input(spec: InputInfo) -> str:
    other_units = " Any unit that measures the same will do." if spec.unit else ""
    leaving = "It must be given." if spec.required else f"{_CLEAR} leaves it out."
    return f"`{spec.name}` takes {spec.takes}.{other_units} {leaving}"
