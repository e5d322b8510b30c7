"""A page with looks: its form, its lists, and the way to a quote."""

import json
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, unquote

import pytest
from playwright.sync_api import expect

import configurator
from tests.present.products import MARKED_UP, SHOWN, shown_copy
from tests.web.browsing import assert_accessible, button, lists, shows, tab_to
from tests.web.serving import edit, eventually, serving

READY = "v.load=160&v.finish=sealed"
MANUAL = Path(__file__).parents[2] / "docs" / "page.md"
LOADED = "image => image.complete && image.naturalWidth > 0"


class Host(BaseHTTPRequestHandler):
    """Another site: it shows `server.page`, and keeps what is posted to it."""

    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(self.server.page.encode())

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.posted = parse_qs(body.decode())
        self.server.page = "Thank you"
        self.do_GET()

    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def host():
    with ThreadingHTTPServer(("127.0.0.1", 0), Host) as server:
        server.origin = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module")
def site(browser, host, tmp_path_factory):
    rules = shown_copy(tmp_path_factory.mktemp("products"))
    edit(rules.with_name("hoist.looks.yaml"), "https://shop.example.com", host.origin)
    rules.with_name("marked.rules").write_text(MARKED_UP)
    with serving(rules, rules.with_name("marked.rules")) as address:
        yield address


def test_the_maker_the_product_and_the_groups(page, site):
    page.goto(site)
    expect(page.get_by_role("link", name="Example Lifting")).to_be_visible()
    expect(page.locator(".top")).to_have_css("border-top-color", "rgb(11, 107, 87)")
    expect(page.locator("#hero")).to_contain_text("A spring-set brake for chain hoists.")
    expect(page.locator("footer")).to_contain_text("Our terms of sale apply.")
    group = page.get_by_role("group", name="The load")
    expect(group).to_contain_text("Take both at the brake's shaft.")
    expect(group.get_by_label("Load torque")).to_have_accessible_description(
        re.compile("must hold")
    )
    for picture in (".logo", "#picture img", ".diagram", "#choice-size img >> nth=0"):
        eventually(lambda picture=picture: page.locator(picture).evaluate(LOADED))
    expect(page.get_by_label("Shaft diameter")).to_be_hidden()
    button(page, "Fill in an example").click()
    shows(page, "M-plain")
    expect(page.get_by_label("Load torque")).to_have_value("160")
    expect(page.locator("#part .about")).to_contain_text("The workhorse")
    expect(page.locator("#part .large")).to_have_attribute("src", re.compile("medium.svg$"))
    link = page.get_by_role("link", name="Datasheet for M-plain").get_attribute("href")
    assert page.request.get(f"{site}/{link}").body().startswith(b"%PDF")


def test_the_range_is_browsed_sorted_filtered_and_compared(page, site):
    page.goto(site)
    lists(page, "S-plain", "M-plain", "M-sealed", "L-plain", "L-sealed")
    expect(page.locator("#results")).not_to_contain_text(re.compile("valid", re.I))
    button(page, "Price").click()
    lists(page, "S-plain", "L-plain", "L-sealed", "M-plain", "M-sealed")
    for number in ("S-plain", "L-plain", "L-sealed", "M-plain"):
        page.get_by_label(f"Compare {number}").check()
    expect(page.get_by_label("Compare M-sealed")).to_be_disabled()
    prices = page.locator(".compared tr", has_text="Price").locator("td")
    expect(prices).to_have_text(["310.00 EUR", "455.00 EUR", "469.50 EUR", "480.50 EUR"])
    button(page, "Filter").click()
    page.get_by_label("Price: at most").fill("460")
    lists(page, "S-plain", "L-plain")
    assert_accessible(page)
    page.get_by_label("Search this list").press_sequentially("zinc")
    expect(page.locator("#lists")).to_contain_text("No part in this list matches.")
    page.get_by_label("Load torque").fill("160")
    verdicts = page.locator(".compared tr", has_text="Verdict").locator("td")
    expect(verdicts).to_have_text(["rejected", "valid", "valid", "valid"])
    button(page, "Remove S-plain").click()
    expect(verdicts).to_have_count(3)


