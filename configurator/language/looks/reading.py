"""Reads a looks file, and checks it against the product that it describes."""

from __future__ import annotations

import os
import re

from configurator.catalog.formats.yaml_nodes import Document
from configurator.diagnostics.errors import LoadError, Place
from configurator.diagnostics.limits import MAX_RULE_FILE_BYTES
from configurator.language.looks.addresses import is_link, is_web_link, refusal
from configurator.language.looks.columns import ColumnReader
from configurator.language.looks.entries import Entry
from configurator.language.model.looks import ASPECTS, About, Aspect, Group, Looks, Maker, Ordering
from configurator.language.model.statements import Model
from configurator.language.problems import Problems, code
from configurator.support.files import Files, MemoryFiles
from configurator.support.lazy import pattern

SECTIONS = "maker product groups help examples choices part figures order".split()  # noqa: SIM905
_COLOUR = pattern(r"#?([0-9a-f]{3}|[0-9a-f]{6})")
_MAIL = pattern(r"[\w.+'-]+@[\w-]+(\.[\w-]+)*")
_ORIGIN = pattern(r"https?://([a-z0-9._-]+|\[[0-9a-f:]+\])(:\d+)?")


def looks_path(rules: str) -> str:
    """Where a rule file's looks are, if it has any."""
    return f"{os.path.splitext(rules)[0]}.looks.yaml"


def read_looks(rules: str, files: Files, model: Model) -> Looks:
    """The looks beside a rule file, or plain ones if it has none. Raises one LoadError."""
    path = looks_path(rules)
    try:
        files.size(path)
    except LoadError as error:
        if error.errors[0].code == "missing-file" or not os.path.lexists(path):
            return Looks()
        raise
    document, problems = (
        Document(files.read_text(path, limit=MAX_RULE_FILE_BYTES), path),
        Problems(),
    )
    folder = "" if isinstance(files, MemoryFiles) else files.identity(os.path.dirname(path) or ".")
    looks = _Reader(model).looks(Entry(document, problems, "the looks", document.root), folder)
    problems.raise_any()
    return looks


class _Reader:
    def __init__(self, model: Model) -> None:
        self._model, self._columns = model, ColumnReader(model)
        self._named: dict[tuple[Aspect, str], Place] = {}
        self._grouped: dict[str, Place] = {}

    def looks(self, root: Entry, folder: str) -> Looks:
        sections, columns = root.settings(SECTIONS), self._columns
        return Looks(
            folder=folder,
            maker=self._maker(sections["maker"]),
            product=self._product(sections["product"]),
            groups=tuple(map(self._group, sections["groups"].items())),
            help=self._help(sections["help"]),
            examples=self._examples(sections["examples"]),
            of_options=tuple(columns.of_options(sections["choices"])),
            of_part=tuple(columns.of_part(sections["part"])),
            figures=tuple(columns.figures(sections["figures"])),
            ordering=_ordering(sections["order"]),
            named=self._named,
        )

    def _address(self, entry: Entry, aspect: Aspect) -> str:
        if text := entry.text():
            if refused := refusal(text, aspect):
                entry.refuse(*refused, "bad-address")
            self._named.setdefault((aspect, text), entry.place)
        return text

    def _maker(self, entry: Entry) -> Maker:
        settings = entry.settings(Maker._fields)
        link = settings["link"].text()
        if link and not is_link(link):
            help = "Start it with `https://`, `http://` or `mailto:`."
            settings["link"].refuse(f"{code(link)} is not a link.", help, "bad-address")
        logo, colour = self._address(settings["logo"], "picture"), _colour(settings["colour"])
        return Maker(settings["name"].text(), logo, colour, link, settings["legal"].text())

    def _product(self, entry: Entry) -> About:
        settings = entry.settings(ASPECTS)
        addresses = (self._address(settings[aspect], aspect) for aspect in ASPECTS[1:])
        return About(settings["description"].text(), *addresses)

    def _group(self, entry: Entry) -> Group:
        settings = entry.settings(Group._fields)
        if settings["title"].node is None or not settings["inputs"].items():
            help = "Write it like `- {title: The load, inputs: [mass, speed]}`."
            entry.refuse("A group needs a `title` and its `inputs`.", help)
        return Group(
            settings["title"].text(),
            tuple(map(self._member, settings["inputs"].items())),
            settings["help"].text(),
            self._address(settings["diagram"], "picture"),
            settings["advanced"].truth(),
        )

    def _member(self, entry: Entry) -> str:
        name = entry.among(self._model.inputs, "input", "inputs")
        if name in self._grouped:
            message = f"{code(name)} is already in a group, on line {self._grouped[name].line}."
            entry.refuse(message, "Keep it in one of them.", "repeated-name")
        elif name:
            self._grouped[name] = entry.place
        return name

    def _help(self, entry: Entry) -> dict[str, str]:
        names = [*self._model.inputs, *self._columns.choices]
        pairs = entry.pairs()
        return {key.among(names, "input or choice", "names"): text.text() for key, text in pairs}

    def _examples(self, entry: Entry) -> tuple[str, ...] | None:
        names = [example.name for example in self._model.examples]
        offered = tuple(item.among(names, "example", "examples") for item in entry.items())
        return None if entry.node is None else offered


def _colour(entry: Entry) -> str:
    text = entry.text()
    if digits := _COLOUR.fullmatch(text.lower()):
        return "#" + "".join(digit * (6 // len(digits[1])) for digit in digits[1])
    if text:
        entry.refuse(f"{code(text)} is not a colour.", 'Write it like `"#0b6b57"`, in quotes.')
    return ""


def _ordering(entry: Entry) -> Ordering:
    settings = entry.settings(Ordering._fields)
    mail, address = settings["mail"].text().removeprefix("mailto:"), settings["address"].text()
    if mail and not _MAIL.fullmatch(mail):
        help = "Write it like `sales@example.com`."
        settings["mail"].refuse(f"{code(mail)} is not a mail address.", help, "bad-address")
    if address and not is_web_link(address):
        message = f"A quote cannot be posted to {code(address)}."
        settings["address"].refuse(message, "Start it with `https://` or `http://`.", "bad-address")
    return Ordering(mail, address, tuple(map(_origin, settings["hosts"].items())))


def _origin(entry: Entry) -> str:
    text = entry.text().lower().removesuffix("/")
    if text and not _ORIGIN.fullmatch(text):
        help = "Write it like `https://shop.example.com`, with no path."
        entry.refuse(f"{code(text)} is not the origin of a site.", help, "bad-address")
    return re.sub(r"^(https:.*):443$|^(http:.*):80$", r"\1\2", text)  # as a browser writes it
