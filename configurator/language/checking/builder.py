"""Checks every statement of a rule file, and puts the model together if none is wrong."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import PurePath
from typing import TypeVar

from configurator.diagnostics.errors import Place
from configurator.language.checking.expressions.checker import Checker
from configurator.language.checking.expressions.totals import outside_a_total
from configurator.language.checking.finishing import finished
from configurator.language.checking.meaning.misreadings import review_spelling
from configurator.language.checking.revision import revision_of
from configurator.language.checking.scope import Scope, by_name, site
from configurator.language.checking.statements.choices import choice_of, collection_of, size_limit
from configurator.language.checking.statements.examples import example_of
from configurator.language.checking.statements.lets import Definitions
from configurator.language.checking.statements.lists import asked_when, asking_order, declare_input
from configurator.language.checking.statements.rules import (
    derivation_of,
    preference_of,
    requirement_of,
    rule_of,
    warning_of,
)
from configurator.language.checking.statements.templates import (
    default_template,
    printed_columns,
    template_of,
)
from configurator.language.checking.tables import Tables
from configurator.language.looks.reading import read_looks
from configurator.language.model.statements import Example, Field, Model, Rule, Template
from configurator.language.problems import Problems, mistake
from configurator.language.syntax.sources import Sources
from configurator.language.syntax.tree import Node

Built = TypeVar("Built")


class ModelBuilder:
    """Takes a file's statements in the order in which they can be checked."""

    def __init__(self, path: str, sources: Sources, tables: Tables, problems: Problems) -> None:
        self._path, self._sources, self._problems = path, sources, problems
        self.scope = Scope(sources, tables, problems)  # what is sound, even if the file is not
        self._checker = Checker(self.scope)

    def model(self) -> Model:
        """The model, or else one LoadError with all that is wrong."""
        sources, scope = self._sources, self.scope
        product, part_number = self._only("product"), self._only("part_number")
        place = product.place if product else Place(self._path)
        self._declare(place, printed_columns(part_number))
        definitions = Definitions(self._checker, sources.all("item"), self._only("price"))
        definitions.check(self._problems)
        for keywords in (("offer", "rule", "derive"), ("warn",), ("require",)):
            by_name(sources.all(*keywords), self._problems)
        strings = part_number.parts if part_number else ()
        templates = self._each(lambda node: template_of(node, scope), strings)
        model = Model(
            id=product.name if product else PurePath(self._path).stem,
            title=product.label if product else "",
            revision="",
            conditional=self._conditional_inputs(),
            inputs=scope.inputs,
            choices=tuple(scope.choices[: len(scope.choices) - len(scope.collections)]),
            collections=scope.collections,
            lets={n: let for n, let in scope.lets.items() if not scope.members_in(let.value)},
            requirements=self._checked(requirement_of, "require"),
            offers=(*self._size_limits(), *self._checked(rule_of, "offer")),
            rules=(*self._checked(derivation_of, "derive"), *self._checked(rule_of, "rule")),
            warnings=self._checked(warning_of, "warn"),
            preferences=self._each(
                partial(preference_of, checker=self._checker), self._terms("prefer")
            ),
            reports=tuple(dict.fromkeys(self._each(self._reported, self._terms("report")))),
            examples=self._examples(),
            price=definitions.price,
            tables=scope.tables.named | scope.tables.sheets,
            template=Template((), place),
            place=place,
        )
        self._problems.raise_any()
        template = templates[0] if templates else default_template(scope, place)
        printed = [
            p for line in definitions.lines for p in line.item.template if isinstance(p, Field)
        ]
        model = replace(model, looks=read_looks(self._path, scope.tables.files, model))
        scope.tables.set_aside(model.looks.columns)
        revision = revision_of(sources.statements, scope.tables, [*template.segments, *printed])
        review_spelling(sources.statements, scope)
        model = replace(model, template=template, revision=revision)
        return finished(model, definitions.lines, scope)

    def _declare(self, place: Place, printed: dict[str, list[str]]) -> None:
        scope = self.scope
        for statement in scope.statements("input"):
            with self._problems.noting(statement.place):
                declare_input(statement, scope)
        for statement in scope.statements("choose"):
            with self._problems.noting(statement.place):
                self._choose(statement, printed.get(statement.name, []))
        for name, collection in scope.collections.items():
            scope.positions[name] = len(scope.choices)
            scope.choices.append(collection.members)
        if not self._sources.all("choose") and not self._sources.may_lack("choose"):
            message = "This product has nothing to choose, so it has no parts."
            help = 'Add a choice, such as `choose part from "parts.csv"`.'
            self._problems.add(mistake("no-choice", message, help, place))

    def _choose(self, statement: Node, printed: list[str]) -> None:
        scope = self.scope
        choice = choice_of(statement, scope.tables, printed)
        if statement.find("collection"):
            collection, quantities = collection_of(statement, choice, len(scope.choices))
            scope.collections[choice.name] = collection
            scope.choices += quantities
        else:
            scope.positions[choice.name] = len(scope.choices)
            scope.choices.append(choice)

    def _conditional_inputs(self) -> tuple[str, ...]:
        scope = self.scope
        for statement in scope.statements("input"):
            if (when := statement.find("when")) and statement.name in scope.inputs:
                with self._problems.noting():
                    test = self._checker.condition(when.parts[0], "`when`")
                    scope.inputs[statement.name] = asked_when(
                        scope.inputs[statement.name], test, scope
                    )
        with self._problems.noting():
            return asking_order(scope)
        return ()

    def _size_limits(self) -> Iterable[Rule]:
        return filter(
            None, (size_limit(each, self.scope) for each in self.scope.collections.values())
        )

    def _examples(self) -> tuple[Example, ...]:
        sources = self._sources
        names = {word: [n.name for n in sources.all(word)] for word in ("rule", "warn", "require")}
        names["rule"] += [statement.name for statement in sources.all("derive")]
        return self._each(lambda node: example_of(node, names, self.scope), sources.all("example"))

    def _checked(self, check: Callable[[Node, Checker], Built], keyword: str) -> tuple[Built, ...]:
        return self._each(lambda node: check(node, self._checker), self._sources.all(keyword))

    def _each(self, build: Callable[[Node], Built], nodes: Iterable[Node]) -> tuple[Built, ...]:
        built = []
        for node in nodes:
            with self._problems.noting(node.place):
                built.append(build(node))
        return tuple(built)

    def _terms(self, keyword: str) -> list[Node]:
        return [term for statement in self._sources.all(keyword) for term in statement.parts]

    def _only(self, keyword: str) -> Node | None:
        found = self._sources.all(keyword)
        for again in found[1:]:
            message = f"A product has one `{keyword}` statement, and this is a second."
            labels = (found[0].place, "the first"), (again.place, "the second")
            help = "Delete one of them."
            self._problems.add(mistake("repeated-statement", message, help, again.place, *labels))
        return found[0] if found else None

    def _reported(self, name: Node) -> str:
        help = "`report` shows `let`s. Name the value with one, and report that."
        self.scope.expect(name, "`let`s", help, "let")
        let = self.scope.lets[name.value]
        if free := self.scope.members_in(let.value):
            raise outside_a_total(replace(let.value, **site(name)), free)
        return name.value