def test_a_column_means_the_same_in_every_row(page, site):
    # M is tightest on its torque, and L on its bore.
    page.goto(f"{site}#v.load=190&v.shaft=25mm&v.finish=plain")
    headings = ["Price", "Largest bore", "Torque capacity", "Bore"]
    expect(page.locator("#lists th.figure")).to_have_text(headings)
    cells = ["480.50 EUR", "30 mm", "+5.3%", "+20%", "455.00 EUR", "40 mm", "+111%", "+60%"]
    expect(page.locator("#lists td.figure")).to_have_text(cells)


def test_an_error_is_in_the_unit_beside_its_field(page, site):
    page.goto(f"{site}#units=metric&v.load=160&v.shaft=3mm")
    message = "This cannot be 3mm. Give a number (mm), at least 12.7 mm."
    expect(page.locator("#input-shaft-note")).to_have_text(message)


def test_back_undoes_a_step_at_a_time(page, site):
    page.goto(site)
    page.get_by_label("Load torque").press_sequentially("160", delay=150)
    shows(page, "M-plain")
    page.get_by_role("radio", name="sealed").check()
    shows(page, "M-sealed")
    button(page, "L-sealed").click()
    shows(page, "L-sealed")
    for number in ("M-sealed", "M-plain"):
        page.go_back()
        shows(page, number)
    page.go_back()
    expect(page.get_by_label("Load torque")).to_have_value("")
    assert page.url.startswith(site)


def test_by_keyboard_from_an_open_choice_to_the_downloads(page, site):
    def press(target):
        tab_to(page, target)
        page.keyboard.press("Enter")

    page.goto(f"{site}#v.load=160&step=order")
    expect(page.locator(".readiness")).to_have_text("Not yet ready to order")
    expect(button(page, "Download the quote")).to_have_count(0)
    assert_accessible(page)
    press(button(page, "Finish: sealed"))
    expect(page.locator(".readiness")).to_have_text("Ready to order")
    expect(page.locator(".bill tbody tr").last).to_have_text("SEAL Seal kit27.25 EUR14.50 EUR")
    press(button(page, "Get a quote"))
    expect(page.locator("#order-title")).to_be_focused()
    with page.expect_download() as quote:
        press(button(page, "Download the quote"))
    replay = configurator.load(SHOWN).replay(json.loads(quote.value.path().read_text()))
    assert (replay.verdict.part_number, bool(replay), replay.rules_changed) == (
        "M-sealed",
        True,
        False,
    )
    assert replay.quote.price == configurator.Quantity(495.0, "EUR")
    with page.expect_download() as sheet:
        press(button(page, "Download the sheet"))
    assert sheet.value.suggested_filename == "hoist-M-sealed.html"
    assert "Example Lifting" in sheet.value.path().read_text("utf-8")
    page.get_by_label("Load torque").fill("900")
    expect(page.locator(".order")).to_have_count(0)


def test_a_quote_is_sent_by_mail_or_to_the_address(page, site, host):
    page.set_viewport_size({"width": 340, "height": 700})
    page.goto(f"{site}#{READY}&step=order&compare=M-sealed&compare=L-plain&compare=S-plain")
    mail = unquote(page.get_by_role("link", name="Send by mail").get_attribute("href"))
    assert mail.startswith("mailto:sales@example.com?subject=Quote: M-sealed&body=")
    assert "Price: 495.00 EUR" in mail
    expect(page.locator(".compared")).to_be_visible()
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
    with page.expect_popup() as sent:
        page.get_by_role("button", name="Send to 127.0.0.1").click()
    expect(sent.value.locator("body")).to_have_text("Thank you")
    posted = json.loads(host.posted["quote"][0])
    assert posted == json.loads(mail.partition("Quote:\r\n")[2])
    assert (posted["part_number"], posted["status"]) == ("M-sealed", "valid")


