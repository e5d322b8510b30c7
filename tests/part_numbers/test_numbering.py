import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

import configurator
from tests.reference.products import regime, seeded

RODS = configurator.loads("""
choose style one of "R", "RX"
choose length one of 5, 50, 500
choose bore one of "1", "2", "11", "12"
choose end one of "1", "2"
offer short_thick "Short rods are thin" when length == 5: bore one of ("1", "2")
part_number "{style}{length:03}-{bore}{end}"
""")


def test_every_number_reads_back():
    parts = list(RODS.parts())
    assert len(parts) == 2 * (2 + 4 + 4) * 2
    for part in parts:
        assert RODS.decode(part.part_number).choices == part.choices
        assert RODS.encode(part.choices) == part.part_number


@pytest.mark.parametrize(
    "typed", ["RX050-112", "rx050–112", " RX 050 − 11 2\u00a0", "Rx050\u2011112"]
)
def test_case_spaces_and_dashes_are_forgiven(typed):
    part = RODS.decode(typed)
    assert part.choices == {"style": "RX", "length": "50", "bore": "11", "end": "2"}
    assert (part.part_number, part.status) == ("RX050-112", "offered")


def test_a_number_that_is_not_offered_names_the_offer():
    (reason,) = RODS.decode("R005-111").reasons
    assert (
        reason.message == "offer `short_thick` excludes length 5 with bore 11: short rods are thin"
    )
    assert RODS.validate("R005-111").status == "not_offered"
    with pytest.raises(configurator.InputError, match="short_thick"):
        RODS.encode({"style": "R", "length": 5, "bore": "11", "end": "1"})


@pytest.mark.parametrize(
    ("typed", "problem", "nearest"),
    [
        ("R050-31", "at position 6 it has `31`, where bore (1, 2, 11 or 12) should", "R050-11"),
        ("R 05O-21", "at position 3 it has `05O-21`, where length:03 (005, 050 or 500)", "R050-21"),
        ("R50021", "at position 5 it has `21`, where `-` should", "R500-21"),
        ("R500-2", "at position 7 it ends, where end (1 or 2) should", "R500-21"),
        ("R500-21X", "it should end before `X`, at position 8", "R500-21"),
    ],
)
def test_a_malformed_number_names_the_position(typed, problem, nearest):
    with pytest.raises(configurator.InputError) as raised:
        RODS.decode(typed)
    assert problem in raised.value.errors[0].message
    assert nearest in raised.value.errors[0].help
    assert RODS.validate(typed).status == "not_offered"


def test_numbers_that_differ_only_in_case_must_be_typed_exactly():
    product = configurator.loads(
        "choose part from parts", tables={"parts": [{"p": "ab"}, {"p": "AB"}]}
    )
    assert product.decode("AB").choices == {"part": "AB"}
    with pytest.raises(configurator.InputError, match="could be `ab` or `AB`"):
        product.decode("Ab")


def test_a_choice_that_the_offers_imply_needs_no_field():
    with regime("tree"):
        product = configurator.loads(
            'choose a one of 1, 2\nchoose b one of 2, 4\noffer o: b == 2 * a\npart_number "P{a}"'
        )
    assert product.decode("P2").choices == {"a": "2", "b": "4"}
    assert product.encode({"a": 2}) == "P2"


HUGE = "".join(f'choose c{i} one of "1", "11", "2"\n' for i in range(30))


@pytest.mark.parametrize(
    "rules",
    [
        'choose a one of "1", "11"\nchoose b one of "1", "11"\npart_number "{a}{b}"',
        HUGE + 'part_number "' + "".join(f"{{c{i}}}" for i in range(30)) + '"',
        HUGE + 'part_number "' + "-".join(f"{{c{i}}}" for i in range(1, 30)) + '"',
    ],
)
def test_two_parts_with_one_number_are_both_named(rules):
    with pytest.raises(configurator.LoadError, match=r"Two parts .* one with .*; one with "):
        configurator.loads(rules)


@seeded(200)
@given(st.lists(st.sets(st.text("ab", max_size=3), min_size=1, max_size=3), min_size=2, max_size=4))
def test_the_proof_of_uniqueness_agrees_with_listing(fields):
    tables = {
        f"t{i}": [{"key": f"k{n}", "code": code} for n, code in enumerate(sorted(codes))]
        for i, codes in enumerate(fields)
    }
    rules = "".join(f"choose c{i} from t{i}\n" for i in range(len(fields)))
    rules += 'part_number "P' + "".join(f"{{c{i}.code}}" for i in range(len(fields))) + '"'
    numbers = ["P" + "".join(codes) for codes in itertools.product(*map(sorted, fields))]
    with regime("tree"):
        if len(set(numbers)) < len(numbers):
            with pytest.raises(configurator.LoadError, match="Two parts"):
                configurator.loads(rules, tables=tables)
        else:
            product = configurator.loads(rules, tables=tables)
            assert [product.decode(number).part_number for number in numbers] == numbers


@seeded(300)
@given(st.text() | st.text("RX0512- –ß"))
def test_any_text_is_a_verdict_or_a_clear_error(typed):
    verdict = RODS.explain(typed).to_dict()
    try:
        assert RODS.decode(typed).part_number == verdict["part_number"]
    except configurator.InputError:
        assert verdict["status"] == "not_offered"
