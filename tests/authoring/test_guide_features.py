"""`check`, `diff` and the revision, for collections, lists, functions, ranges and prices."""

import pytest

from configurator.authoring.diff.compare import compare
from configurator.authoring.draft import Draft
from configurator.authoring.lint.run import review
from configurator.support.files import MemoryFiles
from tests.api.guides import FILES

RULES = """\
input loads: list of (name: text, size: mA above 0 mA)
input fluid from "fluids.csv" = "water"
input travel: mm above 0 mm
choose supply from "supplies.csv"
choose cards up to 3 from "modules.csv"
choose stroke from 10 mm to 30 mm step 10 mm
derive stroke = ceil(travel, 10 mm)
let spare(draw: mA): mA = supply.current - draw
let each = loads.size * 2
rule power: spare(sum(cards.current)) >= sum(each)
warn heavy when fluid.density > 900 kg/m^3: "Heavy."
item "{supply}" at supply.price
item "C-{cards.code}" at cards.price
price bill + 5 USD
example "One card"
    given loads = lamp | 20 mA, travel = 15, cards = DI16
    expect valid "P1-DI16-20"
"""


def draft(rules=RULES, **files):
    return Draft.load("p.rules", MemoryFiles(FILES | {"p.rules": rules} | files))


@pytest.mark.parametrize(
    ("added", "said"),
    [
        ("", []),
        ("offer few: count(cards) <= 2", []),
        ("offer slim: all(cards.current < 300 mA)", ["No offered part has cards `AO4`"]),
        ("let half(x: mm) = x / 2", ["The function `half` changes no answer."]),
        ("let thrice = loads.size * 3", ["The value `thrice` changes no answer."]),
        ('input a: list of (b: mm, c: mm)\nwarn w when sum(a.b) > 0: "x"', ["The column `c` of"]),
        ("rule some: count(cards) <= 3", ["Rule `some` can never fail"]),
    ],
)
def test_findings(added, said):
    result = review(draft(RULES + added))
    assert result.unfinished == []
    assert len(result.findings) == len(said)
    assert all(f.message.startswith(s) for f, s in zip(result.findings, said, strict=True))


def test_a_price_that_does_not_read_the_bill_leaves_nothing_unused():
    assert review(draft(RULES.replace("bill + 5 USD", "5 USD"))).findings == []


@pytest.mark.parametrize(
    ("file", "old", "new", "statements", "cells", "answers"),
    [
        ("modules.csv", "109.41", "109.42", [], [("DI16", "price")], ["price of best", "price of"]),
        ("modules.csv", "41,A", "41,Z", [], [("DI16", "code")], ["items of best", "items of"]),
        ("fluids.csv", "998", "898", [], [("water", "density")], ["warnings"]),
        ("p.rules", "+ 5 USD", "+ 6 USD", ["price"], [], ["price of best", "price of"]),
        ("p.rules", "up to 3", "up to 2", ["choose"], [], []),
        ("p.rules", "at cards.price", "quantity 1 at cards.price", ["item"], [], []),
        ("p.rules", "(travel, 10", "(travel, 20", ["derive"], [], []),
        ("p.rules", "above 0 mA", "from 0 mA", ["input"], [], []),
    ],
)
def test_an_edit_shows_in_the_revision_and_in_diff(file, old, new, statements, cells, answers):
    before = draft()
    changes = compare(before, draft(**{file: (FILES.get(file) or RULES).replace(old, new)}))
    assert changes.revisions[0] != changes.revisions[1]
    assert [change.keyword for change in changes.statements] == statements
    assert [(change.row, change.column) for change in changes.cells] == cells
    found = [d.what for change in changes.answers.changed for d in change.differences]
    assert [what.removesuffix(" P1-DI16-20") for what in found] == answers


def test_a_row_is_dead_only_if_no_choice_from_its_table_has_it():
    rules = """\
catalog "c.yaml"
choose small from pulleys
choose large from pulleys
offer sizes: small <= 100 mm and 100 mm < large <= 200 mm
"""
    catalog = "tables: {pulleys: {columns: {pitch: mm}, rows: [[100], [200], [300]]}}"
    assert [
        each.message.split(":")[0] for each in review(draft(rules, **{"c.yaml": catalog})).findings
    ] == [
        "No offered part has small `300`",
        "No offered part has large `300`",
    ]
