import re

import pytest
from playwright.sync_api import expect

from configurator.web.app import STATIC
from tests.present.products import HOIST, MARKED_UP, MARKUP
from tests.web.browsing import SHOWN_NUMBER, shows, tab_to
from tests.web.serving import WIDE, copy_of_hoist, edit, serving

VALID = "#part:not([aria-busy]) .verdict.valid"


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("products")
    rows = "".join(f"K{n},{n}\n" for n in range(100_000))
    files = {
        "marked.rules": MARKED_UP,
        "wide.rules": WIDE,
        "many.rules": "".join(f'choose c{n} one of "a", "b"\n' for n in range(268)),
        "long.rules": 'input least: number = 500\nchoose item from "long.csv"\n'
        "rule enough: item.size >= least",
        "long.csv": f"key,size\n{rows}",
    }
    for name, text in files.items():
        (folder / name).write_text(text)
    with serving(HOIST, *folder.glob("*.rules")) as address:
        yield address


def load(page):
    return page.get_by_label("Load torque")


def test_results_follow_the_typing(page, site):
    page.goto(site)
    expect(page.locator("#summary")).to_contain_text("Enter Load torque.")
    load(page).press_sequentially("160")
    shows(page, "M-plain")
    expect(page.locator("#part .check")).to_contain_text("+25%")
    expect(page.locator("#part .caution")).to_contain_text("Bore (give Shaft diameter)")
    ranked = page.locator("#lists .identity button")
    expect(ranked).to_have_text(["M-plain", "M-sealed", "L-plain", "L-sealed"])
    assert page.locator("img.plot").evaluate("async i => (await i.decode(), i.naturalWidth)") > 0
    page.get_by_role("button", name="Rejected 1").click()
    expect(page.locator("#lists .reasons")).to_contain_text("short of 160 N.m")


def test_a_bad_value_is_flagged_beside_its_field_and_takes_the_results_away(page, site):
    page.goto(f"{site}#v.load=160")
    shows(page, "M-plain")
    load(page).fill("160 kg")
    expect(load(page)).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#input-load-note")).to_contain_text("kg")
    expect(page.locator("#results")).not_to_contain_text("M-plain")


def test_an_outdated_result_never_looks_current_and_a_late_reply_is_discarded(page, site):
    # The reply for 300 is held back after it has arrived, where no abort can cancel it.
    page.add_init_script("""
      const real = fetch;
      window.fetch = async (path, options) => {
        const response = await real(path, { ...options, signal: null });
        if (options.body?.includes('"300"')) await new Promise((go) => (window.release = go));
        return response;
      };""")
    page.goto(f"{site}#v.load=160")
    shows(page, "M-plain")
    busy_at_once = load(page).evaluate("""field => {
      field.value = "300";
      field.dispatchEvent(new Event("input"));
      return document.querySelectorAll(".region[aria-busy][inert]").length;
    }""")
    assert busy_at_once == page.locator(".region").count() == 5
    expect(page.locator(".badge")).to_be_hidden()
    while not page.evaluate("Boolean(window.release)"):
        page.wait_for_timeout(50)
    load(page).fill("50")
    shows(page, "S-plain")
    page.evaluate("release()")
    page.wait_for_timeout(500)
    shows(page, "S-plain")
    expect(page.get_by_role("button", name="Valid 5")).to_be_visible()


@pytest.mark.parametrize("fault", ["offline", "budget"])
def test_no_answer_is_not_a_verdict(page, site, fault):
    page.goto(f"{site}#v.load=160")
    shows(page, "M-plain")
    spent = {"errors": [{"code": "time-budget", "message": "Time ran out.", "help": ""}]}
    page.route(
        "**/view",
        lambda route: (
            route.abort() if fault == "offline" else route.fulfill(status=400, json=spent)
        ),
    )
    load(page).fill("300")
    expect(page.locator("#summary .headline")).to_have_text("No answer")
    expect(page.locator("#results")).not_to_contain_text(re.compile("M-plain|No part is valid"))
    page.unroute("**/view")
    page.get_by_role("button", name="Try again").click()
    shows(page, "L-plain")


