"""A verdict depends on what a product means, and not on how it is written."""

import pytest

from tests.properties.products import Product
from tests.properties.writing import FREEDOMS, Writing, load, outcomes, seeds


def answers(writing):
    product = load(writing.files)
    results = [product.select(values) for values in writing.applications]
    return [(outcomes(result), {each.rule for each in result.skipped}) for result in results]


@pytest.mark.parametrize("seed", seeds(40))
def test_another_unit_or_order_changes_no_verdict(seed):
    product = Product(seed)
    first = Writing(product, seed)
    expected = answers(first)
    for freedom in FREEDOMS:
        second = Writing(product, seed, vary=freedom)
        assert answers(second) == expected, f"Other {freedom}:\n{first}\n\n{second}"
