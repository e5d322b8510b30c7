"""A product as its author sees it: with its statements and its files at hand."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from configurator.api.product import Product, compile_product, solver_of
from configurator.diagnostics.budget import Budget, Progress
from configurator.diagnostics.errors import Place
from configurator.language import load_model
from configurator.language.model.expressions import Constant, Expr, LetRef, Search
from configurator.language.model.statements import Model, Rule
from configurator.language.model.walk import walk
from configurator.language.problems import Problems
from configurator.language.syntax.sources import Sources
from configurator.language.syntax.tree import Node
from configurator.solving import Solver
from configurator.support.files import Files


@dataclass(frozen=True)
class Draft:
    """A checked product, with the statements and files that it was made from."""

    path: str
    files: Files
    model: Model
    statements: list[Node]  # those of included files too
    budget: Budget
    progress: Progress | None = None

    @classmethod
    def load(
        cls, path: str, files: Files, budget: Budget | None = None, progress: Progress | None = None
    ) -> Draft:
        """Read and compile a rule file."""
        model, sources = load_model(path, files), Sources(path, files, Problems())
        draft = cls(path, files, model, sources.statements, budget or Budget(), progress)
        _ = draft.product  # so that what cannot be compiled is an error of loading
        return draft

    @cached_property
    def product(self) -> Product:
        """Compiled on first use: an editor shows the notices before that."""
        return compile_product(self.model, self.budget, self.progress)

    @property
    def solver(self) -> Solver:
        return solver_of(self.product)

    @cached_property
    def searches(self) -> list[Search]:
        """Every `listed` and `lookup`, in the order of the files."""
        roots = [*(let.value for let in self.model.lets.values()), *self.model.expressions()]
        found = (node for node in walk(roots) if isinstance(node, Search))
        return sorted(found, key=lambda node: in_order(node.place))


def lets_read(roots: Iterable[Expr]) -> set[str]:
    """The names of the `let`s that some expressions read, directly or not."""
    return {node.name for node in walk(roots) if isinstance(node, LetRef) and node.form == "let"}


def in_order(place: Place) -> tuple[str, int, int]:
    """The key that sorts places as they stand in their files."""
    return place.file, place.line or 0, place.column or 0


def asks_the_factory(rule: Rule) -> bool:
    """A rule that spells out `unknown` is there to make parts `consult`, and need not fail."""
    constants = (node for node in walk([rule.test]) if isinstance(node, Constant))
    return any(node.value is None and not node.why for node in constants)
