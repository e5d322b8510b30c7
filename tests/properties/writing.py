"""Spells a product out as files, in any of the ways that mean the same, and asks it."""

import json
import os
import random

import configurator
from tests.properties.products import MATERIALS, MIRRORED, Comparison, Search
from tests.properties.quantities import Amount, Kind

FREEDOMS = ("units", "rows", "columns", "arguments", "sides", "storage")


def seeds(count):
    """For a longer hunt, set PROPERTY_SEEDS to a range such as 100:5000."""
    first, _, last = os.environ.get("PROPERTY_SEEDS", f"0:{count}").partition(":")
    return range(int(first), int(last))


class Writing:
    """One way to write a product. Each freedom has dice of its own, so it can vary alone."""

    def __init__(self, product, seed, vary=None):
        self._dice = {name: random.Random(f"{seed} {name} {name == vary}") for name in FREEDOMS}
        self._product = product
        self.files = {}
        tables = [self._table(name, table) for name, table in product.tables.items()]
        self.files["c.yaml"] = "tables:\n" + "".join(tables)
        self._declared = {
            prefix + name: self._unit(kind)
            for name, kind in product.kinds.items()
            for prefix in ("", "maybe_")
        }
        self.files["p.rules"] = "".join(f"{line}\n" for line in self._statements())
        self.applications = [
            {name: self._typed(name, value) for name, value in values.items()}
            for values in product.applications
        ]

    def __str__(self):
        shown = [f"--- {name}\n{text}" for name, text in self.files.items()]
        return "".join(shown) + "\n".join(map(str, self.applications))

    def _unit(self, kind):
        return self._dice["units"].choice(list(kind.units))

    def _shuffled(self, freedom, members):
        return self._dice[freedom].sample(list(members), len(members))

    def _quantity(self, amount, declared=None):
        """Bare, if it falls in the declared unit."""
        unit = self._dice["units"].choice([*amount.kind.units, *[declared] * 4 * bool(declared)])
        figure = amount.kind.figure(amount.value, unit)
        return figure if unit == declared else f"{figure} {unit}"

    def _typed(self, name, value):
        return self._quantity(value, self._declared[name]) if isinstance(value, Amount) else value

    def _table(self, name, table):
        types = {n: self._unit(t) if isinstance(t, Kind) else t for n, t in table.types.items()}
        rows = [{n: self._cell(row[n], types[n]) for n in types} for row in table.rows]
        key, *others = types
        order = [key, *self._shuffled("columns", others)]
        rows = [[row[column] for column in order] for row in self._shuffled("rows", rows)]
        if self._dice["storage"].random() < 0.3:
            columns = ", ".join(f'{column}: "{types[column]}"' for column in order)
            lines = "".join(f"      - {json.dumps(row, ensure_ascii=False)}\n" for row in rows)
            return f"  {name}:\n    columns: {{{columns}}}\n    rows:\n{lines}"
        titles = [n if types[n] in ("text", "boolean") else f"{n} ({types[n]})" for n in order]
        self.files[f"{name}.csv"] = "".join(",".join(row) + "\n" for row in [titles, *rows])
        flags = "    columns: {sealed: boolean}\n" if "sealed" in types else ""
        return f"  {name}:\n    file: {name}.csv\n{flags}"

    def _cell(self, value, unit):
        return self._quantity(value, unit) if isinstance(value, Amount) else value or ""

    def _statements(self):
        yield 'catalog "c.yaml"'
        media = "one of " + ", ".join(f'"{material}"' for material in MATERIALS)
        types = {"wet": "boolean", "maybe_wet": "boolean", "medium": media, "maybe_medium": "text"}
        for name, declared in (self._declared | types).items():
            yield f"input {name}: {declared}" + " optional" * name.startswith("maybe")
        yield "choose body from bodies"
        yield "choose lid from lids"
        for name, (kind, value) in self._product.lets.items():
            declared = f": {self._unit(kind)}" if kind else ""
            yield f"let {name}{declared} = {self._spelt(value)}"
        for name, rule in self._product.rules.items():
            yield f"rule {name}{self._spelt(rule)}"

    def _spelt(self, node):
        if isinstance(node, Amount):
            return self._quantity(node)
        if isinstance(node, Comparison):
            terms = [self._spelt(term) for term in node.terms]
            if self._dice["sides"].random() < 0.5:
                terms = [MIRRORED.get(term, term) for term in reversed(terms)]
            return f"({' '.join(terms)})"
        if isinstance(node, Search):
            matches = [column + self._spelt(value) for column, value in node.matches]
            return f"{node.start}, {', '.join(self._shuffled('arguments', matches))})"
        return node if isinstance(node, str) else node[0].format(*map(self._spelt, node[1:]))


def load(files):
    return configurator.loads(files["p.rules"], files=files)


def outcomes(result):
    """For each part, its status and the rules that it fails or leaves unknown."""
    parts = [*result.valid, *result.consult, *result.rejected]
    return {p.part_number: (p.status, {r.rule: r.outcome for r in p.reasons}) for p in parts}
