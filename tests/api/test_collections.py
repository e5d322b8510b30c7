"""Collections: their picks, part numbers and totals."""

import pickle
from itertools import combinations_with_replacement

import pytest

from tests.api.guides import EXTRAS, RACK, input_error, load_error, numbers, product, why

CURRENTS = {"DI16": 90, "DI32": 150, "AO4": 320}
RACKS = [rack for size in range(4) for rack in combinations_with_replacement(CURRENTS, size)]


def test_a_collection_offers_each_multiset_once():
    assert len(product(RACK).parts()) == 2 * len(RACKS) == 40
    assert len(product(EXTRAS).parts()) == 2 * 2**3


def test_a_sum_counts_repeats():
    found = product(RACK, "rule power: sum(cards.current) <= supply.current").select()
    draws = [sum(map(CURRENTS.get, rack)) for rack in RACKS]
    assert found.counts.valid == sum(draw <= most for draw in draws for most in (400, 1000))


@pytest.mark.parametrize(
    ("total", "empty", "full"),
    [
        ("sum(cards.points)", 0, 36),
        ("count(cards)", 0, 3),
        ('count(cards when cards.kind == "input")', 0, 2),
        ("all(cards.points > 4)", True, False),
        ("any(cards.points == 4)", False, True),
        ("min(cards.points)", None, 4),
        ('max(cards.points when cards.kind == "analog")', None, 4),
        ('cards has "AO4"', False, True),
    ],
)
def test_totals_over_no_members_and_over_some(total, empty, full):
    rack = product(RACK, f"let it = {total}", "report it")
    found = [rack.validate(number).values["it"].value for number in ("P1-", "P1-2xDI16+AO4")]
    assert found == [empty, full]


def test_an_unknown_member_spoils_a_total_only_where_it_is_chosen():
    kit = product(EXTRAS, "rule cheap: sum(extras.price) <= 100 USD")
    assert kit.validate("P1-heater+cover").status == "valid"
    assert kit.validate("P1-heater+fan").status == "consult"
    settled = product(EXTRAS, "rule dear: any(extras.price > 10 USD)")
    assert settled.validate("P1-heater+fan").status == "valid"
    assert settled.validate("P1-fan+cover").status == "consult"


def test_a_reason_names_the_largest_members():
    rack = product(
        RACK, 'let draw: mA "Draw" = sum(cards.current)', "rule power: supply.current >= draw"
    )
    assert why(rack.validate("P1-2xDI32+AO4")) == [
        "supply current 400 mA is 35% short of 620 mA (320 mA for AO4 and 300 mA for 2 × DI32)"
    ]


def test_the_working_has_a_line_for_each_member():
    rack = product(RACK, 'rule io: sum(cards.points when cards.kind == "input") >= 40')
    steps = rack.explain("P1-DI16+2xDI32").working["io"]
    assert [(step.name, step.numbers, step.value.value) for step in steps[1:]] == [
        ("", "16 + 64", 80),
        ("DI16", "1 × 16", 16),
        ("2 × DI32", "2 × 32", 64),
    ]


@pytest.mark.parametrize("pick", ["AO4+2xDI16", "di16 + ao4 + DI16", {"DI16": 2, "AO4": 1}])
def test_a_whole_pick_is_answered_in_catalog_order(pick):
    found = product(RACK).select({"cards": pick})
    assert numbers(found.valid) == ["P1-2xDI16+AO4", "P2-2xDI16+AO4"]
    assert found.picks == {"cards": "2xDI16+AO4"}
    assert found.valid[0].choices == {"supply": "P1", "cards": "2xDI16+AO4"}


def test_a_pick_of_one_row_leaves_the_others_open():
    rack = product(RACK)
    found = rack.select({"supply": "P1", "cards.DI16": 2})
    assert sorted(numbers(found.valid)) == ["P1-2xDI16", "P1-2xDI16+AO4", "P1-2xDI16+DI32"]
    options = rack.options({"cards.DI16": 2})["cards.AO4"]
    assert [option.key for option in options if option.available] == ["0", "1"]


def test_the_empty_collection_is_picked_as_none():
    rack = product(RACK)
    assert rack.encode({"supply": "P1", "cards": "none"}) == "P1-"
    assert rack.decode("P1-").choices["cards"] == "none"


@pytest.mark.parametrize(
    ("values", "code"),
    [
        ({"cards": "4xDI16"}, "out-of-range"),
        ({"cards": "DI17"}, "unknown-option"),
        ({"cards": "DI16", "cards.DI16": 2}, "repeated-input"),
    ],
)
def test_a_bad_pick_is_refused(values, code):
    assert input_error(product(RACK).select, values).code == code


