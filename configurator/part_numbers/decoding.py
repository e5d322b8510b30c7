"""From a typed number to the part that it names, or to the combination that is not offered."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import InputError, listing
from configurator.evaluation.application import echo, same_fractions
from configurator.evaluation.context import Environment, Rows
from configurator.language.model.statements import Rule
from configurator.part_numbers.codec import Candidates, Codec, Stop
from configurator.solving.compiled import Compiled
from configurator.solving.counting.space import Space
from configurator.solving.ranking.ordering import catalog_order
from configurator.solving.ranking.pages import first_parts

_ALIKE = 64  # parts whose numbers differ only in case or spaces


class Reading(NamedTuple):
    rows: Rows | None  # None when the number does not fit the template
    excluded_by: list[Rule]
    stops: list[Stop]


def decode(compiled: Compiled, codec: Codec, number: str, environment: Environment) -> Reading:
    stops: list[Stop] = []
    offered: list[Rows] = []
    refused: list[Reading] = []
    for candidates in codec.readings(number, environment.meter, stops):
        rows = tuple([candidates.get(choice, (0,))[0] for choice in range(len(compiled.sizes))])
        if not _settled(compiled, candidates):
            found = list(
                in_catalog_order(compiled, among(compiled, candidates), _ALIKE, environment.meter)
            )
            offered += found
            if found or not all(compiled.sizes):
                continue
        excluded_by = compiled.excluding(rows, environment)
        if excluded_by:
            refused.append(Reading(rows, excluded_by, stops))
        else:
            offered.append(rows)
    offered = [rows for rows in offered if same_fractions(number, codec.encode(rows))]
    refused = [r for r in refused if r.rows and same_fractions(number, codec.encode(r.rows))]
    if offered:
        return Reading(_the_one(offered, codec, number), [], stops)
    return min(refused, key=lambda r: len(r.excluded_by), default=Reading(None, [], stops))


def _settled(compiled: Compiled, candidates: Candidates) -> bool:
    sizes = enumerate(compiled.sizes)
    return all((len(candidates[c]) if c in candidates else size) == 1 for c, size in sizes)


def _the_one(parts: list[Rows], codec: Codec, number: str) -> Rows:
    """Numbers that differ only in case or spaces must be typed exactly."""
    if len(parts) == 1:
        return parts[0]
    spelt = {codec.encode(rows): rows for rows in parts}
    for exact in (number, number.strip()):
        if exact in spelt:
            return spelt[exact]
    message = f"{echo(number)} could be {listing(map(echo, spelt), 'or')}."
    raise InputError.one(
        "ambiguous-part-number", message, "Type it with its exact case and spaces."
    )


def among(compiled: Compiled, candidates: Candidates) -> Space:
    tree, masks = compiled.tree, []
    for choice, rows in candidates.items():
        wanted = np.zeros(compiled.sizes[choice], bool)
        wanted[list(rows)] = True
        home = tree.homes[choice]
        masks.append((home, wanted.take(tree.clusters[home].table.columns[choice])))
    return Space(tree).where(masks)


def in_catalog_order(compiled: Compiled, space: Space, count: int, meter: Meter) -> Iterator[Rows]:
    return first_parts([space], catalog_order(compiled), count, meter)
