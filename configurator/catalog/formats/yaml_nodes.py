"""Reads YAML as texts, lists and mappings that know their places. Nothing is guessed or run."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from configurator.diagnostics.errors import Diagnostic, LimitError, LoadError, Place
from configurator.diagnostics.limits import MAX_YAML_ALIAS_VALUES, MAX_YAML_DEPTH
from configurator.support.lazy import pattern

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_CORE_TAG = pattern(r"!|tag:yaml\.org,2002:(?:str|int|float|bool|null|seq|map)")
_LONGEST_QUOTED_LINE = 500

# `*`, `-`, `%`, `#10` and `#N/A` are ordinary cells, but not ordinary YAML. They pass through the
# parser as private characters, one for one, so that columns stay true.
_HIDDEN = {"*": "\ue000", "-": "\ue001", "%": "\ue002", "#": "\ue003"}
_SHOWN = str.maketrans({hidden: sign for sign, hidden in _HIDDEN.items()})
_BARE_SIGN = pattern(
    r"([\[,:] {0,40}|- (?=\*))(?:([*%-])(?= {0,40}(?:[,\]}]|$| #))|(#)"
    r"(?=(?:N/A|[0-9][0-9-]{0,9}) {0,40}(?:[,\]}]|$)))",
    re.MULTILINE,
)
_CURLY = pattern(
    r"""(^ {0,80}|[\[{,:-] {0,40})(?:"[^"\n]*"|'[^'\n]*'"""
    r"""|(?:[“„”](?P<double>[^"“”\n]*)[”“"]|[‘‚’](?P<single>[^'‘\n]{0,500}?)[’‘'])"""
    r"""(?= {0,40}(?:[,\]}:#]|$)))""",
    re.MULTILINE,
)
_BULLET = pattern(r"^([ \t]*)[–—−•](?=[ \t])", re.MULTILINE)
_SPACES = str.maketrans(dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f\u2028\u2029\x85", " "))
_SYNTAX_HELP = (
    ("mapping values", "Check the indentation, and put quotes round a text that holds `: `."),
    (
        "expected ',' or",
        "Close each `[` and `{`, and put quotes round a text that holds `#` or `:`.",
    ),
    ("expected ':'", "Write `name: value`, with a space after the colon."),
    ("quoted scalar", "Close the quotation mark."),
    ("escape", "Write paths with `/`, or in 'single quotes'."),
    ("block", "Indent the entries of one list or table alike."),
)


@dataclass(slots=True)
class Node:
    """A text, a list of nodes, or a mapping from names to the nodes of each name and value."""

    value: str | list[Node] | dict[str, tuple[Node, Node]]
    line: int
    column: int
    length: int = 0
    quoted: bool = False
    anchored: bool = False

    @property
    def is_null(self) -> bool:
        """Whether it says "no value", as `null` does."""
        return not self.quoted and self.value in ("", "~", "null", "Null", "NULL")


class Document:
    """One YAML file. `root` is None when it holds nothing."""

    def __init__(self, text: str, file: str) -> None:
        self.file = file
        text = _as_meant(text)
        # A tab's width is not recorded. Too wide a guess fails, so the widest that parses stands.
        widths = (8, 4, 2) if "\t" in text else (0,)
        for width in widths:
            source = text.expandtabs(width) if width else text
            self.lines = [
                line if len(line) <= _LONGEST_QUOTED_LINE else "" for line in source.split("\n")
            ]
            try:
                self.root = _Composer(self, source).compose()
                return
            except yaml.YAMLError as error:
                if "nesting depth" in str(error):  # the parser's own limit, met as it looks ahead
                    raise _too_deep(self._syntax_error(error, source).errors[0].place) from None
                if width == widths[-1]:
                    raise self._syntax_error(error, source) from None

    def place(self, node: Node) -> Place:
        """Where a node stands in the file."""
        return Place(self.file, node.line, node.column, node.length, self.lines[node.line - 1])

    def problem(self, code: str, message: str, help: str, node: Node) -> Diagnostic:
        """An error that points at a node."""
        return Diagnostic(code, message, help, self.place(node))

    def _syntax_error(self, error: yaml.YAMLError, source: str) -> LoadError:
        if isinstance(error, yaml.MarkedYAMLError) and error.problem_mark:
            said = f"{error.context} {error.problem}"
            opened = any(word in said for word in ("flow", "quoted", "simple key"))
            mark = (error.context_mark if opened else None) or error.problem_mark
            spot = Node("", min(mark.line + 1, len(self.lines)), mark.column + 1, 1)
            help = next((help for words, help in _SYNTAX_HELP if words in said), "")
            help = help or "Put quotes round a text that starts with a sign such as `@` or `*`."
        else:
            control = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", source)
            spot = Node("", source.count("\n", 0, control.start() if control else 0) + 1, 1)
            help = "It holds an invisible control character. Type the line again."
        return LoadError([self.problem("yaml-syntax", "This cannot be read as YAML.", help, spot)])


def _too_deep(place: Place | None) -> LimitError:
    message = f"This is nested deeper than the limit of {MAX_YAML_DEPTH} levels."
    return LimitError.one("yaml-too-deep", message, "Check the brackets.", place)


def _as_meant(text: str) -> str:
    """Undo what word processors do to YAML's own punctuation, and leave the cells as typed."""
    if not text.isascii():
        text = _BULLET.sub(r"\1-", text.translate(_SPACES))
        text = _CURLY.sub(_straight_quotes, text)
    return _BARE_SIGN.sub(lambda match: match[1] + _HIDDEN[match[2] or match[3]], text)


def _straight_quotes(match: re.Match[str]) -> str:
    if match["double"] is not None:
        return f'{match[1]}"{match["double"]}"'
    return match[0] if match["single"] is None else f"{match[1]}'{match['single']}'"


class _Composer:
    """Builds nodes from the parser's events, within the limits on nesting and aliases."""

    def __init__(self, document: Document, source: str) -> None:
        self._document = document
        self._events: Iterator[Any] = iter(_LOADER(source).get_event, None)
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._values = self._aliased = 0
        self._errors: list[Diagnostic] = []

    def compose(self) -> Node | None:
        roots = [
            self._node(next(self._events), 1)
            for event in self._events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
        roots = [root for root in roots if root.value != ""]
        if len(roots) > 1:
            self._fault("yaml-syntax", "A second document starts here.", "Remove `---`.", roots[1])
        if self._errors:
            raise LoadError(self._errors)
        return roots[0] if roots else None

    def _node(self, event: Any, depth: int) -> Node:
        start, before = event.start_mark, self._values
        node = Node("", min(start.line + 1, len(self._document.lines)), start.column + 1)
        kind = type(event)
        if kind is yaml.AliasEvent:
            return self._alias(event.anchor, node)
        self._values += 1
        if kind is yaml.ScalarEvent:
            text = event.value
            node.value = text if text.isascii() else text.translate(_SHOWN)
            node.length = max(event.end_mark.column - start.column, 0)
            node.quoted = bool(event.style)
        elif depth > MAX_YAML_DEPTH:
            raise _too_deep(self._document.place(node))
        else:
            items = self._items(depth + 1)
            node.value = items if kind is yaml.SequenceStartEvent else self._mapping(items)
        if event.tag and not _CORE_TAG.fullmatch(event.tag):
            help = "Remove it, or put quotes round a text that starts with `!`."
            self._fault("yaml-syntax", "YAML tags are not supported.", help, node)
        if event.anchor:
            node.anchored = True
            self._anchors[event.anchor] = (node, self._values - before)
        return node

    def _items(self, depth: int) -> list[Node]:
        items = []
        for event in self._events:
            if isinstance(event, yaml.CollectionEndEvent):
                break
            items.append(self._node(event, depth))
        return items

    def _mapping(self, items: list[Node]) -> dict[str, tuple[Node, Node]]:
        entries: dict[str, tuple[Node, Node]] = {}
        merged: list[Node] = []
        for name, value in zip(items[::2], items[1::2], strict=True):
            if not isinstance(name.value, str):
                self._fault("yaml-syntax", "A name must be plain text.", "Put it in quotes.", name)
            elif name.value == "<<" and not name.quoted:
                merged += value.value if isinstance(value.value, list) else [value]
            elif name.value in entries:
                line = entries[name.value][0].line
                message = f"`{name.value}` is given twice; the first is on line {line}."
                self._fault("repeated-key", message, "Remove or rename one.", name)
            else:
                entries[name.value] = (name, value)
        for source in merged:
            if isinstance(source.value, dict):
                entries = source.value | entries
            else:
                self._fault("yaml-syntax", "`<<` needs names and values.", "Remove it.", source)
        return entries

    def _alias(self, anchor: str, here: Node) -> Node:
        if anchor not in self._anchors:
            help = "Put quotes round a text that starts with `*`."
            self._fault("yaml-syntax", f"No `&{anchor}` ends before `*{anchor}`.", help, here)
            return here
        node, size = self._anchors[anchor]
        size += len(node.value) // 100 if isinstance(node.value, str) else 0
        self._values += size
        self._aliased += size
        if self._aliased > MAX_YAML_ALIAS_VALUES:
            message = f"Aliases stand for more than the limit of {MAX_YAML_ALIAS_VALUES:,} values."
            place = self._document.place(here)
            raise LimitError.one("yaml-too-many-aliases", message, "Write the rows out.", place)
        return node

    def _fault(self, code: str, message: str, help: str, node: Node) -> None:
        self._errors.append(self._document.problem(code, message, help, node))
