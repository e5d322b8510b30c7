"""Collections, ranges, list inputs, grids and prices, against the slow evaluator."""

import json

import pytest
from hypothesis import given

from tests.reference.evaluator import UNKNOWN
from tests.reference.guide_evaluator import judge
from tests.reference.guides import guide_questions
from tests.reference.products import REGIMES, regime, seeded
from tests.solving.test_against_reference import numbers, objections


def considered(offered, picks):
    parts = (part for part in offered if part.has(picks) and part.outcomes.get("r") is not False)
    return sorted(parts, key=lambda part: part.rank)


def valid_numbers(spec, inputs, picks):
    parts = considered(judge(spec, inputs)[0], picks)
    return [part.number for part in parts if part.status == "valid"]


@pytest.mark.parametrize("size", REGIMES)
@seeded(50)
@given(guide_questions())
def test_select_and_options(size, question):
    spec, inputs, picks = question
    offered, skipped = judge(spec, inputs)
    parts = considered(offered, picks)
    with regime(size):
        product = spec.load()
        result, options = product.select(inputs | picks), product.options(inputs | picks)
        assert numbers(product.parts()) == [part.number for part in offered]
        assert [entry.rule for entry in result.skipped] == skipped
        assert result.counts.offered == len(parts)
        for status, order in (("valid", list), ("consult", list), ("rejected", sorted)):
            wanted = [part.number for part in parts if part.status == status]
            assert order(numbers(getattr(result, status))) == order(wanted)
    valid = [part for part in offered if part.status == "valid"]
    for choice in options.keys() if "kit" not in picks else ("c0", "r"):
        for option in options[choice]:
            assert option.available == any(p.has(picks | {choice: option.key}) for p in valid)


@seeded(100)
@given(guide_questions())
def test_one_part_has_the_same_verdict_price_and_bill(question):
    spec, inputs, _ = question
    offered, _ = judge(spec, inputs)
    product = spec.load()
    for part in offered[:: max(len(offered) // 12, 1)]:
        verdict = product.validate(part.number, inputs)
        assert [(reason.rule, reason.outcome) for reason in verdict.reasons] == objections(part)
        assert (verdict.price.value if verdict.price else UNKNOWN) == part.scene.value(("price",))
        lines = [
            (each.item, each.quantity, each.price and each.price.value) for each in verdict.items
        ]
        assert lines == part.scene.lines()


@seeded(80)
@given(guide_questions())
def test_conflicts_suggestions_and_headroom_are_true(question):
    spec, inputs, picks = question
    product, (offered, _) = spec.load(), judge(spec, inputs)
    answer = product.select(inputs | picks).to_dict(detail=True)
    if conflict := answer.get("conflict"):
        kept = {name: picks[name] for name in conflict["picks"]}
        rules = conflict["rules"]
        assert not any(p.has(kept) and all(p.outcomes[r] is True for r in rules) for p in offered)
    for suggestion in answer.get("suggestions", ()):
        change = {n: float(v) if n in "xyw" else v for n, v in suggestion["change"].items()}
        kept = {n: key for n, key in (picks | change).items() if n in picks and key}
        assert valid_numbers(spec, inputs | change, kept)[0] == suggestion["part_number"]
    for part in [*answer["valid"][:1], *answer["consult"][:1], *answer["rejected"][:1]]:
        explanation = product.explain(part["part_number"], inputs)
        json.dumps(explanation.to_dict(), allow_nan=False)
        for room in explanation.headroom:
            for end in filter(None, (room.low, room.high)):
                assert part["part_number"] in valid_numbers(
                    spec, inputs | {room.input: end.value}, {}
                )
