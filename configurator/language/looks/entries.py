"""One value of a looks file, read as the kind of thing that its setting takes."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from configurator.catalog.formats.yaml_nodes import Document, Node
from configurator.diagnostics.errors import Place
from configurator.language.problems import Problems, code, mistake, suggest
from configurator.support.records import dataclass

TRUTHS = {"true": True, "yes": True, "false": False, "no": False}


@dataclass(frozen=True)
class Entry:
    """A setting's value. One of the wrong shape is noted as an error, and read as left out."""

    document: Document
    problems: Problems
    name: str
    node: Node | None = None
    key: Node | None = None  # where its name stands

    @property
    def place(self) -> Place:
        """Where a text stands, or else the name of the setting."""
        plain = self.node is not None and isinstance(self.node.value, str) and self.node.length
        node = self.node if plain else self.key or self.node
        return self.document.place(node) if node else Place(self.document.file)

    def __bool__(self) -> bool:
        return self.node is not None and not self.node.is_null

    def refuse(self, message: str, help: str, kind: str = "bad-setting") -> None:
        """Note an error at this value."""
        self.problems.add(mistake(kind, message, help, self.place))

    def text(self) -> str:
        """The value as a text. A setting that is named must have one."""
        if self.node is None:
            return ""
        if not isinstance(self.node.value, str):
            help = "Put quotes round a text that holds `: ` or starts with a bracket."
            self.refuse(f"{code(self.name)} takes a text.", help)
            return ""
        if not self:
            help = "Give it one, in quotes if it starts with `#`, or delete the line."
            self.refuse(f"{code(self.name)} has no value.", help)
            return ""
        return self.node.value.strip()

    def truth(self) -> bool:
        """The value as yes or no."""
        word = self.text().casefold()
        if word and word not in TRUTHS:
            self.refuse(f"{code(self.name)} cannot be {code(word)}.", "Write `yes` or `no`.")
        return TRUTHS.get(word, False)

    def items(self) -> list[Entry]:
        """The members of a list. A single value is a list of one."""
        if not self or self.node is None:
            return []
        nodes = self.node.value if isinstance(self.node.value, list) else [self.node]
        return [Entry(self.document, self.problems, self.name, node) for node in nodes]

    def among(self, known: Collection[str], what: str, plural: str) -> str:
        """The value as one of some names, or nothing if it is none of them."""
        name = self.text()
        if name and name not in known:
            message = f"This product has no {what} {code(name)}."
            self.refuse(message, suggest(name, known, plural), "unknown-name")
        return name if name in known else ""

    def pairs(self) -> list[tuple[Entry, Entry]]:
        """Each name of a mapping, with its value."""
        if not self or self.node is None:
            return []
        if not isinstance(self.node.value, dict):
            help = "Write each on an indented line, as `name: value`."
            self.refuse(f"{code(self.name)} takes names with values.", help)
            return []
        document, problems = self.document, self.problems
        return [
            (Entry(document, problems, name, key), Entry(document, problems, name, value, key))
            for name, (key, value) in self.node.value.items()
        ]

    def settings(self, names: Iterable[str]) -> dict[str, Entry]:
        """An entry for each of `names`, given or not. Any other name is an error."""
        found = {name: Entry(self.document, self.problems, name) for name in names}
        for key, value in self.pairs():
            if value.name in found:
                found[value.name] = value
            else:
                message = f"{code(value.name)} is not a setting of {code(self.name)}."
                key.refuse(message, suggest(value.name, found, "settings"), "unknown-setting")
        return found
