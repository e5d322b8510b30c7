"""Knowing less never lets a part through unremarked.

Each rule is held to this by itself, since another rule's failure would hide its fault.
"""

import random

import pytest

import configurator
from tests.properties.products import OPTIONAL, Product
from tests.properties.writing import Writing, load, outcomes, seeds


def newly_passed(before, after):
    """(part, rule, its earlier outcome), where a rule stood in a part's way and does not."""
    now = outcomes(after)
    return [
        (number, rule, outcome)
        for number, (_, reasons) in outcomes(before).items()
        for rule, outcome in reasons.items()
        if rule not in now[number][1]
    ]


def file_notices(result, product):
    """Those about the files. One about an idle input says nothing of a cell."""
    inputs = {each.name for each in product.describe().inputs}
    notices = result.to_dict(limit=0)["notices"]
    return {(each["code"], each["message"]) for each in notices if each["name"] not in inputs}


def cells_read(product, rules):
    return [
        (row, column)
        for name, table in product.tables.items()
        if name in rules.partition("choose lid from lids")[2] or name in ("bodies", "lids")
        for row in table.rows
        for column in table.types
        if column != "code" and row[column] is not None
    ]


@pytest.mark.parametrize("seed", seeds(30))
def test_emptying_a_cell_passes_no_rule_without_a_notice(seed):
    product = Product(seed, gaps=0.03)
    whole = Writing(product, seed)
    loaded = load(whole.files)
    answers = [loaded.select(values) for values in whole.applications]
    cells = cells_read(product, whole.files["p.rules"])
    for row, column in random.Random(seed).sample(cells, 8):
        held, row[column] = row[column], None
        files = Writing(product, seed).files | {"p.rules": whole.files["p.rules"]}
        emptied = {name: getattr(cell, "value", cell) for name, cell in row.items()}
        row[column] = held
        try:
            lacking = load(files)
        except configurator.LoadError:  # such as a quoted text that no cell holds any more
            continue
        for values, before in zip(whole.applications, answers, strict=True):
            after = lacking.select(values)
            noticed = file_notices(after, loaded) - file_notices(before, loaded)
            # One notice stands for all the empty cells of a column.
            noticed |= {each for each in file_notices(after, loaded) if f"`{column}`" in each[1]}
            # A rule that lacked an input for some parts may lack it for all, and be listed so.
            skipped = {(each.rule, "unknown") for each in after.skipped}
            passed = [each for each in newly_passed(before, after) if each[1:] not in skipped]
            assert noticed or not passed, (
                f"{passed} for {values}, with {column} of {emptied}\n{whole}"
            )


@pytest.mark.parametrize("seed", seeds(60))
def test_leaving_out_an_input_passes_no_failed_rule_that_is_not_listed_as_skipped(seed):
    writing = Writing(Product(seed, rules=8), seed)
    product, rules = load(writing.files), writing.files["p.rules"]
    for values in writing.applications:
        before = product.select(values)
        for name in (name for name in OPTIONAL if name in values and f"given({name})" not in rules):
            after = product.select(values | {name: None})
            skipped = {each.rule for each in after.skipped}
            rescued = [
                (number, rule)
                for number, rule, outcome in newly_passed(before, after)
                if outcome == "failed" and rule not in skipped
            ]
            assert not rescued, f"{rescued} for {values} without {name}\n{writing}"
