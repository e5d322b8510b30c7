"""The paragraphs that several views share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from configurator.api.answer import Answer, assessor_of
from configurator.api.description import Description
from configurator.api.results import Tally
from configurator.diagnostics.errors import listing
from configurator.explain.caveats import unchecked
from configurator.explain.records import PartCount, Quantity, RaisedWarning, Reason
from configurator.present.blocks import Check, Checks, Fact, Given, Line, Span, Words
from configurator.present.figures import amount, as_given, counted, margin, rows_as_given, tightness

_VERDICTS = {"passed": "pass", "failed": "FAIL", "unknown": "UNKNOWN", "skipped": "skipped"}


class Labels:
    """A product's labels for its names. Rules have a set of names of their own."""

    def __init__(self, about: Description) -> None:
        self.about = about
        self.fields = {each.name: _named(each.name, each.label) for each in about.inputs}
        self.fields |= {c.name: _named(c.name, c.label)._replace(kind="key") for c in about.choices}
        for each in (choice for choice in about.choices if choice.collection):
            rows = (
                (f"{each.name}.{key}", f"{self.fields[each.name].text} {key}") for key in each.keys
            )
            self.fields |= {name: _named(name, label)._replace(kind="key") for name, label in rows}
        self._units = {c.name: c.range.unit for c in about.choices if c.range and c.range.unit}
        self._rules = {rule.name: _named(rule.name, rule.label) for rule in about.rules}
        reports = (_named(*each).text.casefold() for each in about.reports.items())
        self._headings = Counter(reports)

    def rule(self, name: str) -> Span:
        """A rule, or whatever else stands against a part: a pick, an offer or its number."""
        return self._rules.get(name) or _named(name, "")

    def link(self, name: str) -> Span:
        """An input or a choice that the reader may want to go to."""
        return self.fields[name]._replace(kind="input")

    def report(self, name: str) -> Span:
        """Nobody types a reported value's name, so a terminal too shows its label.

        Two that share a label are told apart by their names.
        """
        label = self.about.reports.get(name) or ""
        if label and self._headings[label.casefold()] > 1:
            label = f"{label} ({name})"
        return _named(name, label)._replace(typed=label or name)

    def keys(self, choices: Mapping[str, str]) -> dict[str, str]:
        """Some choices' keys as they are shown. A range's is a bare number, and gets its unit."""
        return {
            name: f"{key} {self._units[name]}" if name in self._units else key
            for name, key in choices.items()
        }

    def given(self, values: Mapping[str, Quantity | str]) -> list[Fact]:
        """Inputs, picks or keys."""
        lists = {each.name for each in self.about.inputs if each.columns}
        texts = self.keys({n: v if isinstance(v, str) else as_given(v) for n, v in values.items()})
        return [
            Fact(self.fields[n], rows_as_given(t) if n in lists else t) for n, t in texts.items()
        ]

    def reported(self, values: Mapping[str, Quantity]) -> list[Fact]:
        """Reported values."""
        return [Fact(self.report(name), str(value)) for name, value in values.items()]

    def check(self, reason: Reason) -> Check:
        """A rule's verdict. Its hint is for a part that does not pass."""
        rule = _named(reason.rule, reason.label) if reason.label else self.rule(reason.rule)
        verdict = Span(_VERDICTS[reason.outcome], tone=reason.outcome)
        hint = "" if reason.outcome == "passed" else reason.hint
        return Check(rule, verdict, margin(reason), reason.message, hint)


def _named(name: str, label: str) -> Span:
    return Span(label or capital(name.replace("_", " ")), typed=name, name=name)


def capital(text: str) -> str:
    """The rest keeps its case, as a unit or a key must."""
    return text[:1].upper() + text[1:]


def joined(items: Iterable[Words], between: str = ", ") -> Words:
    """Several runs of words as one."""
    return [span for item in items for span in (between, *item)][1:]


def listed(spans: Sequence[Span]) -> Words:
    """`a, b and c`."""
    joints = listing("|" * len(spans)).split("|")
    return [piece for pair in zip(joints, spans, strict=False) for piece in pair]


def given(labels: Labels, answer: Answer) -> Iterator[Given]:
    """The inputs as they were understood, and the picks."""
    if answer.inputs:
        yield Given(labels.given(answer.inputs), Span("Application", typed="For"))
    if answer.picks:
        yield Given(labels.given(answer.picks), Span("Picked", typed="With"))


def totals(tally: Tally) -> Line:
    """How many parts have each verdict."""
    counts = tally.counts
    shown = [(status, PartCount.of(counts, status)) for status in ("valid", "consult", "rejected")]
    words = ([Span(f"{amount(n)} {status}", "key", status * bool(n.least))] for status, n in shown)
    parts = "Too many parts to count" if counts.offered is None else counted(counts.offered, "part")
    picked = " with these picks" if tally.picks else ""
    return Line([f"{parts}{picked}: ", *joined(words)], "summary")


def checks(labels: Labels, found: Sequence[Reason], most: int | None = None) -> Checks:
    """The rules that were checked. `most` keeps the tightest, and all that object."""
    shown = [check for check in found if check.outcome != "skipped"]
    objections = sum(check.outcome != "passed" for check in shown)
    hidden = sorted(shown, key=tightness)[max(most, objections) :] if most else []
    hidden = hidden if len(hidden) > 1 else []
    rest = f"and {len(hidden)} more rules pass, none more narrowly" if hidden else ""
    return Checks([labels.check(check) for check in shown if check not in hidden], rest)


def warnings(raised: Iterable[RaisedWarning]) -> Iterator[Line]:
    """What the reader must know before ordering, whatever the verdict."""
    for warning in raised:
        yield Line([Span("Warning: ", "strong", "unknown"), warning.message], "caution")


def skipped(labels: Labels, answer: Answer) -> Iterator[Line]:
    """The rules that wait for an optional input, grouped by what to give."""
    assessor = assessor_of(answer)
    inputs, unasked = assessor.model.inputs, assessor.question.application.unasked

    def remedy(needs: Sequence[str]) -> Words:
        for name in needs:  # to give one that is not asked for would change nothing
            if name in unasked and (when := inputs[name].when):
                return [f"{name} is asked for only when {when.source}"]
        return ["give ", *listed([*map(labels.link, needs)])]

    for heading, rules in unchecked(assessor).items():
        by_need: dict[tuple[str, ...], list[Words]] = {}
        for each in rules:
            by_need.setdefault(each.needs, []).append([labels.rule(each.rule)])
        groups = ([*joined(names), " (", *remedy(needs), ")"] for needs, names in by_need.items())
        yield Line([Span(f"{heading}: ", tone="skipped"), *joined(groups, "; ")], "caution")
