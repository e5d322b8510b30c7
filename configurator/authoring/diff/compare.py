"""Everything that differs between two versions of a product."""

from __future__ import annotations

from dataclasses import dataclass

from configurator.authoring.diff.answers import AnswerChanges, Versions
from configurator.authoring.diff.cells import CellChange, cell_changes
from configurator.authoring.diff.orders import OrderSheet
from configurator.authoring.diff.parts import PartChanges, part_changes
from configurator.authoring.diff.statements import StatementChange, Statements
from configurator.authoring.draft import Draft
from configurator.diagnostics.budget import Progress
from configurator.diagnostics.fields import plain
from configurator.explain.records import Json


@dataclass(frozen=True)
class Changes:
    """All that differs between two versions."""

    product: str
    revisions: tuple[str, str]
    parts: PartChanges
    statements: list[StatementChange]
    cells: list[CellChange]
    answers: AnswerChanges

    @property
    def found(self) -> bool:
        """Whether anything differs."""
        parts = self.parts
        moved = parts.gained.count or parts.lost.count or parts.old != parts.new
        return bool(moved or self.statements or self.cells or self.answers.changed)

    def to_dict(self) -> Json:
        """The JSON of `diff`."""
        parts, answers = self.parts, self.answers
        counts = {"old": parts.old, "new": parts.new}
        counts |= {"examples": answers.examples, "orders": answers.orders}
        return {
            "product": self.product,
            "revisions": dict(zip(("old", "new"), self.revisions, strict=True)),
            "counts": {"gained": parts.gained.count, "lost": parts.lost.count, **counts},
            "uncounted": parts.uncounted or None,
            "gained": parts.gained.listed,
            "lost": parts.lost.listed,
            "statements": plain(self.statements),
            "cells": plain(self.cells),
            **answers.to_dict(),
        }


def compare(
    old: Draft,
    new: Draft,
    *,
    orders: OrderSheet | None = None,
    limit: int | None = None,
    progress: Progress | None = None,
) -> Changes:
    """Compare parts, statements, cells and answers. `limit` caps the part numbers listed."""
    statements = Statements(old.statements, new.statements)
    versions = Versions(old.product, new.product, statements.renamed_values)
    versions.try_examples()
    if orders is not None:
        versions.try_orders(orders, progress)
    if progress:
        progress("Comparing the parts", 0, 0)
    return Changes(
        new.product.id,
        (old.product.revision, new.product.revision),
        part_changes(old.product, new.product, limit),
        statements.changes(),
        list(cell_changes(old, new)),
        versions.result,
    )