def test_only_a_valid_part_is_ready_to_order(page, site):
    page.goto(f"{site}#{READY}&v.speed=2000")
    button(page, "Ask the factory").click()
    expect(page.locator(".order")).to_contain_text("This part is not confirmed.")
    expect(page.locator(".readiness")).to_have_count(0)
    page.goto(f"{site}#v.load=900&part=M-plain&step=order")
    expect(page.locator("#part:not([aria-busy]) .badge")).to_have_text("is rejected")
    expect(page.locator(".readiness, .order")).to_have_count(0)
    assert_accessible(page)


def framed(page, site, host, product):
    """The manual's host page, which here also keeps what it hears."""
    sample = re.search(r"(?s)```html\n(.*?)```", MANUAL.read_text("utf-8"))[1]
    sample = sample.replace(
        "https://sizing.example.com/#product=hoist", f"{site}/#product={product}"
    )
    listener = "<script>heard = []; addEventListener('message', e => heard.push(e.data))</script>"
    host.page = f"{listener}<style>iframe {{ width: 100% }}</style>{sample}"
    page.goto(host.origin)
    return page.frame_locator("iframe")


def test_an_allowed_host_gives_values_and_hears_the_rest(page, site, host):
    def last(kind):
        return page.evaluate("kind => heard.findLast(each => each.type === kind)", kind) or {}

    frame = framed(page, site, host, "hoist")
    shows(frame, "M-plain")
    eventually(lambda: last("selection").get("part_number") == "M-plain")
    assert (last("selection")["ready"], last("selection")["values"]) == (False, {"load": "160 N.m"})
    button(frame, "Finish: sealed").click()
    button(frame, "Get a quote").click()
    button(frame, "Add to my order").click()
    eventually(lambda: last("quote"))
    assert (last("quote")["quote"]["part_number"], last("selection")["ready"]) == ("M-sealed", True)
    fits = "() => Math.abs(innerHeight - document.body.scrollHeight) <= 1 && innerHeight > 600"
    eventually(lambda: page.frames[1].evaluate(fits))
    frame.get_by_label("Load torque").fill("heavy")
    eventually(lambda: last("selection")["part_number"] is None)


def test_a_host_that_the_product_does_not_allow_is_neither_told_nor_heeded(page, site, host):
    frame = framed(page, site, host, "marked")
    expect(frame.locator("#part:not([aria-busy]) .number")).to_be_visible()
    page.evaluate("frames[0].postMessage({type: 'values', values: {load: 7}}, '*')")
    page.wait_for_timeout(400)
    expect(frame.locator("#input-load")).to_have_value("")
    assert page.evaluate("heard") == []


def test_pictures_under_a_token_and_an_edit_of_the_looks(page, tmp_path):
    rules = shown_copy(tmp_path)
    with serving(rules, "--reload", "--token", "s3cret") as site:
        page.goto(f"{site}#{READY}")
        page.get_by_label("Access token").fill("s3cret")
        page.keyboard.press("Enter")
        eventually(lambda: page.locator(".logo").evaluate(LOADED))
        with page.expect_download() as sheet:
            page.get_by_role("link", name="Datasheet for M-sealed").click()
        assert sheet.value.path().read_bytes().startswith(b"%PDF")
        revision = page.locator("#revision").text_content()
        edit(rules.with_name("hoist.looks.yaml"), "Example Lifting", "Other Lifting")
        expect(page.locator("#maker")).to_have_text("Other Lifting")
        edit(rules.with_name("hoist.looks.yaml"), "Largest bore", "Widest shaft")
        expect(page.locator("#part")).to_contain_text("Widest shaft")
        expect(page.locator("#revision")).to_have_text(revision)
