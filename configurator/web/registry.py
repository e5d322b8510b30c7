"""The products being served, and the files that each was read from."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from configurator.api.loading import locate
from configurator.api.product import Product, compile_product, model_of
from configurator.diagnostics.budget import Budget, Progress
from configurator.diagnostics.errors import Diagnostic, InputError, LoadError, Place
from configurator.evaluation.facts import echo
from configurator.language import load_model
from configurator.support.files import Files, Stamp, stamp
from configurator.web.guards import Refusal

_FEW_CELLS, _FEW_STATEMENTS = 20_000, 1_000


class StampedFiles(Files):
    """Stamps each file before it is read, so that a save during loading is not missed."""

    def __init__(self) -> None:
        super().__init__()
        self.stamps: dict[str, Stamp] = {}

    def size(self, path: str, named_at: Place | None = None) -> int:
        self.stamps.setdefault(path, stamp(path))
        return super().size(path, named_at)


@dataclass(frozen=True)
class Served:
    """A product's last good revision. `errors` say why a later edit is not being served."""

    product: Product
    stamps: dict[str, Stamp]  # of the files that it read, or failed to find
    errors: tuple[Diagnostic, ...] = ()

    @property
    def path(self) -> str:
        """Its rule file."""
        return model_of(self.product).files[0]

    @cached_property
    def is_small(self) -> bool:
        """Whether no step of a question about one part can take long."""
        model = model_of(self.product)
        cells = sum(len(table) * len(table.columns) for table in model.tables.values())
        statements = len(model.lets) + len(model.offers) + len(model.rules) + len(model.warnings)
        return cells < _FEW_CELLS and statements < _FEW_STATEMENTS

    @property
    def reload_errors(self) -> tuple[Diagnostic, ...]:
        """The `errors`, as a client may see them."""
        return tuple(without_folders(error, self.stamps) for error in self.errors)


class Registry:
    """Every revision that is served. Of those with one id, the last is the newest."""

    def __init__(self, entries: Iterable[Served]) -> None:
        self.entries: tuple[Served, ...] = ()
        self.products: Mapping[str, tuple[Served, ...]] = {}  # by id, newest first
        self._hold(tuple(entries))

    def replace(self, position: int, served: Served) -> None:
        """Put a reloaded product in the place of one of the `entries`."""
        self._hold((*self.entries[:position], served, *self.entries[position + 1 :]))

    def _hold(self, entries: tuple[Served, ...]) -> None:
        # Each is only ever replaced whole, so a question never sees half an edit.
        products: dict[str, tuple[Served, ...]] = {}
        for served in entries:
            products[served.product.id] = (served, *products.get(served.product.id, ()))
        self.entries, self.products = entries, products


def at_revision(revisions: Sequence[Served], wanted: str | None) -> Served:
    """The revision that a question names, or else the newest."""
    for served in revisions:
        if wanted in (None, served.product.revision):
            return served
    newest = revisions[0].product.revision
    message = f"Revision {echo(wanted)} is not served here. The newest is `{newest}`."
    raise Refusal(409, "stale-revision", message, "Read the product again, then ask again.")


def read(
    path: str, files: StampedFiles, budget: Budget, progress: Progress | None = None
) -> Served:
    """Load one rule file."""
    return Served(compile_product(load_model(path, files), budget, progress), files.stamps)


def stock(rules: Sequence[str], budget: Budget, progress: Progress | None = None) -> Registry:
    """Load what `serve` was given: rule files, or the names of shipped products."""
    entries: dict[str, Served] = {}
    for path in map(locate, rules):
        served = read(path, StampedFiles(), budget, progress)
        other = entries.setdefault(os.path.abspath(path), served)
        if other is not served:
            message = f"`{other.path}` and `{path}` are both product `{other.product.id}`."
            help = "Name each file once. To serve two revisions, keep each in a folder of its own."
            raise LoadError.one("repeated-product", message, help)
    return Registry(entries.values())


def registry_of(products: Iterable[Product]) -> Registry:
    """Products that a program has loaded. Their files are not watched."""
    listed = list(products) if isinstance(products, Iterable) else []
    if not listed or not all(isinstance(each, Product) for each in listed):
        help = 'Load them first, as in `create_app([configurator.load("magnum")])`.'
        raise InputError.one("bad-products", "The service needs a list of products.", help)
    return Registry(Served(each, dict.fromkeys(model_of(each).files)) for each in listed)


def without_folders(error: Diagnostic, paths: Iterable[str]) -> Diagnostic:
    """An error fit for a client, who has no business knowing where the server keeps its files."""
    message, help, place = error.message, error.help, error.place
    for path in sorted(paths, key=len, reverse=True):
        name = os.path.basename(path)
        message, help = message.replace(path, name), help.replace(path, name)
    place = place and replace(place, file=os.path.basename(place.file))
    return replace(error, message=message, help=help, place=place)
