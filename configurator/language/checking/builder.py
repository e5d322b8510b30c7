"""Checks every statement of a rule file, and puts the model together if none is wrong."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import PurePath
from typing import TypeVar

from configurator.diagnostics.errors import Notice, Place
from configurator.language.checking.expressions.checker import Checker
from configurator.language.checking.meaning.misreadings import review_spelling
from configurator.language.checking.meaning.placeholders import TextGuard
from configurator.language.checking.revision import revision_of
from configurator.language.checking.scope import Scope, by_name
from configurator.language.checking.statements.choices import choice_of
from configurator.language.checking.statements.examples import example_of
from configurator.language.checking.statements.inputs import bare_input, with_default_and_range
from configurator.language.checking.statements.lets import declare_lets
from configurator.language.checking.statements.rules import (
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
from configurator.language.model.statements import Model, Rule
from configurator.language.problems import Problems, mistake
from configurator.language.syntax.sources import Sources
from configurator.language.syntax.tree import Node

Built = TypeVar("Built")


class ModelBuilder:
    def __init__(self, path: str, sources: Sources, tables: Tables, problems: Problems) -> None:
        self._path, self._sources, self._problems = path, sources, problems
        self._scope = Scope(sources, tables, problems)
        self._checker = Checker(self._scope)

    def model(self) -> Model:
        sources, scope, checker = self._sources, self._scope, self._checker
        product, part_number = self._only("product"), self._only("part_number")
        place = product.place if product else Place(self._path)
        self._declare(place, printed_columns(part_number))
        for keywords in (("offer", "rule"), ("warn",), ("require",)):
            by_name(sources.all(*keywords), self._problems)
        requirements = self._each(
            lambda node: requirement_of(node, checker), sources.all("require")
        )
        offers = self._each(lambda node: rule_of(node, checker), sources.all("offer"))
        rules = self._each(lambda node: rule_of(node, checker), sources.all("rule"))
        warnings = self._each(lambda node: warning_of(node, checker), sources.all("warn"))
        preferences = self._each(lambda node: preference_of(node, checker), self._terms("prefer"))
        reports = self._each(self._reported, self._terms("report"))
        strings = part_number.parts if part_number else ()
        templates = self._each(lambda node: template_of(node, scope), strings)
        names = {word: [n.name for n in sources.all(word)] for word in ("rule", "warn", "require")}
        examples = self._each(lambda node: example_of(node, names, scope), sources.all("example"))
        self._problems.raise_any()
        template = templates[0] if templates else default_template(scope.choices, place)
        guard, offer_guard = TextGuard(scope), TextGuard(scope, offers=True)
        lets = {name: replace(let, value=guard(let.value)) for name, let in scope.lets.items()}
        rules = tuple(_guarded(rule, guard) for rule in rules)
        requirements = tuple(replace(each, test=guard(each.test)) for each in requirements)
        warnings = tuple(replace(each, when=each.when and guard(each.when)) for each in warnings)
        for offer in offers:
            _guarded(offer, offer_guard)
        review_spelling(sources.statements, scope)
        return Model(
            notices=(*scope.tables.notices, *sorted(scope.notices.values(), key=_position)),
            depth=max(scope.depths.values(), default=0),
            compared={name: frozenset(texts) for name, texts in scope.compared.items()},
            lets=lets,
            id=product.name if product else PurePath(self._path).stem,
            title=product.label if product else "",
            revision=revision_of(sources.statements, scope.tables, template),
            inputs=scope.inputs,
            choices=tuple(scope.choices),
            tables=scope.tables.named | scope.tables.sheets,
            requirements=requirements,
            offers=offers,
            rules=rules,
            warnings=warnings,
            template=template,
            preferences=preferences,
            reports=tuple(dict.fromkeys(reports)),
            examples=examples,
            place=place,
        )

    def _declare(self, place: Place, printed: dict[str, list[str]]) -> None:
        scope = self._scope
        for statement in scope.statements("input"):
            with self._problems.noting():
                scope.inputs[statement.name] = entry = bare_input(statement)
                scope.inputs[statement.name] = with_default_and_range(entry, statement)
        for choice in self._each(
            lambda node: choice_of(node, scope.tables, printed.get(node.name, [])),
            scope.statements("choose"),
        ):
            scope.positions[choice.name] = len(scope.choices)
            scope.choices.append(choice)
        if not self._sources.all("choose") and not self._sources.may_lack("choose"):
            message = "This product has nothing to choose, so it has no parts."
            help = 'Add a choice, such as `choose part from "parts.csv"`.'
            self._problems.add(mistake("no-choice", message, help, place))
        declare_lets(self._checker, self._problems)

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
        self._scope.expect(name, "`let`s", help, "let")
        return name.value


def _guarded(rule: Rule, guard: TextGuard) -> Rule:
    return replace(rule, when=rule.when and guard(rule.when), test=guard(rule.test))


def _position(notice: Notice) -> tuple[str, int]:
    return notice.file or "", notice.line or 0
