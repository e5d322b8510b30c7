"""The answers that only the service gives. The rest are the library's."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from configurator.api import description
from configurator.api.answer import Answer
from configurator.api.batch import Checked
from configurator.diagnostics.errors import Diagnostic
from configurator.diagnostics.fields import (
    Field,
    Serializable,
    declare,
    fields_of,
    sometimes,
    under,
)
from configurator.explain.records import Option, Quantity
from configurator.web.registry import Served

ReloadErrors = Annotated[tuple[Diagnostic, ...], "Why the latest edit is not being served."]


@dataclass(frozen=True)
class Errors(Serializable):
    """Why a request got no answer."""

    errors: tuple[Diagnostic, ...]


@dataclass(frozen=True)
class Health(Serializable):
    """The service is up."""

    status: Literal["ok"] = "ok"


@dataclass(frozen=True)
class Summary(Serializable):
    """A product that is served."""

    product: str
    title: str
    revision: str
    offered: int | None
    reload_errors: ReloadErrors
    revisions: Annotated[tuple[str, ...], "Those that a question may name, the newest first."]

    @classmethod
    def of(cls, revisions: Sequence[Served]) -> Summary:
        """The line for a product's revisions, of which the first is the newest."""
        product, errors = revisions[0].product, revisions[0].reload_errors
        names = tuple(dict.fromkeys(served.product.revision for served in revisions))
        heading = (product.id, product.title, product.revision, product.parts().total)
        return cls(*heading, errors, names)


@dataclass(frozen=True)
class Products(Serializable):
    """What this server serves, and how."""

    products: tuple[Summary, ...]
    reload: Annotated[bool, "Whether saved edits take effect while the server runs."]
    max_page: int


@dataclass(frozen=True, kw_only=True)
class Description(description.Description):
    """A product's inputs, choices and rules: enough to build a form."""

    reload_errors: ReloadErrors
    systems: Annotated[
        Mapping[str, Mapping[str, Quantity]],
        "For `metric` and `imperial`: the unit that each input is shown in, and its default there.",
    ]
    omitted: Annotated[
        Mapping[str, int] | None,
        "For each choice with more keys than a page, how many are not listed.",
    ] = sometimes()


@dataclass(frozen=True)
class Options(Serializable):
    """A page of each choice's options."""

    answer: Answer
    options: Mapping[str, tuple[Option, ...]]
    omitted: Annotated[
        Mapping[str, int] | None,
        "For each choice that goes on after this page, how many options follow.",
    ] = sometimes()

    _fields = declare(
        *under("answer", fields_of(Answer)), "options", Field("omitted", when="omitted")
    )


@dataclass(frozen=True)
class Batch(Serializable):
    """A result for each order line."""

    product: str
    revision: str
    lines: tuple[Checked, ...]
