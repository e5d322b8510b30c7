import pytest
from hypothesis import given

from tests.reference.evaluator import UNKNOWN, judge
from tests.reference.products import REGIMES, questions, regime, seeded

every_regime = pytest.mark.parametrize("size", REGIMES)


def numbers(parts):
    return [part.part_number for part in parts]


def objections(part):
    outcomes = {False: "failed", UNKNOWN: "unknown"}
    return [(name, outcomes[o]) for name, o in part.outcomes.items() if o is not True]


@every_regime
@seeded(150)
@given(questions())
def test_select_gives_the_same_verdicts_counts_and_order(size, question):
    spec, inputs, picks = question
    offered, skipped = judge(spec, inputs)
    expected = {"valid": [], "consult": [], "rejected": []}
    for part in sorted(offered, key=lambda part: part.rank):
        if part.has(picks):
            expected[part.status].append(part)
    with regime(size):
        product = spec.load()
        result = product.select(inputs | picks)
        assert numbers(product.parts()) == [part.number for part in offered]
        counts = {status: len(parts) for status, parts in expected.items()}
        assert result.counts.to_dict() == counts | {"offered": sum(counts.values())}
        assert [entry.rule for entry in result.skipped] == skipped
        for status in ("valid", "consult"):
            parts, wanted = getattr(result, status), [part.number for part in expected[status]]
            assert numbers(parts) == wanted
            for start in (0, 1, len(wanted) // 2, len(wanted)):
                assert numbers(parts[start : start + 3]) == wanted[start : start + 3]
        rejected = list(result.rejected)
        assert numbers(result.rejected[2:6]) == numbers(rejected[2:6])
        found = {p.part_number: [(r.rule, r.outcome) for r in p.reasons] for p in rejected}
        assert found == {part.number: objections(part) for part in expected["rejected"]}
        failures = [sum(r.outcome == "failed" for r in part.reasons) for part in rejected]
        assert failures == sorted(failures)


@seeded(200)
@given(questions())
def test_one_part_alone_gets_the_same_verdict(question):
    spec, inputs, _ = question
    offered, skipped = judge(spec, inputs)
    product = spec.load()
    for part in offered[:: max(len(offered) // 12, 1)]:
        verdict = product.validate(part.number, inputs)
        assert verdict.status == part.status
        assert [(reason.rule, reason.outcome) for reason in verdict.reasons] == objections(part)
        assert [entry.rule for entry in verdict.skipped] == skipped
        assert all(entry.needs and set(entry.needs).isdisjoint(inputs) for entry in verdict.skipped)
    for last in spec.choices[-1]:
        number = "-".join([*(rows[0]["key"] for rows in spec.choices[:-1]), last["key"]])
        exists = any(part.number == number for part in offered)
        assert product.decode(number).status == ("offered" if exists else "not_offered")


@pytest.mark.parametrize("size", ["one table", "tree"])
@seeded(150)
@given(questions())
def test_an_option_is_available_exactly_when_a_valid_part_has_it(size, question):
    spec, inputs, picks = question
    offered, _ = judge(spec, inputs)
    with regime(size):
        answer = spec.load().options(inputs | picks)
    for choice, options in answer.items():
        for option in options:
            parts = [part for part in offered if part.has(picks | {choice: option.key})]
            statuses = {part.status for part in parts}
            assert option.available == ("valid" in statuses)
            assert option.consult == ("consult" in statuses and not option.available)
            assert bool(option.reasons) != option.available
            if not parts:
                assert all(name.startswith("o") for name in option.reasons)
            elif not option.available:
                assert all(
                    any(p.outcomes[r] is not True for r in option.reasons)
                    for p in parts
                    if p.status == "consult" or not option.consult
                )
                assert all(any(p.outcomes[r] is not True for p in parts) for r in option.reasons)


@pytest.mark.parametrize("size", ["one table", "tree"])
@seeded(80)
@given(questions())
def test_the_constraint_problem_has_the_valid_parts_as_its_solutions(size, question):
    spec, inputs, picks = question
    with regime(size):
        solutions = spec.load().problem(inputs | picks).getSolutions()
    found = sorted(tuple(keys[name] for name in sorted(keys)) for keys in solutions)
    offered, _ = judge(spec, inputs)
    assert found == [part.keys for part in offered if part.status == "valid" and part.has(picks)]
