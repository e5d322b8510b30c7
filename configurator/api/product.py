"""A compiled product, and the questions that it answers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field, replace
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from configurator.api.description import Description, describe
from configurator.api.parts import Counting, Part, Parts, Source, judged
from configurator.api.quotes import Quote
from configurator.api.results import Options, Result, Tally
from configurator.api.verdicts import Comparison, Explanation, Replay, Verdict
from configurator.diagnostics.budget import Budget, Meter, Progress
from configurator.diagnostics.errors import InputError, listing
from configurator.evaluation.application import ApplicationReader, Values
from configurator.evaluation.context import NO_PART, Configuration, Context
from configurator.evaluation.facts import echo
from configurator.explain.assessment import Assessor
from configurator.explain.idle import idle_whatever
from configurator.explain.narrator import Narrator
from configurator.explain.numbers import malformed, not_offered
from configurator.explain.requirements import broken_requirements
from configurator.language.model.statements import Model
from configurator.part_numbers.codec import Codec
from configurator.part_numbers.decoding import Decoded, decode
from configurator.part_numbers.uniqueness import check_unique
from configurator.solving import Solver, picked
from configurator.support.records import dataclass

if TYPE_CHECKING:
    from constraint import Problem

Units = Literal["metric", "imperial"] | None
_MOST_REMEMBERED, _LONGEST_REMEMBERED = 1024, 100  # part numbers, and their characters
V = TypeVar("V", bound=Verdict)


@dataclass(frozen=True, eq=False)
class Product:
    """Immutable, picklable and safe to share between threads. `load` and `loads` make one.

    A question's `values` are inputs and picks, as texts or numbers; None is a value not given.
    `units` shows the answer in one system; it never changes how a bare number is read.
    """

    _solver: Solver = field(repr=False)
    _codec: Codec = field(repr=False)
    _reader: ApplicationReader = field(repr=False)
    id: str
    title: str
    revision: str
    budget: Budget

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickle, (self._solver.model, self._solver.budget, self.budget)

    def with_budget(self, budget: Budget) -> Product:
        """The same product, with another budget for each question."""
        return replace(self, budget=budget)

    def describe(self) -> Description:
        """The product's inputs, choices and rules, with no question asked."""
        solver = self._solver
        context = Context(solver.blank(Meter(self.budget)))
        return describe(Narrator(solver.model, solver.program, context), solver.known_total)

    def select(self, values: Values = (), *, units: Units = None) -> Result:
        """The valid parts, best first, and why the others are not."""
        assessor = self._ask(values, units)
        return Result(self._source(assessor), assessor)

    def count(self, values: Values = (), *, units: Units = None) -> Tally:
        """How many parts have each status, without listing any."""
        return Tally(self._ask(values, units))

    def options(self, values: Values = ()) -> Options:
        """For each choice, the options that still lead to a valid part."""
        return Options(self._ask(values, None))

    def validate(self, part_number: str, values: Values = (), *, units: Units = None) -> Verdict:
        """A number that names no part is no error: its status is `not_offered`."""
        return self._judge(Verdict, part_number, self._ask(values, units))

    def explain(self, part_number: str, values: Values = (), *, units: Units = None) -> Explanation:
        """As `validate`, with the working, the headroom and the nearest valid part."""
        return self._judge(Explanation, part_number, self._ask(values, units))

    def compare(
        self, first: str, second: str, values: Values = (), *, units: Units = None
    ) -> Comparison:
        """Two parts side by side, and why one ranks first."""
        assessor = self._ask(values, units)
        return Comparison(
            *(self._judge(Explanation, number, assessor) for number in (first, second))
        )

    def replay(self, quote: Quote | Mapping[str, Any], *, units: Units = None) -> Replay:
        """Check a stored quote against these rules."""
        quote = quote if isinstance(quote, Quote) else Quote.from_dict(quote)
        if quote.product != self.id:
            message = f"This quote is for {echo(quote.product)}, not for `{self.id}`."
            raise InputError.one("wrong-product", message, "Check it against its own product.")
        return Replay(quote, self.validate(quote.part_number, quote.values, units=units))

    def parts(self) -> Parts:
        """Every offered part, in catalog order."""
        meter = Meter(self.budget)
        solver, offered = self._solver, self._solver.offered(meter)
        counting = Counting(offered.feasible, lambda: solver.known_total, lambda: solver.total)
        return Parts(self._source(), "offered", counting, offered.page, meter)

    def decode(self, part_number: str) -> Part:
        """A number's choices. Its status is `offered`, or `not_offered` with the reasons.

        A number that does not fit the template is an `InputError`.
        """
        meter = Meter(self.budget)
        decoded = self._read(part_number, meter)
        if decoded.rows is None:
            reason = malformed(self._solver, self._codec, part_number, decoded.stops, meter)
            raise InputError.one("bad-part-number", f"{reason.message}.", reason.hint)
        reasons = not_offered(self._solver, decoded, decoded.rows, meter)
        return Part(self._source(), decoded.rows, "not_offered" if reasons else "offered", reasons)

    def encode(self, choices: Values) -> str:
        """The number of the offered part with these keys; an implied one may be left out."""
        solver, meter = self._solver, Meter(self.budget)
        picks = self._reader.picks(choices)
        model = solver.model
        rest = (n for n in range(len(model.choices)) if n not in picks)
        unpicked = dict.fromkeys(f"`{(model.owner(n) or model.choices[n]).name}`" for n in rest)
        if unpicked:
            parts = list(solver.offered(meter).where(*picked(picks)).first(2))
            if len(parts) != 1:
                message = "These choices do not name one offered part."
                raise InputError.one("missing-choice", message, f"Pick {listing(unpicked)} too.")
            return self._codec.encode(parts[0])
        rows = Configuration(tuple(picks[choice] for choice in sorted(picks)))
        decoded = Decoded(rows, solver.excluding(rows, solver.blank(meter)), [])
        if reasons := not_offered(solver, decoded, rows, meter):
            message = f"This part is not offered: {listing(reason.message for reason in reasons)}."
            raise InputError.one("not-offered", message, "`options` shows what goes together.")
        return self._codec.encode(rows)

    def problem(self, values: Values = ()) -> Problem:
        """A new python-constraint problem whose solutions are the valid parts, by name and key."""
        return self._ask(values, None).question.problem()

    def _source(self, assessor: Assessor | None = None) -> Source:
        return Source(self._solver, self._codec, assessor)

    def _ask(self, values: Values, units: Units) -> Assessor:
        if units not in (None, "metric", "imperial"):
            message = f"{echo(units)} is not a system of units."
            raise InputError.one("bad-units", message, "Use `metric` or `imperial`.")
        application, problems = self._reader.read(values)
        question = self._solver.ask(application, Meter(self.budget))
        problems += broken_requirements(question, {problem.name for problem in problems}, units)
        if problems:
            raise InputError(problems)
        return Assessor(question, units)

    def _read(self, part_number: str, meter: Meter) -> Decoded:
        if not isinstance(part_number, str):
            message = f"A part number is a text, not a {type(part_number).__name__}."
            raise InputError.one("bad-part-number", message, "Pass it as it is printed.")
        # Orders name the same few parts again and again.
        known = self._solver.once(Decoded, dict[str, Decoded])
        if (decoded := known.get(part_number)) is None:
            decoded = decode(self._solver, self._codec, part_number, self._solver.blank(meter))
            if decoded.rows is not None and len(part_number) <= _LONGEST_REMEMBERED:
                if len(known) >= _MOST_REMEMBERED:
                    known.clear()
                decoded = known[part_number] = decoded._replace(stops=[])
        return decoded

    def _judge(self, kind: type[V], part_number: str, assessor: Assessor) -> V:
        meter, answer = assessor.question.meter, partial(kind, self._source(assessor), assessor)
        decoded = self._read(part_number, meter)
        rows = decoded.rows
        if rows is None:
            reason = malformed(self._solver, self._codec, part_number, decoded.stops, meter)
            return answer(part_number, NO_PART, "not_offered", [reason])
        number = self._codec.encode(rows)
        if decoded.excluded_by:
            return answer(
                number, rows, "not_offered", not_offered(self._solver, decoded, rows, meter)
            )
        return answer(number, rows, *judged(assessor, rows))


