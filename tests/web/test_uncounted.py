"""Parts that are too many to count, over HTTP and on the page."""

import pytest
from playwright.sync_api import expect

import configurator
from tests.solving.searching import ROOMY, unproved, write_two_caps
from tests.web.browsing import button, shows
from tests.web.serving import client_for, serving
from tests.web.test_openapi import check


@pytest.fixture(scope="module")
def bike(tmp_path_factory):
    return write_two_caps(tmp_path_factory.mktemp("bike"))


def test_null_counts_and_an_unproved_order_are_as_described(bike):
    with client_for(bike) as client, unproved():
        document = client.get("/openapi.json").json()
        path = next(path for path in document["paths"] if path.endswith("/select"))
        reply = client.post(path.replace("{id}", "bike"), json={"values": ROOMY, "detail": True})
    check(document, path, reply)
    answer = reply.json()
    assert (answer["counts"]["valid"], answer["ranked"]) == (None, False)
    assert answer["counts"]["at_least"]["valid"] >= len(answer["valid"]) == 20


def test_the_page_shows_the_best_part_and_turns_its_pages(page, bike):
    valid = configurator.load(bike).select(ROOMY).valid
    with serving(bike) as address:
        page.goto(address)
        page.get_by_label("budget").fill("7000")
        page.get_by_label("heaviest").fill("2500")
        shows(page, valid[0].part_number)
        expect(page.locator("#lists button.valid")).to_have_text("Valid 21+")
        button(page, "Next").click()
        expect(page.locator("#lists .identity button").first).to_have_text(valid[10].part_number)
