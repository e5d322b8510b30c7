"""A fault stops only a rule that reads its column, which names every cell and what to paste."""

import re

import pytest

import configurator
from configurator import LoadError
from tests.catalog.sheets import load, numbers, refusal
from tests.catalog.test_cells import table


@pytest.fixture
def product(tmp_path):
    def product(sheet, rule, settings=()):
        lines = "".join(f"    {line}\n" for line in settings)
        (tmp_path / "t.csv").write_text(sheet, encoding="utf-8")
        catalog = f"tables:\n  t:\n    file: t.csv\n{lines}"
        (tmp_path / "c.yaml").write_text(catalog, encoding="utf-8")
        (tmp_path / "p.rules").write_text(f'catalog "c.yaml"\nchoose p from t\nrule r: {rule}\n')
        return configurator.load(tmp_path / "p.rules")

    return product


def valid(product):
    return [part.part_number for part in product.select({}).valid]


def errors(product, *arguments):
    with pytest.raises(LoadError) as caught:
        product(*arguments)
    return caught.value.errors


def pasted(error, word):
    return re.search(rf"`({word}: [^`]*)`", error.help)[1]


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("y (mm)", "ask"),
        ("y (mm)", "5 kg"),
        ("y", '"1,250"'),
        ("y (1/min)", "900"),
        ("y (in)", "8-Mar"),
    ],
)
def test_a_fault_stops_only_a_rule_that_reads_it(product, title, cell):
    sheet = f"k,x (mm),{title}\nA,1,{cell}\nB,5,7\n"
    assert valid(product(sheet, "p.x > 2 mm")) == ["B"]
    assert "`y`" in errors(product, sheet, "p.y == p.y")[0].message


def test_a_fault_in_the_key_stops_a_choice():
    assert refusal(load("k,x\n1/2,1\n8-Mar,2").keyed).code == "date-cell"


@pytest.mark.parametrize("title", ["x (W)", "x"])
def test_one_run_names_every_cell(product, title):
    cells = [f"w{n}" if n % 2 else f"{n} W" for n in range(60)]
    sheet = f"k,{title}\n" + "".join(f"P{n},{cell}\n" for n, cell in enumerate(cells))
    said = " ".join(error.message for error in errors(product, sheet, "p.x > 1 W"))
    assert re.findall(r"\bB([0-9]+)", said) == [str(n + 2) for n in range(1, 60, 2)]


@pytest.mark.parametrize(
    ("cells", "end"),
    [(["ask"] * 500, "and 460 more."), ([f"w{n}" for n in range(500)], "and more.")],
)
def test_no_more_than_a_screenful_is_named(cells, end):
    faults = table("x (W)", "|".join(["1", *cells])).column("x").faults
    assert len(re.findall(r"\bB[0-9]+", " ".join(fault.message for fault in faults))) == 40
    assert faults[-1].message.endswith(end)


def test_long_advice_is_given_once():
    first, second = table("x (W)", "1|ask|call").column("x").faults
    assert "unknown: [ask, call]" in first.help
    assert second.help == "The advice for B3 covers this."


def test_faults_of_several_kinds_are_named_together():
    faults = table("x (in)", "1|8-Mar|ask|5 kg").column("x").faults
    assert [fault.code for fault in faults] == ["date-cell", "bad-cell", "wrong-dimension"]


ODD = [
    "9, 15",
    "[tbc]",
    "a: b",
    "#1 choice",
    '5" - 6"',
    "it's",
    "“ask”",
    "a`b",
    "x\\y",
    "*?",
    "a\nb",
]


@pytest.mark.parametrize("title", ["x (W)", "x"])
@pytest.mark.parametrize("settings", [[], ["unknown: [later]"]])
def test_the_advice_on_unknown_cells_works_when_pasted(product, title, settings):
    cells = ["1 W", *ODD, "later", "9 W"]
    quoted = (cell.replace('"', '""') for cell in cells)
    sheet = f"k,{title}\n" + "".join(f'P{n},"{cell}"\n' for n, cell in enumerate(quoted))
    advice = pasted(errors(product, sheet, "p.x > 2 W", settings)[0], "unknown")
    assert valid(product(sheet, "p.x > 2 W", [advice])) == [f"P{len(cells) - 1}"]


@pytest.mark.parametrize(
    ("sheet", "rule", "word"),
    [
        ("k,x (1/min)\nA,900\nB,1800", "p.x > 1000 rpm", "columns"),
        ("k,x (×1000 1/min)\nA,0.9\nB,1.8", "p.x > 1000 rpm", "columns"),
        ('k,x\nA,900\nB,"1,800"', "p.x > 1000", "decimal"),
        ("k,x (in)\nA,1/4\nB,8-Mar", "p.x > 0.3 in", "dates"),
    ],
)
def test_other_advice_works_when_pasted(product, sheet, rule, word):
    advice = pasted(errors(product, sheet, rule)[0], word)
    assert valid(product(sheet, rule, [advice])) == ["B"]


def test_advice_adds_to_the_columns_that_are_there(product):
    sheet, settings = "k,x (1/min)\nA,900\nB,1800", ["columns:", "  k: text"]
    advice = pasted(errors(product, sheet, "p.x > 1000 rpm", settings)[0], "x")
    assert valid(product(sheet, "p.x > 1000 rpm", [*settings, f"  {advice}"])) == ["B"]


def test_the_advice_on_a_column_of_yes_and_no_works_when_pasted():
    types = "columns: {x: boolean}"
    advice = pasted(table("x", "yes|option, 2", types).column("x").faults[0], "unknown")
    assert table("x", "yes|option, 2", f"{types}, {advice}").column("x").faults == ()


def test_bare_numbers_among_values_are_named_with_the_unit_for_the_title(product):
    (error,) = errors(product, "k,x\nA,3\nB,5 kW\nC,4\nD,0\n", "p.x > 1 W")
    assert re.findall(r"\bB[0-9]", error.message) == ["B2", "B4"]
    assert "`(kW)`" in error.help
    assert numbers(load("k,x (kW)\nA,3\nB,5 kW"), "x") == [3, 5]
