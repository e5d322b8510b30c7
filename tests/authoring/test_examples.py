"""Each kind of expectation, both met and not. At 18 N.m the best part is H2-R, rated 20 N.m."""

import pytest

import configurator
from configurator.api.loading import locate
from configurator.authoring.as_example import as_example
from configurator.authoring.draft import Draft
from configurator.authoring.examples import run_examples, untested
from configurator.support.files import Files
from tests.authoring.drafts import CATALOG, RULES, draft

MORE = """\
input air: °C = 20 °C
let doubled: N.m = 2 * torque
let warmer: °C = air + 5 delta_degC
let slack: mm = hub.max_bore - shaft
let kind = if torque > 15 N.m then "heavy" else "light"
warn tight when rated < 1.2 * torque: "Little to spare."
warn hot when air > 60 °C: "Hot."
require sane "Too hot.": air < 200 °C
"""


def actuals(given, *expected, catalog=CATALOG):
    lines = "".join(f"    expect {words}\n" for words in expected)
    product = draft(f'{RULES}{MORE}example "e"\n    given {given}\n{lines}', catalog).product
    (outcome,) = run_examples(product)
    return [failure.actual for failure in outcome.failures]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("torque = 18", 'best "H2-R"'),
        ("torque = 18", 'best "h2-r"'),
        ("torque = 18, hub = H3", 'best "H3-R"'),
        ("torque = 18", 'valid "H3-U"'),
        ("torque = 18, shaft = 22", 'rejected "H1-R" by bore, capacity'),
        ("torque = 18, shaft = 22", 'rejected "H1-R" by bore'),
        ("torque = 61", "none"),
        ("torque = 18", "doubled = 36 N.m"),
        ("torque = 18", "doubled = 26.5 lbf.ft within 0.2%"),
        ("torque = 18", "rated = 20 N.m"),
        ("torque = 18", 'rated = 15 N.m for "H1-U"'),
        ("torque = 18", 'kind = "heavy"'),
        ("torque = 18", "warmer = 77 °F"),
        ("torque = 18", "warning tight"),
        ("torque = 18", "skipped bore"),
        ("torque = 0", "error torque"),
        ("torque = 1, air = 300", "error sane"),
    ],
)
def test_an_expectation_that_holds(given, expected):
    assert actuals(given, expected) == []


@pytest.mark.parametrize(
    ("given", "expected", "actual"),
    [
        ("torque = 18", 'best "H3-R"', 'best is "H2-R"; "H3-R" is valid'),
        ("torque = 61", 'best "H3-U"', 'no part is valid; "H3-U" is rejected (capacity: '),
        ("torque = 18", 'valid "H1-R"', '"H1-R" is rejected (capacity: '),
        ("torque = 18", 'rejected "H9-R"', '"H9-R" is not offered'),
        ("torque = 18", 'consult "H2-R"', '"H2-R" is valid'),
        ("torque = 18, shaft = 12", 'rejected "H1-R" by bore', "; bore passed"),
        ("torque = 18", "none", '"H2-R" is valid, the best of 4'),
        ("torque = 18", "doubled = 36.01 N.m", "doubled = 36 N.m, which is 0.028% less (`within"),
        ("torque = 18", "doubled = 30 N.m within 19%", "which is 20% more"),
        ("torque = 18", "warmer = 24 °C within 1%", "warmer = 25 °C"),
        ("torque = 18", "doubled = unknown", "doubled = 36 N.m"),
        ("torque = 18", "slack = unknown", "slack has no value without shaft"),
        ("torque = 61", "rated = 1 N.m", "no part is valid"),
        ("torque = 18", 'kind = "light"', 'kind = "heavy"'),
        ("torque = 18", "warning hot", "the warnings are tight"),
        ("torque = 18, shaft = 12", "skipped bore", "bore is checked"),
        ("torque = 18", "error torque", "the values are accepted"),
        ("torque = 0", "error sane", "the values are refused: `torque`"),
        ("torque = 3 kg", "none", "the values are refused: `torque`"),
    ],
)
def test_an_expectation_that_fails_says_what_happened(given, expected, actual):
    (said,) = actuals(given, expected)
    assert actual in said


def test_an_unknown_rule_makes_a_part_consult_but_rejects_nothing():
    gap = CATALOG.replace("[H2, 20,", "[H2, N/A,")
    assert actuals("torque = 18", 'consult "H2-R" by capacity', catalog=gap) == []
    assert actuals("torque = 18, shaft = 30", 'rejected "H2-R" by capacity', catalog=gap)


@pytest.mark.parametrize(
    ("lines", "gaps"),
    [
        ('torque = 18 expect best "H2-R"', [("capacity", True, False), ("bore", False, False)]),
        (
            'torque = 18, shaft = 12 expect best "H2-R" expect rejected "H1-R"',
            [("bore", True, False)],
        ),
        ("torque = 61 expect none", [("capacity", False, True), ("bore", False, False)]),
    ],
)
def test_a_rule_is_tested_only_on_the_parts_that_examples_name(lines, gaps):
    product = draft(f'{RULES}example "e" given {lines}\n').product
    found = untested(product, run_examples(product))
    assert [(gap.rule, gap.seen_passing, gap.seen_failing) for gap in found] == gaps


def test_consult_tests_a_rule_that_is_there_to_ask_the_factory():
    more = 'rule ask when hub == "H3": unknown\n'
    more += 'example "e" given torque = 18 expect best "H2-R" expect consult "H3-R" by ask\n'
    product = draft(RULES + more).product
    assert [gap.rule for gap in untested(product, run_examples(product))] == ["capacity", "bore"]


@pytest.mark.parametrize("name", configurator.shipped())
def test_an_answer_pasted_as_an_example_passes(name, tmp_path):
    shipped = Draft.load(locate(name), Files())
    blocks = [
        as_example(shipped.product, f"Pasted {n}", e.given)
        for n, e in enumerate(shipped.model.examples)
    ]
    path = tmp_path / "pasted.rules"
    path.write_text(f'include "{shipped.path}"\n' + "".join(blocks), encoding="utf-8")
    outcomes = run_examples(configurator.load(path))
    assert len(outcomes) == 2 * len(blocks) > 0
    assert [str(failure) for outcome in outcomes for failure in outcome.failures] == []


@pytest.mark.parametrize("name", ['a "quoted" one', "“curly”", "two\nlines", "ends in \\", "# no"])
def test_awkward_names_and_keys_survive_pasting(name):
    catalog = CATALOG.replace("[H2,", "['1/2\", #2',")
    block = as_example(
        draft(RULES + MORE, catalog).product, name, {"torque": 18, "hub": '1/2", #2'}
    )
    (outcome,) = run_examples(draft(RULES + MORE + block, catalog).product)
    assert outcome.failures == ()


def test_the_block_records_the_answer_and_the_nearest_miss():
    assert as_example(draft().product, "Pump", {"torque": "18 N.m"}).splitlines() == [
        'example "Pump"',
        "    given torque = 18 N.m",
        '    expect best "H2-R"',
        '    expect rated = 20 N.m for "H2-R"',
        "    expect skipped bore",
        '    expect rejected "H1-U" by capacity',
    ]
