"""The choices of the best part that only the catalog's order made."""

import pytest

import configurator
from configurator.api.product import model_of
from configurator.present import undecided as module
from configurator.present.paragraphs import Labels
from configurator.present.printout import selection_printout
from tests.api.guides import EXTRAS, FILES, RACK
from tests.cli.running import run

COILS = """
input load: number = 1
input supply: number optional
choose size one of 1, 2, 3
choose coil one of 24, 110, 230
rule strong: size >= load
rule fed: coil == supply
"""
PAIRS = {
    "plugs.csv": "plug,region,price\nA,us,5\nC,eu,5\n",
    "cords.csv": "cord,region,price\nshort,us,2\nlong,eu,2\n",
    "paints.csv": "paint,price\nred,3\nblue,3\ngold,9\n",
    "pads.csv": "pad,grip,price\nP,1,4\nQ,1,4\n",
}


def asked(rules, **values):
    product = configurator.loads(rules, files=FILES | PAIRS)
    blocks = module.undecided(Labels(product.describe()), product.select(values).valid[0])
    return {c.label.name: [c.key, *c.others] for block in blocks for c in block.choices}


def test_with_no_prefer_every_open_choice_is_named():
    assert asked(COILS, load=2) == {"size": ["2", "3"], "coil": ["24", "110", "230"]}


@pytest.mark.parametrize("prefer", ["low size", "low size, low coil", "low size, high coil"])
def test_a_bare_prefer_decides_only_where_margins_differ(prefer):
    assert list(asked(f"{COILS}prefer {prefer}", load=2)) == ["coil"]


@pytest.mark.parametrize("values", [{"supply": 110}, {"coil": 24}])
def test_a_rule_or_a_pick_settles_a_choice(values):
    assert asked(f"{COILS}prefer low size", **values) == {}


def test_only_options_of_the_same_price_are_level():
    assert asked('choose paint from "paints.csv"\nprefer low paint.price') == {
        "paint": ["red", "blue"]
    }


def test_an_option_that_needs_a_worse_part_is_not_level():
    rules = f"{COILS}offer large_coil when coil == 230: size == 3\nprefer low size"
    assert asked(rules) == {"coil": ["24", "110"]}


def test_two_priced_choices_that_only_change_together():
    rules = 'choose plug from "plugs.csv"\nchoose cord from "cords.csv"\n'
    rules += "offer fits: plug.region == cord.region\nprefer low plug.price + cord.price"
    assert asked(rules) == {"plug": ["A", "C"], "cord": ["short", "long"]}


def test_a_derived_choice_is_never_asked_for():
    rules = 'choose side one of "L", "R"\nchoose thread one of "L", "R"\nderive thread = side'
    assert asked(rules) == {"side": ["L", "R"]}


def test_a_collection_is_asked_for_if_a_member_could_be_replaced():
    assert asked(f"{EXTRAS}prefer low supply.price") == {}
    assert (
        asked(f"{RACK}rule ins: sum(cards.points) >= 32\nprefer low sum(cards.price)", supply="P1")
        == {}
    )
    pads = 'choose pads any from "pads.csv"\nrule grips: sum(pads.grip) >= 1\n'
    assert list(asked(f"{pads}prefer low sum(pads.price)")) == ["pads"]


def test_where_the_budget_cannot_tell_every_choice_is_asked_for(monkeypatch):
    def spent(*arguments):
        raise configurator.LimitError.one("time-budget", "Time ran out.")

    monkeypatch.setattr(module, "ties", spent)
    assert asked(f"{COILS}prefer low size", coil=24) == {"size": ["1"]}


@pytest.mark.parametrize("name", configurator.shipped())
def test_a_runner_up_that_loses_only_on_catalog_order_is_asked_about(name):
    product = configurator.load(name)
    labels, tried = Labels(product.describe()), 0
    for example in model_of(product).examples:
        refused = any(each.kind == "error" for each in example.expectations)
        parts = [] if refused else product.select(example.given).valid[:2]
        if len(parts) == 2:
            both = product.compare(*(part.part_number for part in parts), example.given)
            choice, level, _ = both.terms[-1].name.partition(", in catalog order")
            found = [c.label.name for b in module.undecided(labels, parts[0]) for c in b.choices]
            assert choice in found or not level, example.name
            tried += 1
    assert tried


def test_the_terminal_and_the_sheet_say_so():
    # The brake is made for three voltages, and a 56C motor takes one frame.
    out = run("select kebco power=1hp motor_frame=56C", columns=120).out
    assert "Chosen only by catalog order: voltage=120 (or 230, 460). Pick before" in out
    assert "catalog order" not in run("select kebco power=1hp motor_frame=56C voltage=230").out
    brakes = configurator.load("kebco")
    sheet = selection_printout(brakes, brakes.select({"power": 1, "motor_frame": "56C"}))
    assert "Supply voltage 120 (or 230, 460)" in sheet
