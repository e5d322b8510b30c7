"""How a product is shown: its maker, its pictures and its form. No answer depends on any of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import field
from typing import Literal, NamedTuple

from configurator.catalog import Column, Table
from configurator.diagnostics.errors import Place
from configurator.support.records import dataclass

Aspect = Literal["description", "picture", "datasheet"]
ASPECTS: tuple[Aspect, ...] = ("description", "picture", "datasheet")


class About(NamedTuple):
    """What is shown of a product, an option or a part. An address is a link or a file's path."""

    description: str = ""
    picture: str = ""
    datasheet: str = ""


class Maker(NamedTuple):
    """Whose page and sheet it is."""

    name: str = ""
    logo: str = ""
    colour: str = ""  # as #rrggbb
    link: str = ""
    legal: str = ""


class Group(NamedTuple):
    """Inputs that are asked for together."""

    title: str
    inputs: tuple[str, ...]
    help: str = ""
    diagram: str = ""
    advanced: bool = False  # folded away at first


class Ordering(NamedTuple):
    """Where a quote may be sent."""

    mail: str = ""
    address: str = ""  # that it is posted to
    hosts: tuple[str, ...] = ()  # the origins of the pages that may hold this one in a frame


@dataclass(frozen=True, eq=False)
class Shown:
    """A column of a choice's table that is shown as one aspect of each option."""

    choice: str
    aspect: Aspect
    table: Table
    column: Column
    texts: Sequence[str]  # for a picture or a datasheet, a link's address and not its label


class Figure(NamedTuple):
    """A column of a choice's table that is listed among a part's figures."""

    choice: str
    heading: str
    column: Column


@dataclass(frozen=True, eq=False)
class Looks:
    """The settings of a product's looks file. Each may be left out."""

    folder: str = ""  # that its files lie in; none for a product that was loaded from memory
    maker: Maker = field(default_factory=Maker)
    product: About = field(default_factory=About)
    groups: tuple[Group, ...] = ()
    help: Mapping[str, str] = field(default_factory=dict)  # by input or choice
    examples: tuple[str, ...] | None = None  # the names of those that the page offers
    of_options: tuple[Shown, ...] = ()
    of_part: tuple[Shown, ...] = ()
    figures: tuple[Figure, ...] = ()
    ordering: Ordering = field(default_factory=Ordering)
    # Each picture and datasheet that the settings name themselves, and where.
    named: Mapping[tuple[Aspect, str], Place] = field(default_factory=dict)

    @property
    def columns(self) -> tuple[Shown, ...]:
        """The catalog's columns that are declared as looks."""
        return (*self.of_options, *self.of_part)
