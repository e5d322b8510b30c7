"""Named values: `let`s, functions, `bill` and `price`, each checked after those that it reads."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from configurator.diagnostics.errors import LoadError, Place
from configurator.functions import BUILTINS
from configurator.language.checking.expressions.checker import Checker
from configurator.language.checking.expressions.constants import constant_value
from configurator.language.checking.expressions.definitions import define
from configurator.language.checking.expressions.texts import possible_texts
from configurator.language.checking.expressions.types import as_declared
from configurator.language.checking.statements.prices import Line, bill_of, line_of, price_of
from configurator.language.checking.statements.templates import fields_in
from configurator.language.model.expressions import Expr, LetRef
from configurator.language.model.statements import Let
from configurator.language.problems import Problems, code, each, mistake
from configurator.language.syntax.tree import Node
from configurator.units import Unit

_LONGEST_CYCLE_SHOWN = 8


class _Definition(NamedTuple):
    reads: Callable[[], Iterator[tuple[str, Place]]]
    check: Callable[[], None]


class Definitions:
    """Checks the named values. Afterwards it holds the bill's lines and the price."""

    def __init__(self, checker: Checker, items: Sequence[Node], price: Node | None) -> None:
        self._checker, self._scope = checker, checker.scope
        self._items, self._price = items, price
        self._bill: Expr | None = None
        self.lines: list[Line] = []
        self.price: Expr | None = None

    def check(self, problems: Problems) -> None:
        """Puts each in scope, and notes the errors of those that are wrong."""
        scope, items, price = self._scope, self._items, self._price
        found = {
            let.name: _Definition(partial(_reads_of, let), partial(self._let, let))
            for let in scope.statements("let")
        }
        # A name that the file declares itself hides these two, and no name has a space in it.
        bill, priced = (
            f" {name}" if name in scope.declared else name for name in ("bill", "price")
        )
        if items:
            found[bill] = _Definition(partial(_reads_of_items, items), self._lines)
        if price or items:
            place = (price or items[0]).place
            reads = partial(_names_read, price.parts[0]) if price else lambda: iter([(bill, place)])
            found[priced] = _Definition(reads, self._priced)
        scope.implied = found.keys() - scope.declared.keys()
        for name in _in_order(found, problems):
            with problems.noting():
                found[name].check()

    def _let(self, statement: Node) -> None:
        if statement.find("parameter"):
            define(statement, self._checker)
            return
        name, value = statement.name, self._checker.value(statement.parts[-1], for_members=True)
        unit, written = value.unit, statement.find("type")
        if written:
            value, unit = as_declared(name, value, written, self._scope)
        self._name(name, statement.label, value, unit, statement.parts[0].place)

    def _name(self, name: str, label: str, value: Expr, unit: Unit | None, place: Place) -> None:
        scope = self._scope
        scope.depths[value] = self._checker.depth(value)
        scope.constants[value] = constant_value(value, scope)
        scope.texts[value] = possible_texts(value, scope) if value.kind == "text" else None
        scope.lets[name] = Let(name, label, value, unit, place)

    def _implied(self, name: str, value: Expr, place: Place) -> Expr:
        if name in self._scope.declared:
            return value
        self._name(name, name.capitalize(), value, value.unit, place)
        return LetRef(name, value, kind="number", unit=value.unit, source=name, place=place)

    def _lines(self) -> None:
        self.lines = each(lambda item: line_of(item, self._checker), self._items)
        if bill := bill_of(self.lines, self._scope):
            self._bill = self._implied("bill", bill, self._items[0].place)
        else:
            self._scope.unpriced = next(
                line.item.place for line in self.lines if not line.item.price
            )

    def _priced(self) -> None:
        value = price_of(self._price, self._checker) if self._price else self._bill
        if value:
            self.price = self._implied("price", value, (self._price or self._items[0]).place)


def _reads_of(let: Node) -> Iterator[tuple[str, Place]]:
    own = {parameter.name for parameter in let.all("parameter")}
    return (read for read in _names_read(let.parts[-1]) if read[0] not in own)


def _reads_of_items(items: Sequence[Node]) -> Iterator[tuple[str, Place]]:
    parts = (part for item in items for part in (*fields_in(item.parts[0]), *item.parts[1:]))
    return chain.from_iterable(map(_names_read, parts))


def _names_read(node: Node) -> Iterator[tuple[str, Place]]:
    """The names that stand for values or functions, as against those of tables and columns."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        if node.kind == "NAME":
            yield node.value, node.place
        elif node.kind == "call" and node.name in ("listed", "lookup"):
            waiting += [pair.parts[-1] for pair in node.all("pair")]
        elif node.kind != "cell":
            waiting += reversed(node.parts[node.kind == "call" and node.name in BUILTINS :])


def _in_order(found: dict[str, _Definition], problems: Problems) -> Iterator[str]:
    """Each name after those that it reads. A chain may be long, so this does not recurse."""
    done: set[str] = set()
    for first in found:
        path = {} if first in done else {first: found[first].reads()}
        while path:
            current = next(reversed(path))
            name, place = next(path[current], ("", None))
            if place is None:
                path.popitem()
                done.add(current)
                yield current
            elif name in path:
                problems.add(_cycle([*path][[*path].index(name) :], place))
            elif name in found and name not in done:
                path[name] = found[name].reads()


def _cycle(names: list[str], place: Place) -> LoadError:
    names = [name.strip() for name in names]
    shown = names if len(names) <= _LONGEST_CYCLE_SHOWN else [*names[:3], "…", *names[-3:]]
    message = f"{code(names[0])} depends on itself: {' → '.join([*shown, names[0]])}."
    help = "A value cannot be worked out from itself. Break the circle at one of these."
    return mistake("let-cycle", message, help, place)
