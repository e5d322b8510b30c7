"""The checks that hold other products to the reference evaluator, on products with totals."""

import pytest
from hypothesis import given

from tests.explain import test_against_reference as explaining
from tests.reference.guides import guide_questions
from tests.reference.products import seeded
from tests.solving import test_against_reference as solving
from tests.solving import test_guides_against_reference as guides
from tests.solving.wide import REGIMES, chained, questions

CHECKS = {
    "select": solving.test_select_gives_the_same_verdicts_counts_and_order,
    "options": solving.test_an_option_is_available_exactly_when_a_valid_part_has_it,
    "problem": solving.test_the_constraint_problem_has_the_valid_parts_as_its_solutions,
    "conflict": explaining.test_every_conflict_is_minimal,
    "suggestions": explaining.test_every_suggestion_gives_the_part_that_it_names,
    "headroom": explaining.test_headroom_repair_and_comparison,
}
AS_IT_IS = "one table"  # the regime that lowers no threshold of its own


@pytest.mark.parametrize("size", REGIMES)
@pytest.mark.parametrize("check", CHECKS)
@seeded(25)
@given(questions())
def test_totals_agree_with_the_reference(check, size, question):
    with chained(size):
        CHECKS[check].hypothesis.inner_test(AS_IT_IS, question)


@seeded(60)
@given(questions())
def test_one_part_alone_gets_the_same_verdict(question):
    with chained("convolved"):
        solving.test_one_part_alone_gets_the_same_verdict.hypothesis.inner_test(question)


@seeded(15)
@given(questions())
def test_no_nearer_value_of_an_input_would_do(question):
    with chained("convolved"):
        explaining.test_no_nearer_value_of_an_input_would_do.hypothesis.inner_test(question)


@pytest.mark.parametrize("size", REGIMES)
@seeded(25)
@given(guide_questions())
def test_collections_and_prices_agree_with_the_reference(size, question):
    with chained(size):
        guides.test_select_and_options.hypothesis.inner_test(AS_IT_IS, question)
