import json

import pytest
from hypothesis import assume, given

from tests.reference.evaluator import judge
from tests.reference.products import questions, regime, seeded

both_sizes = pytest.mark.parametrize("size", ["one table", "tree"])


def valid_parts(spec, values):
    picks = {name: key for name, key in values.items() if name[0] == "c" and key is not None}
    offered, _ = judge(spec, values)
    valid = [part for part in offered if part.status == "valid" and part.has(picks)]
    return sorted(valid, key=lambda part: part.rank)


@both_sizes
@seeded(120)
@given(questions())
def test_every_conflict_is_minimal(size, question):
    spec, inputs, picks = question
    assume(not valid_parts(spec, inputs | picks))
    offered, _ = judge(spec, inputs)
    with regime(size):
        conflict = spec.load().select(inputs | picks).conflict

    def possible(members):
        kept = {name: key for name, key in picks.items() if name in members}
        rules = [rule for rule in conflict.rules if rule in members]
        return any(p.has(kept) and all(p.outcomes[r] is True for r in rules) for p in offered)

    members = {*conflict.rules, *conflict.picks}
    assert not possible(members)
    assert all(possible(members - {member}) for member in members)


@both_sizes
@seeded(120)
@given(questions())
def test_every_suggestion_gives_the_part_that_it_names(size, question):
    spec, inputs, picks = question
    assume(not valid_parts(spec, inputs | picks))
    with regime(size):
        product = spec.load()
        answer = product.select(inputs | picks).to_dict(detail=True)
        json.dumps(answer, allow_nan=False)
        for suggestion in answer["suggestions"]:
            change = suggestion["change"]
            assert "z" not in change, "z is fixed"
            again = product.select(inputs | picks | change)
            assert again.valid[0].part_number == suggestion["part_number"]
            numbers = {name: float(text) for name, text in change.items() if name in "xy"}
            valid = valid_parts(spec, inputs | picks | change | numbers)
            assert valid[0].number == suggestion["part_number"]


@seeded(120)
@given(questions())
def test_no_nearer_value_of_an_input_would_do(question):
    spec, inputs, picks = question
    assume(not valid_parts(spec, inputs | picks))
    suggestions = spec.load().select(inputs | picks).suggestions
    offered = [float(s.change["x"]) for s in suggestions if set(s.change) == {"x"}]
    distance = min((abs(value - inputs["x"]) for value in offered), default=100)
    skipped = judge(spec, inputs)[1]
    for value in (-7.3, -2.7, -0.37, 0.23, 0.77, 1.3, 2.3, 3.7, 5.3, 9.7, 31.3):
        changed = inputs | {"x": value}
        if abs(value - inputs["x"]) < 0.97 * distance - 0.05 and judge(spec, changed)[1] == skipped:
            assert not valid_parts(spec, changed | picks)


@both_sizes
@seeded(100)
@given(questions())
def test_headroom_repair_and_comparison(size, question):
    spec, inputs, _ = question
    offered, _ = judge(spec, inputs)
    assume(offered)
    valid = valid_parts(spec, inputs)
    part, other = offered[len(offered) // 2], offered[0]
    with regime(size):
        product = spec.load()
        explanation = product.explain(part.number, inputs)
        json.dumps(explanation.to_dict(), allow_nan=False)
        comparison = product.compare(part.number, other.number, inputs)
    for room in explanation.headroom:
        for end in filter(None, (room.low, room.high)):
            still = valid_parts(spec, inputs | {room.input: end.value})
            assert part.number in [each.number for each in still]
    if part.status != "valid" and valid:
        changes = [sum(a != b for a, b in zip(p.rows, part.rows, strict=True)) for p in valid]
        assert len(explanation.repair.change) == min(changes)
        assert explanation.repair.part_number in [each.number for each in valid]
    else:
        assert explanation.repair is None
    if part.status == other.status and part is not other:
        assert comparison.winner == min(part, other, key=lambda each: each.rank).number
