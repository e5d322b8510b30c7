"""`if product.validate(…)` approves only a valid part."""

import pytest

import configurator

HUBS = configurator.loads(
    "input load: N\nchoose hub from hubs\nrule strength: hub.rating >= load",
    tables={"hubs": [{"hub": h, "rating (N)": r} for h, r in (("A", 9), ("B", 1), ("C", None))]},
)


@pytest.mark.parametrize(
    ("number", "status"),
    [("A", "valid"), ("B", "rejected"), ("C", "consult"), ("D", "not_offered")],
)
def test_only_a_valid_verdict_is_true(number, status):
    verdict = HUBS.validate(number, {"load": 5})
    assert verdict.status == status
    answers = (verdict, HUBS.explain(number, {"load": 5}), HUBS.replay(verdict.quote()))
    assert [bool(answer) for answer in answers] == [status == "valid"] * 3


def test_a_part_in_a_list_is_true():
    result = HUBS.select({"load": 5})
    assert [bool(parts[0]) for parts in (result.valid, result.consult, result.rejected)] == [
        True
    ] * 3
