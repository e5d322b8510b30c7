"""The page's lists, errors and files, as the service gives them."""

import re

import pytest

from configurator.present import sifting
from tests.present.products import SHOWN, shown_copy
from tests.web.serving import client_for, codes, edit

LOAD = {"values": {"load": 90}}  # all five parts are valid


@pytest.fixture(scope="module")
def client():
    with client_for(SHOWN) as client:
        yield client


def listed(client, **body):
    reply = client.post("/products/hoist/view", json={"of": "list", **body})
    *said, parts = reply.json()["blocks"][0]["blocks"]
    return parts, " ".join(line["words"][0] for line in said)


def numbers(client, **body):
    return " ".join(part["part_number"] for part in listed(client, **body)[0]["parts"])


# S costs 310, L 455 and M 480.50, and sealing adds 14.50. The ratings are 100, 200 and 400 N.m.
@pytest.mark.parametrize(
    ("sieve", "expected"),
    [
        ({}, "S-plain M-plain M-sealed L-plain L-sealed"),
        ({"sort": "price"}, "S-plain L-plain L-sealed M-plain M-sealed"),
        ({"sort": "-price"}, "M-sealed M-plain L-sealed L-plain S-plain"),
        ({"sort": "-margin.torque"}, "L-plain L-sealed M-plain M-sealed S-plain"),
        ({"limits": {"price": [455, 480.5]}}, "M-plain L-plain L-sealed"),
        ({"limits": {"margin.torque": [100, 200]}}, "M-plain M-sealed"),
        ({"limits": {"value.rating": [None, 100]}}, "S-plain"),
        ({"limits": {"figure.size.bore": [30, None]}, "text": "SEALED"}, "M-sealed L-sealed"),
        ({"text": "cranes plain"}, "L-plain"),
    ],
)
def test_a_list_is_sorted_and_filtered(client, sieve, expected):
    assert numbers(client, **LOAD, sieve=sieve) == expected


def test_a_limit_is_in_the_unit_shown(client):
    sieve = {"limits": {"figure.size.bore": [1, 1.5]}}  # 25.4 to 38.1 mm
    assert numbers(client, **LOAD, sieve=sieve, units="imperial") == "M-plain M-sealed"


def test_a_sorted_list_has_pages_and_keeps_its_ranks(client):
    parts, _ = listed(client, **LOAD, sieve={"sort": "price"}, offset=2, limit=2)
    assert [(p["rank"], p["part_number"]) for p in parts["parts"]] == [
        (5, "L-sealed"),
        (2, "M-plain"),
    ]
    assert parts["more"]


def test_the_range_is_listed_with_no_input_and_narrowed_by_picks(client):
    body = {"status": "offered", "values": {"finish": "sealed"}, "sieve": {"sort": "price"}}
    parts, _ = listed(client, **body)
    cells = [[cell["text"] for cell in part["cells"]] for part in parts["parts"]]
    assert cells == [["469.50 EUR", "40 mm"], ["495.00 EUR", "30 mm"]]


def test_an_unknown_price_sorts_last_and_is_within_no_limit(tmp_path):
    rules = shown_copy(tmp_path)
    edit(rules.with_name("sizes.csv"), "20,310", "20,")
    with client_for(rules) as client:
        for sort in ("price", "-price"):
            assert numbers(client, **LOAD, sieve={"sort": sort}).endswith("S-plain")
        assert "S-plain" not in numbers(client, **LOAD, sieve={"limits": {"price": [None, 9999]}})


def test_a_list_that_is_sifted_only_in_part_says_so(client, monkeypatch):
    assert listed(client, **LOAD, sieve={"text": "zinc"})[1] == "No part in this list matches."
    monkeypatch.setattr(sifting, "MOST_SIFTED", 12)
    monkeypatch.setattr(sifting, "_LEAST_SIFTED", 1)
    assert "among the first 3 in this list" in listed(client, **LOAD, sieve={"text": "cranes"})[1]
    assert "the rest were not looked at" in listed(client, **LOAD, sieve={"sort": "price"})[1]


def test_five_parts_are_too_many_to_compare(client):
    body = {"of": "compare", "part_numbers": ["S-plain"] * 5, **LOAD}
    assert codes(client.post("/products/hoist/view", json=body), 422) == ["bad-field"]


@pytest.mark.parametrize(("typed", "words"), [("3 mm", "at least 12.7 mm"), ("3 kg", "in `mm`")])
def test_an_error_is_worded_in_the_units_shown(client, typed, words):
    body = {"values": {"load": 1, "shaft": typed}, "units": "metric"}
    (error,) = client.post("/products/hoist/view", json=body).json()["errors"]
    assert words in error["help"]
    assert not re.search(r"\bin\)|`in`| in\.", error["message"] + error["help"])


def test_a_limit_in_other_units_is_rounded_to_its_safe_side():
    with client_for("magnum") as client:  # 3 psi is 0.206843 bar
        body = {"values": {"air": "0.1 bar"}, "units": "metric"}
        error = client.post("/products/magnum/view", json=body).json()["errors"][0]
    assert error["help"] == "Give a number (bar), at least 0.2069 bar."


def test_a_requirement_is_worded_in_the_units_asked_for(tmp_path):
    rules = shown_copy(tmp_path)
    edit(rules, "report rating", 'report rating\nrequire slim "{shaft} is stout.": shaft < 1 in')
    with client_for(rules) as client:
        body = {"values": {"load": 1, "shaft": 2}, "units": "metric"}
        (error,) = client.post("/products/hoist/view", json=body).json()["errors"]
    assert error["message"] == "50.8 mm is stout."


def test_only_the_files_that_the_looks_name_are_served(tmp_path):
    rules = shown_copy(tmp_path)
    pictures = rules.with_name("pictures")
    (pictures / "private.svg").write_text("<svg/>")
    (pictures / "load.svg").rename(tmp_path / "outside.svg")
    (pictures / "load.svg").symlink_to(tmp_path / "outside.svg")
    edit(rules.with_name("sizes.csv"), "For cranes,,", "For cranes,../outside.svg,hoist.rules")
    with client_for(rules, token="s3cret") as client:
        assert codes(client.get("/products/hoist/files/medium.pdf"), 401) == ["unauthorized"]
        client.headers["Authorization"] = "Bearer s3cret"
        logo = client.get("/products/hoist/files/pictures/logo.svg")
        assert logo.content == (pictures / "logo.svg").read_bytes()
        assert logo.headers["content-type"] == "image/svg+xml"
        assert logo.headers["content-security-policy"].endswith("sandbox")
        sheet = client.get("/products/hoist/files/medium.pdf")
        assert sheet.headers["content-type"] == "application/pdf"
        unserved = ["hoist.rules", "pictures/private.svg", "pictures/load.svg", "..%2Foutside.svg"]
        for path in unserved:
            assert codes(client.get(f"/products/hoist/files/{path}"), 404) == ["unknown-file"]
        looks = client.post("/products/hoist/view", json={"of": "looks"})
    assert "outside" not in looks.text and str(tmp_path) not in looks.text
    assert looks.json()["blocks"]["groups"][0]["diagram"] is None


def test_the_pages_policy_is_as_wide_as_the_looks_need(client):
    policy = client.get("/").headers["content-security-policy"]
    assert policy.endswith("frame-ancestors 'self' https://shop.example.com")
    assert "img-src 'self' data:;" in policy and "form-action https: http:;" in policy