def test_options_grey_out_with_the_reason(page, site):
    page.goto(f"{site}#v.load=160")
    expect(page.get_by_role("radio", name="S", exact=True)).to_be_disabled()
    expect(page.locator("#choice-size-note")).to_have_text("S: ruled out by Torque capacity")
    page.get_by_role("radio", name="sealed").check()
    shows(page, "M-sealed")
    expect(page.locator("#choice-size-note")).to_have_text("S: not offered in this combination")


def test_a_suggestion_applies_on_a_click_and_back_undoes_it(page, site):
    page.goto(f"{site}#v.load=160&v.size=S")
    expect(page.locator("#summary .headline")).to_have_text("No part is valid")
    page.get_by_role("button", name="dropping the pick of Size").click()
    expect(page.locator(VALID)).to_contain_text("M-plain")
    page.go_back()
    expect(page.get_by_role("radio", name="S", exact=True)).to_be_checked()
    expect(page.locator(VALID)).to_have_count(0)


def test_off_the_curve_is_consult(page, site):
    page.goto(f"{site}#v.load=160&v.speed=2000")
    expect(page.locator(".badge")).to_have_text("is not confirmed: consult the factory")
    expect(page.get_by_role("button", name="Valid 0")).to_be_visible()


def test_a_part_number_is_decoded_and_then_judged(page, site):
    def look_up(number):
        page.get_by_label("Have a part number?").fill(number)
        page.keyboard.press("Enter")

    page.goto(site)
    look_up("Q-plain")
    expect(page.locator("#part")).to_contain_text("is not a part number")
    look_up("s-PLAIN")
    shows(page, "S-plain")
    expect(page.locator(".badge")).to_contain_text("not checked")
    load(page).fill("160")
    expect(page.locator(".badge")).to_have_text("is rejected")
    page.locator("#part").get_by_role("button", name="M-plain").click()
    expect(page.locator(VALID)).to_contain_text("M-plain")


def test_a_bare_number_means_the_unit_beside_it_and_the_address_restores_it(page, site):
    page.goto(f"{site}#v.load=160")
    page.get_by_label("Imperial").check()
    expect(load(page)).to_have_value("160 N.m")
    expect(page.locator("#input-shaft-unit")).to_have_text("in")
    page.get_by_label("Shaft diameter").fill("1 1/4")  # 31.75 mm, too large for M
    page.get_by_role("radio", name="sealed").check()
    shows(page, "L-sealed")
    other = page.context.new_page()
    other.goto(page.url)
    shows(other, "L-sealed")
    expect(other.get_by_label("Shaft diameter")).to_have_value("1 1/4")
    expect(other.locator("#part .specs").last).to_contain_text("lbf")
    other.get_by_label("Metric").check()
    expect(other.get_by_label("Shaft diameter")).to_have_value("1 1/4 in")
    expect(other.locator("#input-shaft-note")).to_have_text("Read as 31.75 mm")


def test_an_address_with_a_name_or_product_that_is_gone_says_so(page, site):
    page.goto(f"{site}#v.load=160&v.bore=35")
    page.get_by_role("button", name="Remove it").click()
    shows(page, "M-plain")
    page.goto(f"{site}#product=gone")
    expect(page.locator("#trouble")).to_contain_text("No product gone is served here.")
    expect(page.locator("#results")).to_be_hidden()
    page.get_by_label("Product", exact=True).select_option("hoist")
    expect(load(page)).to_have_value("")


def test_the_sheet_opens_with_its_style(page, site):
    page.goto(f"{site}#v.load=160")
    with page.expect_popup() as opened:
        page.get_by_role("button", name="Selection sheet").click()
    expect(opened.value.locator(".verdict h2 .part")).to_have_text("M-plain")
    expect(opened.value.locator(".verdict h2 .part")).to_have_css("font-weight", "700")


