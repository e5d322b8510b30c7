"""The products being served, and the files that each was read from."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from configurator.api.loading import locate
from configurator.api.product import Product, compile_product
from configurator.diagnostics.budget import Budget, Progress
from configurator.diagnostics.errors import Diagnostic, LoadError, Place
from configurator.language import load_model
from configurator.support.files import Files

Stamp = tuple[int, ...] | None


def stamp(path: str) -> Stamp:
    """What changes when a file is saved, replaced or removed."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


class StampedFiles(Files):
    """Stamps each file before it is read, so that a save during loading is not missed."""

    def __init__(self) -> None:
        super().__init__()
        self.stamps: dict[str, Stamp] = {}
        self.sizes: dict[str, int] = {}

    def size(self, path: str, named_at: Place | None = None) -> int:
        self.stamps.setdefault(path, stamp(path))
        self.sizes[path] = super().size(path, named_at)
        return self.sizes[path]


@dataclass(frozen=True)
class Served:
    """A product's last good revision. `errors` say why a later edit is not being served."""

    product: Product
    path: str
    stamps: dict[str, Stamp]
    size: int  # the bytes of its files
    errors: tuple[Diagnostic, ...] = ()

    @property
    def reload_errors(self) -> tuple[Diagnostic, ...]:
        """The `errors`, as a client may see them."""
        return tuple(without_folders(error, self.stamps) for error in self.errors)


# By product id. An entry is only ever replaced whole, so a question never sees half an edit.
Registry = dict[str, Served]


def read(
    path: str, files: StampedFiles, budget: Budget, progress: Progress | None = None
) -> Served:
    product = compile_product(load_model(path, files), budget, progress)
    return Served(product, path, files.stamps, sum(files.sizes.values()))


def stock(rules: Sequence[str], budget: Budget, progress: Progress | None = None) -> Registry:
    registry: Registry = {}
    for name in rules:
        served = read(locate(name), StampedFiles(), budget, progress)
        other = registry.setdefault(served.product.id, served)
        if other is not served:
            message = f"`{other.path}` and `{served.path}` are both product `{other.product.id}`."
            help = "Serve one of them, or change the other's `product` statement."
            raise LoadError.one("repeated-product", message, help)
    return registry


def without_folders(error: Diagnostic, paths: Iterable[str]) -> Diagnostic:
    """An error fit for a client, who has no business knowing where the server keeps its files."""
    message, help, place = error.message, error.help, error.place
    for path in sorted(paths, key=len, reverse=True):
        name = os.path.basename(path)
        message, help = message.replace(path, name), help.replace(path, name)
    place = place and replace(place, file=os.path.basename(place.file))
    return replace(error, message=message, help=help, place=place)
