"""What is true of any product with collections, lists and prices, however it is asked."""

import random

import pytest

import configurator
from tests.properties.edits import edited
from tests.properties.test_edits import assert_seen, verdicts
from tests.properties.writing import load, outcomes, seeds
from tests.reference.guides import GuideAuthor


def guide(seed):
    author = GuideAuthor(random.Random(seed))
    return author.product(), author.application()[0]


@pytest.mark.parametrize("seed", seeds(15))
def test_the_order_of_rows_and_members_changes_no_verdict(seed):
    spec, inputs = guide(seed)

    def statuses(values):
        found = outcomes(spec.load().select(values))
        return {
            (*n.split("-")[:2], frozenset(n.split("-")[2].split("+"))): v for n, v in found.items()
        }

    before = statuses(inputs)
    spec.kit.reverse()
    turned = {"rows": inputs.get("rows", [])[:: 1 if "previous" in spec.text() else -1]}
    assert statuses(inputs | turned) == before


@pytest.mark.parametrize("seed", seeds(15))
def test_emptying_a_cell_makes_no_part_valid_unremarked(seed):
    spec, inputs = guide(seed)
    valid = set(spec.load().select(inputs).valid.part_numbers())
    for row in (*spec.kit, *spec.choices[0], *inputs.get("rows", ())):
        row |= {column: None for column in ("b", "price") if column in row}
        after = spec.load().select(inputs)
        assert after.skipped or set(after.valid.part_numbers()) <= valid, spec


@pytest.mark.parametrize("seed", seeds(6))
def test_an_edit_that_changes_a_verdict_is_seen(seed, tmp_path):
    (spec, inputs), dice = guide(seed), random.Random(seed)
    files = {"p.rules": spec.text(), "catalog.yaml": spec.catalog()}
    before = verdicts(load(files), [inputs])
    for _ in range(15):
        name = dice.choice(list(files))
        changed = files | {name: edited({"p.rules": files[name]}, dice)[1]}
        try:
            product = load(changed)
        except configurator.LoadError:
            continue
        if verdicts(product, [inputs]) != before:
            assert_seen(files, changed, tmp_path)
