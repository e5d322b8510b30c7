import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest

import configurator
from configurator.explain.records import Curve, Reason
from configurator.present import figures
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
    assert "Best part: M-plain" in text
    assert "Load torque 160 N.m Shaft speed 1000 rpm Picked Finish plain" in text
    assert re.search(r"Torque capacity pass [^%]*\+25%", text)
    assert "200 N.m >= 160 N.m" in text
    assert "Not checked: Bore (give Shaft diameter)" in text
    assert re.search(r"Rejected 1, by rule.* -38% S-plain", text)
    assert f"Revision {hoist.revision}" in text


def test_warnings_are_shown():
    assert "Warning: It is loud above 1400 rpm." in selected({"load": 10, "speed": 1450})


def test_the_working_is_in_the_units_asked_for():
    # 200 N.m is 1770 lbf.in, or 147.5 lbf.ft.
    assert re.search(r"Rated torque (1770 lbf.in|148 lbf.ft)", selected({"load": 160}, "imperial"))


def test_a_page_says_how_many_there_are():
    assert "Valid, best first 2 to 3 of 5" in selected({"load": 1}, limit=2, offset=1)
    assert "5 L-sealed" in selected({"load": 1}, limit=None)


def test_nothing_fits():
    result = hoist.select({"load": 500})
    text = selected({"load": 500})
    assert "No part is valid" in text
    assert "Best part" not in text
    assert result.conflict.message in text
    assert re.search(r"What would work Load torque ≤ (400|399) N.m gives L-plain", text)
    assert re.search(r"Nearest .* L-plain .* -20%", text)


def test_a_part_to_consult_on_is_never_called_valid():
    text = selected({"load": 10, "speed": 2000})
    assert "No part is valid" in text and "is not confirmed: consult the factory" in text
    assert "Torque capacity UNKNOWN" in text
    assert "At 2000 rpm: no rating" in text


@pytest.mark.parametrize(
    ("number", "words"),
    [
        ("M-plain", "M-plain is valid on the rules checked"),
        ("M-plain", "Load torque 160 N.m - 200 N.m Torque capacity above"),
        ("S-plain", "S-plain is rejected"),
        ("S-plain", "The smallest change that is valid Size M gives M-plain"),
        ("S-sealed", "S-sealed is not offered"),
        ("nonsense", "nonsense is not offered"),
    ],
)
def test_a_part_sheet(number, words):
    assert words in Reading(part_printout(hoist, hoist.explain(number, {"load": 160}))).text


def test_a_broken_pick_stands_among_the_verdicts():
    part = hoist.explain("M-plain", {"load": 160, "size": "L"})
    assert "Pick FAIL size M is not the L" in Reading(part_printout(hoist, part)).text


@pytest.mark.parametrize("other", ["L-plain", "nonsense"])
def test_a_comparison(other):
    comparison = hoist.compare("M-plain", other, {"load": 160})
    text = Reading(part_printout(hoist, comparison)).text
    assert comparison.message.replace("`", "").replace(" ", "") in text.replace(" ", "")
    assert "Rated torque 200 N.m" in text
    assert re.search(f"{other} is (valid|not offered) .*Rule Verdict Finding", text)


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
    carried = re.sub(r' src="data:image/[\w+]+;base64,[\w+/=]+"', "", sheet)
    assert Reading(carried).attributes.isdisjoint({"src", "href", "style"})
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
    shown = figures.margin(
        Reason("torque", "passed" if margin > 0 else "failed", "", margin=margin)
    )
    bar = margin_bar(shown.share, shown.tone)[1]
    assert (float(bar.get("x")), float(bar.get("width"))) == span