def test_a_whole_pick_is_one_member_of_a_conflict_and_is_changed_whole():
    rack = product(RACK, "rule power: sum(cards.current) <= 600 mA")
    values = {"supply": "P1", "cards": "2xAO4"}
    found = rack.select(values)
    assert (found.conflict.picks, found.conflict.rules) == (("cards",), ("power",))
    assert found.conflict.message.startswith("With cards 2xAO4, no part passes power")
    (change,) = [each.change for each in found.suggestions]
    assert list(change) == ["cards"]
    assert rack.select(values | change).counts.valid == 1
    assert why(rack.validate("P1-DI16", values)) == ["cards DI16 is not the 2xAO4 that was picked"]


@pytest.mark.parametrize(
    ("field", "typed", "number"),
    [
        ("{extras.code}", "P1KH", "P1HK"),
        ("/{extras.code:join -}", "P1/K-H", "P1/H-K"),
        ("{extras.code:each -}", "p1-k-h", "P1-H-K"),
        (" {extras}", "P1 cover+heater", "P1 heater+cover"),
    ],
)
def test_members_are_read_in_any_order(field, typed, number):
    kit = product(EXTRAS, f'part_number "{{supply}}{field}"')
    assert kit.validate(typed).part_number == kit.decode(typed).part_number == number
    assert all(kit.decode(part.part_number) == part for part in kit.parts())


@pytest.mark.parametrize("codes", [("A", "B", "BA"), ("A", "B", "AB"), ("AB", "C", "A", "BC")])
def test_codes_that_read_two_ways_are_refused(codes):
    sheet = "key,code\n" + "".join(f"k{n},{code}\n" for n, code in enumerate(codes))
    statements = 'choose kit any from "k.csv"', 'part_number "X{kit.code}"'
    assert load_error(*statements, k_csv=sheet).code == "ambiguous-code"
    marked = product(statements[0], 'part_number "X{kit.code:each -}"', k_csv=sheet)
    assert len(marked.parts()) == 2 ** len(codes)


def test_a_doubled_code_is_ambiguous_only_where_rows_repeat():
    sheet, number = "key,code\none,A\ntwo,AA\n", 'part_number "X{kit.code}"'
    assert len(product('choose kit any from "k.csv"', number, k_csv=sheet).parts()) == 4
    error = load_error('choose kit up to 2 from "k.csv"', number, k_csv=sheet)
    assert error.code == "ambiguous-code"


@pytest.mark.parametrize("key", ["none", "A+B", "2xA"])
def test_keys_that_make_a_pick_ambiguous_are_refused(key):
    error = load_error('choose kit up to 2 from "k.csv"', k_csv=f"key,n\nA,1\n{key},2\n")
    assert (error.code, error.place.line) == ("ambiguous-key", 3)


def test_suffixes_in_another_order_get_the_right_number_suggested():
    sheets = {f"{n}_csv": f"key,code\nno,-\nyes,{n.upper()}X\nbig,{n.upper()}Y\n" for n in "abcd"}
    choices = [f'choose {name} from "{name}.csv"' for name in "abcd"]
    valve = product(*choices, 'part_number "V{a.code}{b.code}{c.code}{d.code}"', **sheets)
    (reason,) = valve.validate("VDYCXBYAX").reasons
    assert reason.hint.startswith("The nearest real numbers are VAXBYCXDY")


def test_an_offer_may_use_a_total():
    rack = product(RACK, 'offer slots when supply == "P1": count(cards) <= 1')
    assert len(rack.parts()) == 4 + 20
    assert why(rack.validate("P1-2xDI16")) == [
        "offer `slots` excludes supply P1 with cards 2xDI16; count(cards) = 2 is 100% over 1"
    ]


@pytest.mark.parametrize(
    ("statement", "code"),
    [
        ("rule a: cards.points > 1", "needs-total"),
        ("let each = cards.points * 2\nreport each", "needs-total"),
        ("let a = sum(supply.current)", "arguments"),
        ("let a = sum(cards.points / sum(cards.points))", "arguments"),
    ],
)
def test_a_misplaced_total_is_an_error(statement, code):
    assert load_error(RACK, statement).code == code


def test_a_total_within_a_total_runs_over_the_other_collection():
    rule = "rule fed: all(any(cards.current >= loads))"
    assert load_error(RACK, "input loads: list of mA", rule).code == "arguments"
    rule = "rule fed: all(loads > 0 mA and any(cards.current >= loads))"
    rack = product(RACK, "input loads: list of mA", rule)
    statuses = [rack.validate(n, {"loads": "80; 140"}).status for n in ("P1-DI16", "P1-DI32")]
    assert statuses == ["rejected", "valid"]


def test_a_collection_is_described_as_one_choice_and_survives_pickling():
    rack = pickle.loads(pickle.dumps(product(RACK)))
    assert rack.describe().to_dict()["choices"][1] == {
        "name": "cards",
        "label": "",
        "keys": ["DI16", "DI32", "AO4"],
        "collection": {"most": 3},
    }
