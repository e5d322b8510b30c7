"""From a typed number to the part that it names, or to the combination that is not offered."""

from __future__ import annotations

from typing import NamedTuple

from configurator.diagnostics.budget import Meter
from configurator.diagnostics.errors import InputError, listing
from configurator.evaluation.context import Configuration, Environment
from configurator.evaluation.facts import echo, same_fractions
from configurator.language.model.statements import Rule
from configurator.part_numbers.codec import Candidates, Codec, Stop
from configurator.solving import Has, Solver, Subset

_ALIKE = 64  # parts whose numbers differ only in case or spaces


class Decoded(NamedTuple):
    """The combination that a number names, the offers against it, and where parses ended."""

    rows: Configuration | None  # None when the number does not fit the template
    excluded_by: list[Rule]
    stops: list[Stop]


def decode(solver: Solver, codec: Codec, number: str, environment: Environment) -> Decoded:
    """An offered part if the number names one; else the combination that is least excluded."""
    stops: list[Stop] = []
    offered: list[Configuration] = []
    refused: list[Decoded] = []
    for candidates in codec.parses(number, environment.meter, stops):
        rows = Configuration(tuple([candidates.get(c, (0,))[0] for c in range(len(solver.sizes))]))
        if not _settled(solver, candidates):
            found = list(among(solver, candidates, environment.meter).first(_ALIKE))
            offered += found
            if found or not all(solver.sizes):
                continue
        excluded_by = solver.excluding(rows, environment)
        if excluded_by:
            refused.append(Decoded(rows, excluded_by, stops))
        else:
            offered.append(rows)
    offered = [rows for rows in offered if same_fractions(number, codec.encode(rows))]
    refused = [r for r in refused if r.rows and same_fractions(number, codec.encode(r.rows))]
    if offered:
        return Decoded(_the_one(offered, codec, number), [], stops)
    return min(refused, key=lambda r: len(r.excluded_by), default=Decoded(None, [], stops))


def _settled(solver: Solver, candidates: Candidates) -> bool:
    sizes = enumerate(solver.sizes)
    return all((len(candidates[c]) if c in candidates else size) == 1 for c, size in sizes)


def _the_one(parts: list[Configuration], codec: Codec, number: str) -> Configuration:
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


def among(solver: Solver, candidates: Candidates, meter: Meter) -> Subset:
    """The offered parts that have one of the candidates for each choice that has any."""
    return solver.offered(meter).where(*(Has(c, tuple(rows)) for c, rows in candidates.items()))
