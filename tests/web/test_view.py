"""One view: what it says shows in the terminal, on the printout and on the page."""

import re
from typing import get_args

import pytest

import configurator
from configurator.cli.terminal.screen import Screen
from configurator.cli.views import answers
from configurator.present import blocks, part, selection
from configurator.present.printout import part_printout, selection_printout
from configurator.web.app import STATIC
from configurator.web.bodies import ViewQuestion
from configurator.web.views import view_of
from tests.present.products import HOIST, first_example
from tests.web.serving import client_for

VALUES = {"load": 160}


def test_what_is_added_to_a_parts_details_shows_in_every_medium(monkeypatch, capsys):
    def details(labels, one, room):
        yield blocks.Facts([blocks.Fact(blocks.Span("Lead time"), "6 weeks")])

    for module in (part, selection):
        monkeypatch.setattr(module, "details", details)
    hoist = configurator.load(HOIST)
    result, explained = hoist.select(VALUES), hoist.explain("M-plain", VALUES)
    answers.one_screen(Screen(), hoist.describe(), result, "hoist")
    answers.one_part(Screen(), hoist.describe(), explained)
    assert capsys.readouterr().out.count("Lead time  6 weeks") == 2
    for printout in (selection_printout(hoist, result), part_printout(hoist, explained)):
        assert "<dt>Lead time</dt><dd>6 weeks</dd>" in printout
    question = ViewQuestion(of="explain", part_number="M-plain", values=VALUES)
    assert "6 weeks" in str(view_of(hoist, question, 10).to_dict())


def test_the_page_draws_every_kind_of_block():
    drawings = (
        (STATIC / "results/view.js").read_text(encoding="utf-8").partition("const DRAWINGS")[2]
    )
    drawn = set(re.findall(r"^  ([A-Z]\w+)", drawings, re.MULTILINE))
    assert drawn == {kind.__name__ for kind in get_args(blocks.Block)}


@pytest.mark.parametrize("of", ["select", "explain"])
def test_a_view_names_no_folder(of, tmp_path):
    rules = tmp_path / "private" / "hoist.rules"
    rules.parent.mkdir()
    rules.write_text("input load: kg\nchoose size one of 1 kg, 2 kg\nrule lifts: size >= load\n")
    with client_for(rules) as client:
        body = {"of": of, "part_number": "2 kg", "values": {"load": 2}}
        reply = client.post("/products/hoist/view", json=body)
    assert reply.status_code == 200 and "private" not in reply.text
    assert ("hoist.rules, line 3" in reply.text) == (of == "explain")


def test_a_view_of_one_part_needs_its_number():
    product, values = first_example("magnum")
    with pytest.raises(configurator.InputError, match="needs a `part_number`"):
        view_of(product, ViewQuestion(of="validate", values=values), 10)
