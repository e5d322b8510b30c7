"""Notices and broken `require`s on the page."""

import pytest
from playwright.sync_api import expect

from configurator import Notice, loads
from configurator.present.notices import flag, section
from configurator.present.paragraphs import Labels
from configurator.web.views import ROOM, as_json
from tests.noticing import notice
from tests.web.serving import serving

WHY = "The lift must be less than the beam's height. " + "Measure to the underside. " * 12 + "End."
RULES = f"""\
input lift: m "Height of lift"
input beam: m optional "Height of the beam"
input load: kg = 1 kg "Load"
input peak: kg optional "Peak"
require lift "{WHY}": lift < beam
choose chain one of 3 m, 6 m
rule long_enough: chain >= lift
rule light: max(load, peak) <= 100 kg
"""


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    path = tmp_path_factory.mktemp("products") / "lift.rules"
    path.write_text(RULES)
    with serving(path) as address:
        yield address


def answer_with(page, notices):
    def amend(route):
        reply = route.fetch()
        if not reply.ok or route.request.post_data_json["of"] == "looks":
            return route.fulfill(response=reply)
        labels = Labels(loads(RULES).describe())
        more = as_json([*flag(notices), *section(notices, ROOM, labels)])
        return route.fulfill(json=reply.json() | {"blocks": reply.json()["blocks"] + more})

    page.route("**/view", amend)


def test_a_clean_answer_has_no_notices(page, site):
    page.goto(f"{site}#v.lift=2")
    expect(page.locator(".badge")).to_contain_text("is valid")
    expect(page.locator("#results")).not_to_contain_text("otice")


def test_a_rule_that_is_checked_in_part_says_so(page, site):
    page.goto(f"{site}#v.lift=2")
    expect(page.locator(".caution")).to_have_text("Checked only in part: Light (give Peak)")


def test_a_notice_is_text_and_leads_to_its_field_and_goes_with_its_answer(page, site):
    message = "`beam` (Height of the beam) is <img src=x onerror=alert(1)>"
    answer_with(page, [notice(), Notice("idle-input", message, name="beam")])
    page.goto(f"{site}#v.lift=2")
    card = page.locator("#notices")
    expect(card).to_contain_text("odd-cellHeight of the beam is <img src=x onerror=alert(1)>")
    expect(card).to_contain_text("Write it plainly.bodies.csv, line 3 · odd-cell")
    page.get_by_role("button", name="2 notices").click()
    expect(page.locator("#notices-title")).to_be_focused()
    card.get_by_role("button", name="Height of the beam").click()
    expect(page.locator("#input-beam")).to_be_focused()
    page.locator("#input-beam").fill("2 kg")
    expect(card).to_be_empty()


def test_many_notices_are_folded_by_kind(page, site):
    rows = [notice(line=line) for line in range(10, 400)]
    answer_with(page, [*rows, *(notice(f"kind-{n}", n) for n in range(1, 7))])
    page.goto(f"{site}#v.lift=2")
    expect(page.locator("#notices > .card > .note:has(> p)")).to_have_count(4)
    page.get_by_text("And 3 more:").click()
    expect(page.get_by_text("· kind-6")).to_be_visible()
    page.get_by_text("389 more like it").click()
    expect(page.get_by_text("And 289 more.")).to_be_visible()


def test_a_broken_require_is_shown_whole_at_each_input_at_fault(page, site):
    page.goto(f"{site}#v.lift=5&v.beam=4&v.load=2")
    for name in ("lift", "beam"):
        expect(page.locator(f"#input-{name}")).to_have_attribute("aria-invalid", "true")
        expect(page.locator(f"#input-{name}-note")).to_have_text(WHY)
    expect(page.locator("#input-load")).to_have_attribute("aria-invalid", "false")
    expect(page.locator("#summary")).to_contain_text(WHY)
    page.locator("#input-beam").fill("6")
    expect(page.locator("#input-lift")).to_have_attribute("aria-invalid", "false")
