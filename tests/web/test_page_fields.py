"""The fields for lists, rows, conditional inputs, collections and ranges; and the shop."""

import re
import socket
import subprocess
import sys
from pathlib import Path

import httpx
import pytest
from playwright.sync_api import expect

from tests.api.guides import FILES
from tests.web.browsing import assert_accessible, button, shows
from tests.web.serving import eventually, serving

SHOP = Path(__file__).parents[2] / "examples" / "shop" / "shop.py"
RULES = {
    "axis.rules": """
input moves: list of (time: s above 0 s "Time", reach: mm "Reach") "Moves"
input fluid from "fluids.csv" = "water" "Fluid"
input outdoors: boolean = false "Outdoors"
input wind: m/s "Wind" when outdoors
choose stroke from 50 mm to 3000 mm step 10 mm "Stroke"
choose cable from 1 m to 20 m step 0.5 m "Cable"
derive stroke = ceil(sum(moves.reach), 10 mm)
rule sway "Sway": cable >= wind * 1 s
rule light "Density": fluid.density <= 1000 kg/m^3
prefer low cable
""",
    "rack.rules": """
input points: integer = 0 "Points"
choose cards up to 3 from "modules.csv" "Cards"
choose extras any from "extras.csv" "Extras"
rule enough "Enough points": sum(cards.points when cards.kind == "input") >= points
rule quiet "Quiet": not (extras has "fan")
part_number "{cards}/{extras.code}"
prefer low sum(cards.price), low count(extras)
""",
    "many.rules": "".join(f'choose c{n} one of "a", "b"\n' for n in range(268))
    + 'offer paired: c1 == c0\nchoose size from 1 to 2 step 1\nchoose item from "long.csv"',
    "long.csv": "key\n" + "".join(f"K{n}\n" for n in range(300)),
}


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("products")
    for name, text in (FILES | RULES).items():
        (folder / name).write_text(text)
    with serving(*sorted(folder.glob("*.rules"))) as address:
        yield address


def test_a_list_is_a_grid_and_a_derived_choice_is_not_asked_for(page, site):
    def fill(row, time, reach):
        page.get_by_label(f"Moves, row {row}: Time").fill(time)
        page.get_by_label(f"Moves, row {row}: Reach").fill(reach)

    page.goto(f"{site}#product=axis")
    fill(1, "1", "95")
    shows(page, "100-1")
    expect(page.locator("#choices .label")).to_have_text(["Cable"])
    button(page, "Add a row to Moves").click()
    expect(page.get_by_label("Moves, row 2: Time")).to_be_focused()
    fill(2, "0", "2 in")
    expect(page.locator("#input-moves-note")).to_contain_text("Row 2")
    assert_accessible(page)
    fill(2, "2", "2 in")  # 95 + 50.8 mm
    shows(page, "150-1")
    page.get_by_label("Imperial").check()
    expect(page.get_by_label("Moves, row 1: Reach")).to_have_value("95 mm")
    fill(2, "2", "10")  # 95 + 254 mm
    shows(page, "350-1")
    page.reload()
    button(page, "Remove row 1 of Moves").click()
    shows(page, "260-1")


def test_a_row_is_a_menu_and_a_conditional_input_shows_where_it_is_asked(page, site):
    page.goto(f"{site}#product=axis&v.moves=1|100")
    shows(page, "100-1")
    expect(page.get_by_label("Wind")).to_be_hidden()
    page.get_by_label("Outdoors").select_option("true")
    expect(page.locator("#summary")).to_contain_text("Enter Wind.")
    page.get_by_label("Wind").fill("4.2")
    shows(page, "100-4.5")
    page.get_by_label("Outdoors").select_option("false")
    shows(page, "100-1")
    expect(page.get_by_label("Wind")).to_be_hidden()
    expect(page.locator("#notices")).to_be_empty()
    page.get_by_label("Fluid").select_option("slurry")
    expect(page.locator(".badge")).to_contain_text("consult the factory")


def test_a_range_is_a_field_with_its_limits(page, site):
    page.goto(f"{site}#product=axis&v.moves=1|100")
    cable = page.get_by_role("textbox", name="Cable")
    expect(cable).to_have_accessible_description("1 to 20 m, in steps of 0.5 m")
    cable.fill("7.5")
    shows(page, "100-7.5")
    cable.fill("7.3")
    expect(cable).to_have_attribute("aria-invalid", "true")


def test_a_collection_is_steppers_or_checkboxes(page, site):
    # DI16 costs 109.41, and DI32 189.99.
    page.goto(f"{site}#product=rack&v.points=32")
    shows(page, "DI32/")
    expect(page.get_by_label("Extras: fan")).to_be_disabled()
    expect(page.locator("#choice-extras-note")).to_have_text("fan: ruled out by Quiet")
    page.get_by_label("Extras: cover").check()
    button(page, "Cards: DI32, one fewer").click()
    shows(page, "2xDI16/K")
    button(page, "Cards: AO4, one more").click()
    shows(page, "2xDI16+AO4/K")
    assert_accessible(page)
    page.get_by_label("Only these").first.check()
    expect(page.locator("#summary .headline")).to_have_text("No part is valid")
    page.get_by_label("Cards: DI16", exact=True).fill("2")
    shows(page, "2xDI16+AO4/K")
    page.reload()
    expect(page.get_by_label("Cards: DI16", exact=True)).to_have_value("2")
    expect(page.get_by_label("Only these").first).to_be_checked()


def test_many_choices_are_folded_searched_and_told_open_from_settled(page, site):
    shown = page.locator(".choice:visible .label")
    page.goto(f"{site}#product=many&v.c0=b")
    expect(shown).to_have_text([f"C{n}" for n in range(2, 10)])
    expect(page.locator("#part .undecided")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollHeight") < 2000
    page.get_by_label("Settled 1").check()
    expect(shown).to_have_text(["C1"])
    page.get_by_label("Find a choice").fill("sunroof")
    expect(page.locator("#choices")).to_contain_text("No choice matches “sunroof”.")
    page.get_by_label("Find a choice").fill("item")
    page.get_by_placeholder("Search 300 options").fill("Z9")
    expect(page.locator("#choice-item-note")).to_have_text("No option matches “Z9”.")
    button(page, "Keep all as they are shown").click()
    expect(page.locator(".readiness")).to_have_text("Ready to order")


@pytest.fixture
def shop():
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]

    def listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with subprocess.Popen([sys.executable, SHOP, str(port)]) as server:
        try:
            eventually(listening, 60)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.terminate()


def test_the_shop_checks_a_quote_again(page, shop):
    best = "R8-C10-PA2/DI16+DI32+DO32+AI8"  # worked out in the rule file's first example
    page.goto(shop)
    frame = page.frame_locator("iframe")
    expect(frame.get_by_label("Digital inputs", exact=True)).to_have_value("16")
    button(page, "Use my saved project").click()
    expect(page.locator("#selection")).to_have_text(f"Selected: {best}")
    button(frame, "Get a quote").click()
    with page.expect_request(re.compile("basket")) as sent:
        button(frame, "Add to my order").click()
    expect(page.locator("#basket")).to_have_text(f"In your basket: {best}, $1,913.20")
    quote = sent.value.post_data_json
    edits = {
        409: {"price": {"value": 1.0, "unit": "USD"}},
        422: {"values": quote["values"] | {"digital_in": "41"}},  # 50 with spares, and 48 fitted
    }
    with httpx.Client(trust_env=False) as client:
        for status, edit in edits.items():
            assert client.post(f"{shop}/basket", json=quote | edit).status_code == status
        assert client.post(f"{shop}/basket", json={"format": 1}).status_code == 422
