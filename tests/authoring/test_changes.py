"""What `diff` finds between two versions."""

import pytest

from configurator.authoring.diff.compare import compare
from configurator.authoring.diff.orders import OrderSheet
from tests.authoring.drafts import CATALOG, RULES, draft

EXAMPLE = 'example "Pump"\n    given torque = 18 N.m, hub = H2\n    expect best "H2-R"\n'
ROWS = ["      - [H1, 10, 5, 15]\n", "      - [H2, 20, 10, 25]\n"]


def changed(rules=RULES, catalog=CATALOG, old=RULES):
    return compare(draft(old), draft(rules, catalog)).to_dict()


def brief(changes, *names):
    return [tuple(change[name] for name in names) for change in changes]


def test_comments_layout_and_units_change_nothing():
    rules = RULES.replace(": rated >=", ":  # why\n    rated ≥")
    catalog = CATALOG.replace("[H1, 10, 5, 15]", "[H1, 10.0, 0.5 cm, 15]")
    assert not compare(draft(), draft(rules, catalog)).found


def test_renaming_gains_and_loses_nothing_and_changes_no_answer():
    rules = (RULES + EXAMPLE).replace("hub.", "body.").replace("hub ", "body ")
    rules = rules.replace("{hub}", "{body}").replace("rule capacity", "rule strength")
    found = changed(rules, old=RULES + EXAMPLE)
    assert (found["gained"], found["lost"], found["applications"]) == ([], [], [])
    assert brief(found["statements"], "change", "old", "new") == [
        ("renamed", "hub", "body"),
        ("renamed", "capacity", "strength"),
    ]


def test_reordering_rows_gains_and_loses_nothing():
    found = changed(catalog=CATALOG.replace("".join(ROWS), "".join(ROWS[::-1])))
    assert (found["gained"], found["lost"]) == ([], [])
    assert brief(found["cells"], "change", "table") == [("reordered", "hubs")]


def test_the_order_of_the_choices_is_a_change_since_it_breaks_ties():
    lines = "choose hub from hubs\n", "choose spider from spiders\n"
    found = changed(RULES.replace("".join(lines), "".join(lines[::-1])))
    assert brief(found["statements"], "change", "new") == [("reordered", "spider, hub")]


def test_a_changed_code_gains_and_loses():
    found = changed(catalog=CATALOG.replace("urethane, U", "urethane, P"))
    assert found["gained"] == ["H1-P", "H2-P", "H3-P"]
    assert found["lost"] == ["H1-U", "H2-U", "H3-U"]
    assert brief(found["cells"], "row", "column", "old", "new", "line") == [
        ("urethane", "code", "U", "P", 12)
    ]


def test_rows_and_statements_added_and_removed():
    rules = RULES.replace("report rated\n", 'warn w: "Mind."\n').replace(">= torque", "> torque")
    found = changed(rules, CATALOG.replace("[H1,", "[H0,"))
    assert brief(found["cells"], "change", "row") == [("removed", "H1"), ("added", "H0")]
    assert brief(found["statements"], "change", "keyword") == [
        ("changed", "rule"),
        ("added", "warn"),
        ("removed", "report"),
    ]


def test_a_new_unit_changes_every_cell_under_it():
    found = changed(catalog=CATALOG.replace("max_bore: mm", "max_bore: in"))
    assert brief(found["cells"], "old", "new") == [(f"{n} mm", f"{n} in") for n in (15, 25, 35)]


def test_a_lookup_table_is_matched_by_its_searched_columns_even_under_a_new_path():
    rules = RULES + 'prefer low lookup("{}.csv".price, hub: hub, spider: spider)\n'
    old = draft(rules.replace("{}", "a"), a="hub,spider,price\nH1,rubber,1\nH1,urethane,\nH2,*,3\n")
    new = draft(rules.replace("{}", "b"), b="hub,spider,price\nH2,*,3\nH1,urethane,\nH1,rubber,2\n")
    cells = compare(old, new).to_dict()["cells"]
    assert brief(cells, "row", "old", "new") == [("H1, rubber", "1", "2")]


