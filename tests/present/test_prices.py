"""Prices, the bill and the looks, in the terminal and on the sheet."""

import base64
import re

import pytest

import configurator
from configurator.present.colours import palette
from configurator.present.printout import part_printout, selection_printout
from tests.cli.running import run
from tests.present.products import MARKUP, SHOWN, shown_copy
from tests.present.test_printouts import Reading
from tests.web.serving import edit

SEALED = "load=160 finish=sealed"  # 480.50 + 2 x 7.25 = 495.00


def words(command):
    return " ".join(run(command, columns=120).out.split())


@pytest.fixture
def rules(tmp_path, monkeypatch):
    path = shown_copy(tmp_path)
    monkeypatch.chdir(path.parent)
    return path


@pytest.mark.parametrize(
    "command",
    [
        f"select hoist.rules {SEALED}",
        f"validate hoist.rules M-sealed {SEALED}",
        f"explain hoist.rules M-sealed {SEALED}",
        "decode hoist.rules M-sealed",
    ],
)
def test_the_terminal_shows_the_bill(rules, command):
    lines = "1 x B-M 480.50 EUR 480.50 EUR Brake 2 x SEAL 7.25 EUR 14.50 EUR Seal kit"
    assert f"{lines} Price: 495.00 EUR" in words(command)


def test_a_list_and_a_comparison_have_prices(rules):
    assert "2 L-sealed 469.50 EUR" in words(f"select hoist.rules {SEALED}")
    compared = words("explain hoist.rules M-plain load=160 --versus L-plain")
    assert "Price 480.50 EUR 455.00 EUR" in compared


def test_a_discount_shows_the_sum_and_the_price(rules):
    edit(rules, "report rating", "report rating\nprice bill * 90%")
    assert "Sum of the lines: 495.00 EUR Price: 445.50 EUR" in words(f"select hoist.rules {SEALED}")


def test_an_unknown_price_is_never_a_number(rules):
    edit(rules.with_name("sizes.csv"), "480.50", "")
    out = words(f"select hoist.rules {SEALED}")
    assert "1 x B-M unknown unknown Brake" in out and "Price: unknown" in out


def test_a_quote_says_that_its_price_has_changed(rules):
    run(f"validate hoist.rules M-sealed {SEALED} --save-quote q.json")
    edit(rules.with_name("sizes.csv"), "480.50", "1500")
    out = words("validate hoist.rules --quote q.json")
    assert "The price has changed: it was 495.00 EUR, and is now 1,514.50 EUR." in out


def test_the_sheet_has_the_bill_and_the_looks():
    hoist = configurator.load(SHOWN)
    values = {"load": 160, "finish": "sealed"}
    explained = hoist.explain("M-sealed", values)
    for sheet in (selection_printout(hoist, hoist.select(values)), part_printout(hoist, explained)):
        text = Reading(sheet).text
        assert "SEAL Seal kit 2 7.25 EUR 14.50 EUR Price: 495.00 EUR" in text
        assert "Example Lifting" in text and text.endswith("Our terms of sale apply.")
        assert "The workhorse Largest bore 30 mm" in text
        assert 'fill="#0b6b57"' in sheet and str(SHOWN.parent) not in sheet
        carried = [base64.b64decode(each) for each in re.findall(r'base64,([^"]*)', sheet)]
        pictures = SHOWN.with_name("pictures")
        assert carried == [(pictures / name).read_bytes() for name in ("logo.svg", "medium.svg")]


def test_the_looks_stay_text_and_a_refused_link_is_left_out(rules):
    edit(rules.with_name("hoist.looks.yaml"), "Example Lifting", f'"{MARKUP}"')
    edit(rules.with_name("sizes.csv"), "https://www.example.com/s.pdf", "javascript:go()")
    hoist = configurator.load(rules)
    sheet = part_printout(hoist, hoist.explain("S-plain", {"load": 1}))
    assert MARKUP in Reading(sheet).text and "onerror" not in Reading(sheet).attributes
    assert re.findall('href="(.*?)"', sheet) == ["https://www.example.com/hoist-brakes.pdf"]


def test_a_hyperlink_cell_gives_its_address(rules):
    cell = '"=HYPERLINK(""https://example.com/a.pdf"",""Sheet"")"'
    edit(rules.with_name("sizes.csv"), "medium.pdf", cell)
    hoist = configurator.load(rules)
    sheet = part_printout(hoist, hoist.explain("M-plain", {"load": 1}))
    assert re.findall('href="(.*?)"', sheet) == ["https://example.com/a.pdf"]


def test_two_values_with_one_label_are_told_apart(rules):
    edit(rules, "report rating", 'let peak: N.m "Rated torque" = size.slow\nreport rating, peak')
    out = words("select hoist.rules load=160")
    assert "Rated torque (rating) 200 N.m" in out and "Rated torque (peak) 240 N.m" in out


def test_a_light_colour_is_darkened_for_text():
    # Against white, #666666 has a contrast of 5.74, and the step before it, #6b6b6b, of 5.33.
    assert palette("#0b3d91")["brand"] == "#0b3d91"
    assert palette("#ffffff") | {"brand-dark": ""} == {
        "accent": "#ffffff",
        "brand": "#666666",
        "brand-dark": "",
        "brand-tint": "#ffffff",
    }
