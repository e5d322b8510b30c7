"""The single questions of `ask`: for a value, for the rows of a list, and for a choice."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from configurator import ConfiguratorError, Diagnostic, InputError, Product, Result
from configurator.api.description import ChoiceInfo, InputInfo
from configurator.api.results import Options
from configurator.cli.arguments.common import FROM_FILE, own_problems, with_sheets
from configurator.cli.terminal.prompts import BACK, prompt
from configurator.cli.terminal.screen import Screen, Words, sentence, text
from configurator.cli.views import catalog
from configurator.diagnostics.errors import listing
from configurator.explain.records import PartCount
from configurator.present.figures import as_given, counted

CLEAR, HELP, FINISH = "-", "?", "!"


class BackError(Exception):
    """The user wants the question before."""


class Questions:
    """Each asks until it has an answer that the product takes."""

    def __init__(self, product: Product, screen: Screen) -> None:
        self._product, self._screen = product, screen

    def value(self, spec: InputInfo, earlier: str) -> str | None:
        """An input as it was typed, or None to leave it out."""
        if spec.columns:
            return self._rows(spec, earlier)
        keys = ("yes", "no") if spec.type == "boolean" else spec.options
        free_text = spec.type == "text" and not keys
        clearing = {CLEAR, "" if free_text else "skip"}.difference(keys) | {""}
        if spec.options:
            names = catalog.keys(spec.options, catalog.MOST_KEYS)
            self._screen.line(text(f"{spec.label or spec.name} is one of ", "dim"), names, hang=2)
        while True:
            answer = ask(_question(spec, earlier), keys, free_text) or earlier
            if answer == HELP or (answer in clearing and spec.required):
                self.note(_about_input(spec))
            elif answer in clearing:
                return None
            elif self._accepts(spec.name, answer):
                return answer

    def _rows(self, spec: InputInfo, earlier: str) -> str | None:
        """A row on each line. Going back takes the last one away."""
        how = f"An empty line ends the list, and {FROM_FILE}FILE reads it from a sheet."
        self._screen.line(sentence(f"{spec.label or spec.name}: {_form(spec)}. {how}", style="dim"))
        rows: list[str] = []
        while True:
            usual = "" if rows else earlier or ("" if spec.required else "skip")
            try:
                answer = ask(f"Row {len(rows) + 1}" + (usual and f" [{usual}]"), (), True)
            except BackError:
                if not rows:
                    raise
                rows.pop()
                continue
            if not answer and (rows or earlier):
                return "; ".join(rows) or earlier
            if answer in ("", CLEAR) and not spec.required:
                return None
            if answer in ("", CLEAR, HELP) or not answer.strip("; "):
                self.note(_about_list(spec))
            elif answer.startswith(FROM_FILE) and not rows:
                if self._accepts(spec.name, answer):
                    return answer
            elif self._accepts(spec.name, "; ".join([*rows, answer])):
                rows.append(answer)

    def _accepts(self, name: str, answer: str) -> bool:
        try:
            problems = own_problems(self._product, with_sheets(self._product, [(name, answer)]))
        except ConfiguratorError as error:
            problems = list(error.errors)
        self.complain(problems)
        return not problems

    def pick(
        self, choice: ChoiceInfo, keys: Sequence[str], result: Result, values: Mapping[str, object]
    ) -> str | None:
        """The key, or None to take the best part as it stands."""
        best, name = result.valid[0], choice.label or choice.name
        valid = counted(PartCount.of(result.counts, "valid"), "valid part")
        left = f"{valid}; {FINISH} takes the best,"
        self._screen.heading(name, sentence(f"{left} {best.part_number}", style="dim"))
        self._screen.line(_offer(choice, keys), indent=2)
        check = self._open_members if choice.collection else self._open_key
        while True:
            answer = ask(f"{name} [{best.choices[choice.name]}]", keys)
            if not answer or (answer in keys and not choice.collection):
                return answer or best.choices[choice.name]
            if answer == FINISH:
                return None
            if answer == HELP:
                self.note(_about_choice(choice))
            elif (key := check(choice, answer, values)) is not None:
                return key

    def _open_key(
        self, choice: ChoiceInfo, answer: str, values: Mapping[str, object]
    ) -> str | None:
        again = f"Type one of the {'numbers' if choice.range else 'keys'} above."
        try:
            options = self._product.options({**values, choice.name: answer})[choice.name]
        except InputError as error:
            self.note(f"{error.errors[0].message} {again}", "red")
            return None
        option = next(option for option in options if option.picked)
        if option.available:
            return option.key
        state = "needs the factory's word" if option.consult else "is not available"
        why = f" ({listing(option.reasons)})" if option.reasons else ""
        self.note(f"{option.key} {state}{why}. {again}", "red")
        return None

    def _open_members(
        self, choice: ChoiceInfo, answer: str, values: Mapping[str, object]
    ) -> str | None:
        try:
            result = self._product.select({**values, choice.name: answer})
        except InputError as error:
            self.complain(error.errors)
            return None
        if result.valid:
            return result.picks[choice.name]
        self.note(result.conflict.message if result.conflict else "No part is valid.", "red")
        return None

    def complain(self, problems: Iterable[Diagnostic]) -> None:
        """Say what is wrong with an answer."""
        for problem in problems:
            place = problem.place if problem.code != "requirement" else None
            line = f"Line {place.line}: " if place and place.line else ""
            self.note(f"{line}{problem.message} {problem.help}", "red")

    def note(self, words: str, style: str = "dim") -> None:
        """A remark under a question."""
        self._screen.line(sentence(words, style=style), indent=2)


def ask(question: str, keys: Sequence[str], free_text: bool = False) -> str:
    """One line from the user, unless it asks to go back."""
    answer = prompt(question, keys)
    a_value = free_text or any(key.casefold() == "back" for key in keys)
    if answer == BACK or (answer.casefold() == "back" and not a_value):
        raise BackError
    return answer


def open_keys(choice: ChoiceInfo, options: Options) -> list[str]:
    """The keys that still lead to a valid part; none, if that leaves nothing to choose."""
    if not choice.collection:
        keys = [option.key for option in options[choice.name] if option.available]
        return keys if len(keys) > 1 else []
    quantities = {
        key: [option.key for option in options[f"{choice.name}.{key}"] if option.available]
        for key in choice.keys
    }
    settled = all(len(each) == 1 for each in quantities.values())
    return [] if settled else [key for key, each in quantities.items() if each != ["0"]]


def _offer(choice: ChoiceInfo, keys: Sequence[str]) -> Words:
    listed = catalog.keys(keys, catalog.MOST_KEYS)
    if choice.collection:
        how_many = f"Up to {choice.collection.most}" if choice.collection.most else "Any"
        example = "+".join(keys[:2]) if len(keys) > 1 else keys[0]
        return text(f"{how_many} of ", "dim") + listed + text(f"; as in {example}", "dim")
    if not choice.range:
        return listed
    places = {key: place for place, key in enumerate(choice.keys)}
    runs: list[list[str]] = []
    for key in keys:
        if runs and places[key] == places[runs[-1][-1]] + 1:
            runs[-1][1:] = [key]
        else:
            runs.append([key])
    unit = f" {choice.range.unit}".rstrip()
    steps = text(f"{unit}, in steps of {choice.range.step:.12g}")
    return catalog.keys([" to ".join(run) for run in runs], catalog.MOST_KEYS) + steps


def _about_choice(choice: ChoiceInfo) -> str:
    if choice.collection:
        repeats = ", with a count in front as in `2x`" if choice.collection.most else ""
        return f"Join the keys above with `+`{repeats}, or type `none`."
    if choice.range:
        return "Type one of the numbers above. Each has a valid part."
    return "Type one of the keys above; Tab completes it. Each has a valid part."


def _question(spec: InputInfo, earlier: str) -> str:
    usual = as_given(spec.default) if spec.default else "" if spec.required else "skip"
    unit = "yes or no" if spec.type == "boolean" else spec.unit
    shown = earlier or usual
    return (spec.label or spec.name) + (unit and f" ({unit})") + (shown and f" [{shown}]")


def _form(spec: InputInfo) -> str:
    columns = spec.columns or ()
    if not columns[0].name:
        return "one value on each line" + (columns[0].unit and f" ({columns[0].unit})")
    cells = (column.name + (column.unit and f" ({column.unit})") for column in columns)
    return f"one row on each line, as `{' | '.join(cells)}`"


def _about_input(spec: InputInfo) -> str:
    other_units = " Any unit that measures the same will do." if spec.unit else ""
    return f"`{spec.name}` takes {spec.takes}.{other_units} {_leaving(spec)}"


def _about_list(spec: InputInfo) -> str:
    cells = (
        f"`{one.name or spec.name}` takes {one.takes}{'' if one.required else ', or nothing'}."
        for one in spec.columns or ()
    )
    return f"{' '.join(cells)} {BACK} takes the last row back. {_leaving(spec)}"


def _leaving(spec: InputInfo) -> str:
    return "It must be given." if spec.required else f"{CLEAR} leaves it out."
