"""The part numbers that one version has and the other lacks."""

from __future__ import annotations

from dataclasses import dataclass

from configurator.api.product import Product, codec_of, model_of, solver_of
from configurator.authoring.diff.templates import alike
from configurator.diagnostics.budget import Culprit, Meter
from configurator.diagnostics.errors import LimitError
from configurator.part_numbers.uniqueness import MOST_LISTED

QUICKER_TO_LIST = 100_000
SAMPLE = 20
_BYTES_PER_NUMBER = 150


@dataclass(frozen=True)
class PartNumbers:
    """The numbers that one version has alone."""

    count: int | None  # None when it could not be worked out
    listed: list[str]  # all of them, or some


@dataclass(frozen=True)
class PartChanges:
    """Each version's count of parts, and those gained and lost."""

    old: int | None
    new: int | None
    gained: PartNumbers
    lost: PartNumbers
    uncounted: str = ""  # why, if the counts are None


def part_changes(old: Product, new: Product, limit: int | None = None) -> PartChanges:
    """With no limit, a range that is short enough to list gives every number, and others a few."""
    try:
        totals = solver_of(old).total, solver_of(new).total
    except LimitError as error:
        known, unknown = (old.parts().total, new.parts().total), PartNumbers(None, [])
        return PartChanges(*known, unknown, unknown, error.errors[0].message)
    if max(totals) > QUICKER_TO_LIST and min(totals):
        try:
            return PartChanges(*totals, *_by_counting(old, new, SAMPLE if limit is None else limit))
        except LimitError as error:
            if max(totals) > MOST_LISTED:
                unknown = PartNumbers(None, [])
                return PartChanges(*totals, unknown, unknown, error.errors[0].message)
    if max(totals) > QUICKER_TO_LIST and not min(totals):
        gained, lost = (
            _all_of(product, SAMPLE if limit is None else limit) for product in (new, old)
        )
        return PartChanges(*totals, gained, lost)
    return PartChanges(*totals, *_by_listing(old, new, limit))


def _all_of(product: Product, limit: int) -> PartNumbers:
    parts = product.parts()
    return PartNumbers(parts.total, [part.part_number for part in parts.stream(0, limit)])


def _meter(product: Product) -> Meter:
    meter = Meter(product.budget)
    meter.culprit = lambda: Culprit("comparing the two ranges", "Compare smaller edits")
    return meter


def _by_listing(old: Product, new: Product, limit: int | None) -> tuple[PartNumbers, PartNumbers]:
    _meter(new).reserve((solver_of(old).total + solver_of(new).total) * _BYTES_PER_NUMBER)
    before, after = (dict.fromkeys(product.parts().part_numbers()) for product in (old, new))
    gained = [number for number in after if number not in before]
    lost = [number for number in before if number not in after]
    return PartNumbers(len(gained), gained[:limit]), PartNumbers(len(lost), lost[:limit])


def _by_counting(old: Product, new: Product, limit: int) -> tuple[PartNumbers, PartNumbers]:
    meter = _meter(new)
    spellings = alike(model_of(old).template, model_of(new).template, meter)
    common = solver_of(old).common_parts(solver_of(new), spellings, meter)

    def lacking(product: Product, side: int) -> PartNumbers:
        count, numbers = solver_of(product).total - common.total, []
        try:
            for rows in common.others(side, min(count, limit), _meter(new)):
                numbers.append(codec_of(product).encode(rows))
        except LimitError:
            pass  # the count stands, and the reader is told how few of them are shown
        return PartNumbers(count, numbers)

    return lacking(new, 1), lacking(old, 0)
