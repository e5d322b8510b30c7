import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

import configurator
from configurator.explain.records import Curve, Reason
from configurator.present.printout import part_printout, selection_printout
from configurator.present.printout.pictures import margin_bar, plot_file, rating_plot
from tests.present.products import HOIST, MARKED_UP, MARKUP, first_example

hoist = configurator.load(HOIST)
PASSED = [Reason("torque", "passed", "")]


class Reading(HTMLParser):
    """A sheet's tags, and its words with one space between any two pieces."""

    def __init__(self, document):
        super().__init__()
        self.tags, self.attributes, self._pieces = set(), set(), []
        self.feed(re.sub(r"<style>.*?</style>", "", document, flags=re.S))
        self.text = " ".join(" ".join(self._pieces).split())

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attrs)

    def handle_data(self, data):
        self._pieces.append(data)


def selected(values, units=None, **page):
    return Reading(selection_printout(hoist, hoist.select(values, units=units), **page)).text


def test_a_selection_has_inputs_verdicts_working_and_revision():
    text = selected({"load": 160, "finish": "plain"})
    assert "Best valid part M-plain" in text
    assert "Load torque 160 N.m Shaft speed 1000 rpm Finish plain (picked)" in text
    assert re.search(r"Torque capacity Pass [^%]*\+25%", text)
    assert "200 N.m >= 160 N.m" in text
    assert "Not checked. Bore needs “Shaft diameter”." in text
    assert re.search(r"Why parts were rejected .* S-plain .* −38%", text)
    assert f"Revision {hoist.revision}" in text


def test_warnings_are_shown():
    assert "Warning. It is loud above 1400 rpm." in selected({"load": 10, "speed": 1450})


def test_the_working_is_in_the_units_asked_for():
    # 200 N.m is 1770 lbf.in, or 147.5 lbf.ft.
    assert re.search(
        r"Rated torque (1770 lbf.in|147.5 lbf.ft)", selected({"load": 160}, "imperial")
    )


def test_a_page_says_how_many_there_are():
    assert "Valid parts, best first: 2 to 3 of 5" in selected({"load": 1}, limit=2, offset=1)
    assert "5 L-sealed" in selected({"load": 1}, limit=None)


def test_nothing_fits():
    result = hoist.select({"load": 500})
    text = selected({"load": 500})
    assert "No part is valid" in text
    assert "Best valid part" not in text
    assert result.conflict.message in text
    assert re.search(r"What would work load ≤ (400|399) N.m gives L-plain", text)
    assert re.search(r"Nearest misses .* L-plain .* −20%", text)


def test_a_part_to_consult_on_is_never_called_valid():
    text = selected({"load": 10, "speed": 2000})
    assert "Consult the factory No part is valid" in text
    assert "Torque capacity Unknown" in text
    assert "At 2000 rpm: no rating" in text


@pytest.mark.parametrize(
    ("number", "words"),
    [
        ("M-plain", "Valid for this application M-plain"),
        ("M-plain", "Load torque 160 N.m no limit found 200 N.m Torque capacity"),
        ("S-plain", "Rejected for this application S-plain"),
        ("S-plain", "The nearest valid part is M-plain : Size M."),
        ("S-sealed", "Not offered S-sealed"),
        ("nonsense", "Not offered nonsense"),
    ],
)
def test_a_part_sheet(number, words):
    assert words in Reading(part_printout(hoist, hoist.explain(number, {"load": 160}))).text


def test_a_broken_pick_stands_among_the_verdicts():
    part = hoist.explain("M-plain", {"load": 160, "size": "L"})
    assert "Pick Fail size M is not the L" in Reading(part_printout(hoist, part)).text


@pytest.mark.parametrize("other", ["L-plain", "nonsense"])
def test_a_comparison(other):
    comparison = hoist.compare("M-plain", other, {"load": 160})
    text = Reading(part_printout(hoist, comparison)).text
    assert comparison.message in text
    assert "Rated torque 200 N.m" in text
    assert f"Verdicts on {other}" in text


def test_users_text_stays_text():
    product = configurator.loads(MARKED_UP)
    for sheet in (
        selection_printout(product, product.select()),
        part_printout(product, product.explain(f"{MARKUP}\x00\u202e\ud800")),
    ):
        reading = Reading(sheet.encode().decode())
        assert MARKUP in reading.text
        assert reading.tags.isdisjoint({"img", "script"})
        assert not re.search("[\x00\u202e]", sheet)


@pytest.mark.parametrize("name", configurator.shipped())
def test_a_sheet_needs_nothing_else_and_names_no_folder(name):
    product, values = first_example(name)
    sheet = selection_printout(product, product.select(values))
    assert Reading(sheet).attributes.isdisjoint({"src", "href", "style"})
    assert not re.search(r"url\(|@import|[/\\]\w+\.rules", sheet)
    assert ".rules, line " in sheet


def curve(points, x, y, required):
    return Curve("torque", "speed", "rpm", "rating", "N.m", points, x, y, required)


def test_the_duty_point_stands_where_the_numbers_put_it():
    plot = rating_plot(curve(((500, 240), (1500, 160)), 750, 220, 180), PASSED)
    line = [map(float, spot.split(",")) for spot in plot.find("polyline").get("points").split()]
    (left, top), (right, bottom) = line
    duty = plot.find("circle[@class='duty']")
    assert (float(duty.get("cx")) - left) / (right - left) == pytest.approx(0.25, abs=1e-3)
    assert (float(duty.get("cy")) - top) / (bottom - top) == pytest.approx(0.75, abs=1e-3)
    assert top < bottom


def test_no_line_crosses_an_unknown_rating():
    plot = rating_plot(curve(((1, 1), (2, 2), (3, None), (4, 4), (5, 5)), 3, None, 2), PASSED)
    assert [len(line.get("points").split()) for line in plot.findall("polyline")] == [2, 2]


@pytest.mark.parametrize("n", [0.0, -40.0, 1e-320, 1e-12, 1e299, 1.7e308, None])
def test_any_numbers_can_be_plotted(n):
    svg = plot_file(curve(((n or 0.0, n), (n or 0.0, n)), n, n, n), PASSED)
    assert len(ElementTree.fromstring(svg)) > 4
    assert not re.search(r"\b(nan|inf)\b", svg)


@pytest.mark.parametrize(("margin", "span"), [(0.5, (40, 20)), (-0.25, (30, 10)), (9, (40, 40))])
def test_a_margin_bar_runs_from_the_middle(margin, span):
    bar = margin_bar(Reason("torque", "passed", "", margin=margin))[1]
    assert (float(bar.get("x")), float(bar.get("width"))) == span