# For this project's other packages. They are functions so that `Product` shows users no more.


def solver_of(product: Product) -> Solver:
    """The product's way in to solving."""
    return product._solver


def model_of(product: Product) -> Model:
    """The product's checked statements and tables."""
    return product._solver.model


def codec_of(product: Product) -> Codec:
    """What writes and reads the product's part numbers."""
    return product._codec


def idle_inputs(product: Product, values: Values, pending: frozenset[str]) -> frozenset[str]:
    """The inputs of a half-asked question that are idle whatever the `pending` ones become."""
    application, _ = product._reader.read(values)
    return idle_whatever(product._solver.ask(application, Meter(product.budget)), pending)


def unasked_inputs(product: Product, values: Values) -> frozenset[str]:
    """The inputs of a half-asked question whose `when` is known not to hold."""
    return product._reader.read(values)[0].unasked


def browsed(product: Product, values: Values, units: Units) -> tuple[Parts, Narrator]:
    """The offered parts that have a half-asked question's picks, and words for their values."""
    solver, meter, source = product._solver, Meter(product.budget), product._source()
    found = solver.offered(meter).where(*picked(product._reader.read(values)[0].picks))
    narrator = Narrator(solver.model, solver.program, source.unapplied(NO_PART).context, units)
    counting = Counting(found.feasible, found.known_count, found.count)
    return Parts(source, "offered", counting, found.page, meter), narrator


def compile_product(model: Model, budget: Budget, progress: Progress | None = None) -> Product:
    """Solve the model's offers and prove its part numbers unique."""
    meter = Meter(budget)
    solver, codec = Solver(model, meter, progress), Codec(model.template)
    check_unique(solver, codec, meter)
    reader = ApplicationReader(model, solver.program)
    return Product(solver, codec, reader, model.id, model.title, model.revision, budget)


def _unpickle(model: Model, compiling: Budget, asking: Budget) -> Product:
    """Closures do not pickle, so a product travels as its model and is compiled again."""
    return compile_product(model, compiling).with_budget(asking)