def test_by_keyboard_alone(page, site):
    page.goto(site)
    tab_to(page, load(page))
    page.keyboard.type("160")
    expect(page.locator("#choice-size-note")).not_to_be_empty()
    tab_to(page, page.locator("#choice-size :checked"))
    for key in ("M", "L"):
        page.keyboard.press("ArrowRight")
        expect(page.locator("#choice-size [checked]")).to_have_value(key)
    shows(page, "L-plain")
    tab_to(page, page.get_by_role("button", name="Rejected"))
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Rejected", pressed=True)).to_be_focused()


@pytest.mark.parametrize("state", ["v.load=160", "v.load=900", "product=many", "product=marked"])
def test_a_phone_never_scrolls_sideways(page, site, state):
    page.set_viewport_size({"width": 340, "height": 700})
    page.goto(f"{site}#{state}")
    expect(page.locator(SHOWN_NUMBER)).to_be_visible()
    page.evaluate("document.querySelectorAll('details').forEach(each => (each.open = true))")
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
    page.get_by_role("link", name="See results").click()
    expect(page.locator("#results .card").first).to_be_in_viewport()


def test_catalog_text_stays_text(page, site):
    page.goto(f"{site}#product=marked")
    shows(page, MARKUP)
    expect(page.locator("h1#title")).to_have_text(MARKUP)
    page.get_by_role("button", name="Rejected").click()
    expect(page.locator("#lists .identity button")).to_have_text("<b>")
    expect(page.locator("img[src=x]")).to_have_count(0)


def test_no_script_turns_text_into_markup():
    scripts = "".join(path.read_text(encoding="utf-8") for path in STATIC.rglob("*.js"))
    assert "textContent" in scripts
    assert not re.search(r"(inner|outer|Adjacent)HTML|document\.write|DOMParser|eval\(", scripts)


def test_a_count_past_2_to_the_53_is_intact(page, site):
    page.goto(f"{site}#product=wide")
    expect(page.locator("#range")).to_contain_text(f"{3**40:,}")
    page.get_by_role("button", name="Next").click()
    expect(page.locator("#lists .pager")).to_contain_text(f"11 to 20 of {3**40:,}")


def test_a_choice_of_100_000_options(page, site):
    page.goto(f"{site}#product=long")
    expect(page.locator("#choice-item-note")).to_contain_text("99,800 more options")
    expect(page.locator("#choice-item option").nth(1)).to_have_text("K500")
    page.get_by_placeholder("Search 100,000 options").fill("k9876")
    expect(page.locator("#choice-item option")).to_have_count(12)
    page.locator("#choice-item").select_option("K98765")
    shows(page, "K98765")


def test_268_choices(page, site):
    page.goto(f"{site}#product=many")
    page.get_by_label("Find a choice").fill("c267")
    expect(page.locator(".choice:visible")).to_have_count(1)
    page.get_by_role("radio", name="b", exact=True).check()
    shows(page, "a-" * 267 + "b")
    expect(page.locator(".tabs")).to_contain_text(f"{2**267:,}")


def test_with_a_token_and_edits_good_and_broken(page, tmp_path):
    def sign_in(token):
        page.get_by_label("Access token").fill(token)
        page.keyboard.press("Enter")

    rules = copy_of_hoist(tmp_path)
    with serving(rules, "--reload", "--token", "s3cret") as site:
        page.goto(f"{site}#v.load=160")
        sign_in("wrong")
        expect(page.locator("#token-error")).to_have_text("That token was not accepted.")
        sign_in("s3cret")
        shows(page, "M-plain")
        assert "s3cret" not in page.url
        edit(rules, "rating >= load", "ratng >= 2 * load")
        expect(page.locator("#reload-errors")).to_contain_text("hoist.rules:13")
        shows(page, "M-plain")
        load(page).focus()
        edit(rules, "ratng", "rating")
        shows(page, "L-plain")
        expect(page.locator("#reload-errors")).to_be_empty()
        expect(load(page)).to_be_focused()
