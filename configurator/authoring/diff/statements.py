"""Statements that were added, removed, changed or renamed. Comments and layout do not count."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from configurator.diagnostics.fields import Serializable
from configurator.language.syntax.tree import Node

_FIELD = re.compile(r"(?<=\{)\w+")
_VALUES = ("input", "choose", "let")
_NAMED = (*_VALUES, "rule", "offer", "warn", "require", "derive", "item", "example")

Key = tuple[str, str]  # a keyword and a name


@dataclass(frozen=True)
class StatementChange(Serializable):
    """One statement that differs."""

    change: Literal["added", "removed", "changed", "renamed", "reordered"]
    keyword: str
    name: str
    old: str | None  # the statement as written; for `renamed`, just its name
    new: str | None
    file: str
    line: int | None


class Statements:
    """Pairs two versions' statements by name, or by their words where a name changed."""

    def __init__(self, old: Sequence[Node], new: Sequence[Node]) -> None:
        self._old, self._new = _keyed(old), _keyed(new)
        self._pairs = {key: key for key in self._new if key in self._old}  # the old, by the new
        self._aliases: dict[str, str] = {}
        self.renamed_values: dict[str, str] = {}  # inputs, choices and `let`s, by their old names
        while self._find_renames():
            continue

    def _find_renames(self) -> bool:
        """One rename can show up another: a rule that reads a renamed choice."""
        paired = set(self._pairs.values())
        gone: dict[object, list[Key]] = {}
        for key, nodes in self._old.items():
            if key[1] and key not in paired:
                gone.setdefault(_words(nodes, self._aliases), []).append(key)
        for key, nodes in self._new.items():
            if key[1] and key not in self._pairs and (alike := gone.get(_words(nodes, {}))):
                old = self._pairs[key] = alike.pop(0)
                if key[0] != "example":
                    self._aliases[old[1]] = key[1]
                if key[0] in _VALUES:
                    self.renamed_values[old[1]] = key[1]
        return len(self._pairs) > len(paired)

    def changes(self) -> list[StatementChange]:
        """The changes in the new version's order, then what was removed."""
        found = []
        for key, nodes in self._new.items():
            old, where = self._pairs.get(key), (nodes[0].place.file, nodes[0].place.line)
            if old is None:
                found.append(StatementChange("added", *key, None, _source(nodes), *where))
            elif old != key:
                found.append(StatementChange("renamed", *key, old[1], key[1], *where))
            elif not self._same(self._old[old], nodes):
                sources = _source(self._old[old]), _source(nodes)
                found.append(StatementChange("changed", *key, *sources, *where))
        paired = set(self._pairs.values())
        for key, nodes in self._old.items():
            if key not in paired:
                where = nodes[0].place.file, nodes[0].place.line
                found.append(StatementChange("removed", *key, _source(nodes), None, *where))
        return found + self._reordered_choices()

    def _reordered_choices(self) -> list[StatementChange]:
        """Theirs is the one order of statements that bears on an answer: it breaks ties."""
        now = [key for key in self._new if key[0] == "choose" and key in self._pairs]
        positions = {key: position for position, key in enumerate(self._old)}
        before = sorted(now, key=lambda key: positions[self._pairs[key]])
        if before == now:
            return []
        old, new = (", ".join(name for _, name in keys) for keys in (before, now))
        place = self._new[now[0]][0].place
        return [StatementChange("reordered", "choose", "", old, new, place.file, place.line)]

    def _same(self, old: Sequence[Node], new: Sequence[Node]) -> bool:
        """Token for word, though any word may have followed a rename."""
        before, renamed, after = _words(old, {}), _words(old, self._aliases), _words(new, {})
        return len(before) == len(after) and all(
            word in (one, other) for word, one, other in zip(after, before, renamed, strict=True)
        )


def _keyed(statements: Sequence[Node]) -> dict[Key, list[Node]]:
    """Where a catalog is kept is no change; what it holds is compared elsewhere."""
    keyed: dict[Key, list[Node]] = {}
    for node in statements:
        if node.value != "catalog":
            keyed.setdefault((node.value, node.name if node.value in _NAMED else ""), []).append(
                node
            )
    return keyed


def _words(nodes: Sequence[Node], aliases: Mapping[str, str]) -> tuple[str, ...]:
    """Without the statement's own name, and with the names in it brought up to date."""
    words = []
    for node in nodes:
        own = node.parts[0].first if node.value in _NAMED else -1
        columns = {pair.parts[0].first for pair in node.walk() if _names_a_column(pair)}
        for position, word in enumerate(node.words):
            if word.kind == "STRING" and position != own:
                words.append('"' + _FIELD.sub(lambda f: aliases.get(f[0], f[0]), word.value))
            elif position != own:
                is_name = word.kind == "NAME" and position not in columns
                words.append(aliases.get(word.value, word.value) if is_name else word.value)
    return tuple(words)


def _names_a_column(node: Node) -> bool:
    return node.kind == "pair" and node.parts[0].kind == "NAME"


def _source(nodes: Sequence[Node]) -> str:
    return "\n".join(node.source for node in nodes)
