"""Which offers exclude an option, given the picks on the other choices.

This is the support test of generalized arc consistency (Mackworth, 1977), run for every option
that is gone. A row of an offer supports an option while all its other options are still possible.
An offer that leaves an option no support is the one that excludes it.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise

import numpy as np

from configurator.evaluation.relation import Array, narrow
from configurator.solving.compiled import Compiled
from configurator.solving.offers import Clause
from configurator.solving.totals.links import Chain

_BROKEN_PICK = 2**15  # outweighs any number of options that are gone


def _offer_names(clauses: Sequence[Clause]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(clause.offer.name for clause in clauses))


class _Entries:
    """Every offer's rows as entries: an entry is one option in one offer's table.

    Options are numbered in one run through all the choices, and an option's entries are adjacent.
    Tables of one width are stacked, so that hundreds of them take a few numpy calls.
    """

    def __init__(self, compiled: Compiled) -> None:
        tables = [(c.offer.name, c.relation) for c in compiled.clauses if c.relation]
        names: list[list[str]] = [[] for _ in compiled.sizes]
        for name, relation in tables:
            for choice in relation.columns:
                names[choice].append(name)
        self.starts = list(accumulate(compiled.sizes, initial=0))
        entries = np.repeat([len(each) for each in names], compiled.sizes)
        self.edges = np.concatenate(([0], entries.cumsum()))
        self.options = np.arange(len(entries)).repeat(entries)
        runs = zip(names, compiled.sizes, strict=True)
        self.names = np.array([name for each, size in runs for name in each * size], object)
        self.tables_on: list[list[tuple[Array, int]]] = [[] for _ in compiled.sizes]
        by_width = defaultdict(list)
        for _, relation in tables:
            by_width[len(relation.columns)].append(self._enter(relation.columns))
        self.stacks = [np.hstack(each).astype(int) for width, each in by_width.items() if width]
        self.present = np.zeros(len(self.options), bool)  # whether the offer has a row with it
        for stack in self.stacks:
            self.present[stack] = True
        self.chained_on = [[c for c in clauses if c.chain] for clauses in compiled.clauses_on]
        self.owners = np.arange(len(compiled.sizes)).repeat(compiled.sizes)
        everyone = _offer_names(compiled.clauses)
        self.sharing = [_offer_names(clauses) or everyone for clauses in compiled.clauses_on]
        # Whether each offer on the choice is one table, so that an option's entries say it all.
        self.plain = [
            not chains and len(set(each)) == len(each)
            for each, chains in zip(names, self.chained_on, strict=True)
        ]

    def _enter(self, columns: Mapping[int, Array]) -> Array:
        firsts = {c: self.edges[self.starts[c] :].take(rows) for c, rows in columns.items()}
        entries = [first + len(self.tables_on[choice]) for choice, first in firsts.items()]
        table = narrow(np.array(entries), len(self.options))
        for place, choice in enumerate(columns):
            self.tables_on[choice].append((table, place))
        return table


class Exclusions:
    """An offer is to blame when none of its rows with the option is still possible."""

    def __init__(
        self, compiled: Compiled, picks: Mapping[int, int], offered: Sequence[Array]
    ) -> None:
        self._compiled, self._picks = compiled, picks
        self._entries = entries = compiled.once(_Entries, lambda: _Entries(compiled))
        self._gone = gone = ~np.concatenate(offered)
        self._weights = gone.astype(np.int32)
        for choice, row in picks.items():
            self._weights[entries.starts[choice] : entries.starts[choice + 1]] = _BROKEN_PICK
            self._weights[entries.starts[choice] + row] = 0
        self._in_chains: dict[Clause, set[int]] = {}
        blamed = np.flatnonzero(gone.take(entries.options) & ~self._supported())
        self._names = tuple(entries.names.take(blamed).tolist())
        self._edges = blamed.searchsorted(entries.edges).tolist()

    def offers(self) -> list[list[tuple[str, ...]]]:
        """Those to blame, for each option of each choice.

        Where no one offer is to blame, those on the choice share it; failing those, all do.
        """
        entries, edges, gone = self._entries, self._edges, np.flatnonzero(self._gone)
        found: list[tuple[str, ...]] = [()] * len(self._gone)
        for option, choice in zip(gone.tolist(), entries.owners.take(gone).tolist(), strict=True):
            names = self._names[edges[option] : edges[option + 1]]
            if not entries.plain[choice]:
                chains = (c for c in entries.chained_on[choice] if option not in self._in_chain(c))
                names = tuple(dict.fromkeys(names + _offer_names(list(chains))))
            found[option] = names or entries.sharing[choice]
        return [found[start:stop] for start, stop in pairwise(entries.starts)]

    def _in_chain(self, clause: Clause) -> set[int]:
        """The options that a wide offer supports. A path through its diagram is one of its rows."""
        if clause not in self._in_chains:
            self._in_chains[clause] = set(self._along(clause.chain)) if clause.chain else set()
        return self._in_chains[clause]

    def _along(self, chain: Chain) -> Iterator[int]:
        starts, choices = self._entries.starts, len(self._compiled.sizes)
        links = [
            {c: starts[c] + rows.astype(int) for c, rows in link.columns.items() if c < choices}
            for link in chain.links[: len(chain.diagram.layers)]
        ]
        times = Counter(choice for link in links for choice in link)
        costs = [np.sum([self._weights.take(o) for o in link.values()], axis=0) for link in links]
        for link, cost, rest in zip(
            links, costs, chain.diagram.cheapest_beside(costs), strict=True
        ):
            for choice, options in link.items():
                others = cost + rest - times[choice] * self._weights.take(options)
                kept = options[others < (_BROKEN_PICK if choice in self._picks else 1)]
                yield from np.unique(kept).tolist()

    def _supported(self) -> Array:
        entries = self._entries
        weights = self._weights.take(entries.options)
        small = np.minimum(weights, 2).astype(np.uint8)
        supported = np.zeros(len(weights), bool)
        for stack in entries.stacks:
            # A row with just one option that is gone supports that option.
            totals = small.take(stack).sum(axis=0, dtype=np.min_scalar_type(2 * len(stack)))
            supported[stack.take((totals == 1).nonzero()[0], axis=1)] = True
        # What is gone depends on a choice's own pick, so there only the other picks count.
        picked = Counter(id(table) for c in self._picks for table, _ in entries.tables_on[c])
        for choice in self._picks:
            own = slice(*entries.edges[entries.starts[choice : choice + 2]])
            supported[own] = entries.present[own]
            for turn, (table, place) in enumerate(entries.tables_on[choice]):
                if picked[id(table)] > 1:
                    cells = weights.take(table)
                    others = cells.sum(axis=0) - cells[place]
                    supported[own][turn :: len(entries.tables_on[choice])] = False
                    supported[table[place].compress(others < _BROKEN_PICK)] = True
        return supported
