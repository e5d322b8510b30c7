"""The checks that hold the tree to the reference evaluator, on products answered by search."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from configurator.api.answer import assessor_of
from configurator.explain.nearest import misses_by_rule, nearest_misses
from tests.explain import test_against_reference as explaining
from tests.reference import products
from tests.reference.guides import guide_questions
from tests.reference.products import seeded
from tests.solving import test_against_reference as solving
from tests.solving import test_guides_against_reference as guides
from tests.solving import wide
from tests.solving.searching import REGIMES, searched
from tests.solving.test_totals_against_reference import AS_IT_IS, CHECKS

EXAMPLES = 12
questions = st.one_of(wide.questions(), products.questions())


@pytest.mark.parametrize("way", REGIMES)
@pytest.mark.parametrize("check", CHECKS)
@seeded(EXAMPLES)
@given(questions)
def test_search_agrees_with_the_reference(check, way, question):
    with searched(way):
        CHECKS[check].hypothesis.inner_test(AS_IT_IS, question)


@pytest.mark.parametrize("way", REGIMES)
@seeded(EXAMPLES)
@given(guide_questions())
def test_collections_ranges_and_prices_agree(way, question):
    with searched(way):
        guides.test_select_and_options.hypothesis.inner_test(AS_IT_IS, question)


@seeded(EXAMPLES)
@given(questions)
def test_one_part_alone_gets_the_same_verdict(question):
    with searched("bounds"):
        solving.test_one_part_alone_gets_the_same_verdict.hypothesis.inner_test(question)


@seeded(EXAMPLES)
@given(questions)
def test_no_nearer_value_of_an_input_would_do(question):
    with searched("bounds"):
        explaining.test_no_nearer_value_of_an_input_would_do.hypothesis.inner_test(question)


@seeded(EXAMPLES)
@given(questions)
def test_the_nearest_misses_are_those_that_one_table_gives(question):
    spec, inputs, picks = question

    def misses():
        result = spec.load().select(inputs | picks)
        asked = assessor_of(result).question
        by_rule = [(rule.name, count, rows) for rule, count, rows in misses_by_rule(asked)]
        return nearest_misses(asked), by_rule, solving.numbers(result.rejected[:8])

    expected = misses()
    with searched("bounds"):
        assert misses() == expected