def test_an_example_whose_answer_changes():
    found = changed(RULES + EXAMPLE, CATALOG.replace("[H2, 20,", "[H2, 16,"), RULES + EXAMPLE)
    (application,) = found["applications"]
    assert brief(application["differences"], "what", "old", "new") == [
        ("best", "H2-R", "H2-U"),
        ("valid parts", "2", "1 (without H2-R)"),
        ("part H2-R", "valid", "rejected by capacity"),
        ("value rated", "20 N.m", "24 N.m"),
    ]


def test_orders_are_answered_both_ways(tmp_path):
    orders = tmp_path / "orders.csv"
    orders.write_text(
        "Order;Torque (N·m);Part number\nA;18,5;\nB;5,5;\nC;17;H2-R\nD;17;H3-R\nE;lots;\n",
        encoding="utf-8",
    )
    weaker = draft(catalog=CATALOG.replace("[H2, 20,", "[H2, 16,"))
    found = compare(draft(), weaker, orders=OrderSheet(str(orders))).to_dict()
    assert brief(found["applications"], "name", "line") == [("A", 2), ("C", 4)]
    assert brief(found["untried_orders"], "line") == [(6,)]
    assert (found["counts"]["orders"], found["ignored_columns"]) == (4, ["Order"])


def test_orders_follow_a_renamed_input(tmp_path):
    orders = tmp_path / "orders.csv"
    orders.write_text("torque,shaft\n5,22\n", encoding="utf-8")
    found = compare(
        draft(), draft(RULES.replace("shaft", "shafts")), orders=OrderSheet(str(orders))
    )
    assert (found.answers.orders, found.answers.changed) == (1, [])


HUGE = "".join(f"choose c{n} one of 0, 1, 2, 3, 4, 5, 6, 7, 8, 9\n" for n in range(22))


@pytest.mark.parametrize(
    ("new", "gained", "lost"),
    [
        (HUGE + "offer o: c3 != c17\n", 0, 10**21),
        (HUGE.replace("c5 one of 0,", "c5 one of 10,"), 10**21, 10**21),
        (HUGE.replace("c5 one of 0, 1,", "other one of 1, 0,"), 0, 0),
        (HUGE + 'choose finish one of "A"\n', 10**22, 10**22),
    ],
)
def test_huge_products_are_counted(new, gained, lost):
    before, after = draft(HUGE), draft(new)
    found = compare(before, after, limit=5).to_dict()
    assert (found["counts"]["gained"], found["counts"]["lost"]) == (gained, lost)
    assert (len(found["gained"]), len(found["lost"])) == (min(gained, 5), min(lost, 5))
    assert all(before.product.decode(number).status == "offered" for number in found["lost"])


def test_a_digit_that_moves_keeps_the_numbers_with_a_zero_at_both_ends():
    fields = "".join(f"{{c{n}}}" for n in range(22))
    old, new = (HUGE + f'part_number "{t}"\n' for t in (f"0{fields}", f"{fields}0"))
    found = compare(draft(old), draft(new)).to_dict()
    assert (found["counts"]["gained"], found["counts"]["lost"]) == (9 * 10**21, 9 * 10**21)


def test_what_cannot_be_counted_is_not_guessed():
    fields = "".join(f"{{c{n}}}" for n in range(22))
    rules = HUGE + 'choose a one of {}\nchoose b one of {}\npart_number "'
    old, new = (rules.format(*ab) + fields + '{a}{b}"\n' for ab in (("1", "23"), ("12", "3")))
    found = compare(draft(old), draft(new)).to_dict()
    assert (found["counts"]["gained"], found["gained"]) == (None, [])
    assert "do not line up" in found["uncounted"]
