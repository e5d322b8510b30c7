"""Ratings across the top: `across` and `cells`."""

import pytest

import configurator
from tests.catalog.sheets import inline, load, numbers, ods, refusal, texts, xls, xlsx

SETTINGS = "columns: {pitch: mm}, across: {speed: rpm}, cells: {power: kW}"
ROWS = [["pitch (mm)", 720, 960, 1440], [100, 1.1, 1.4, 2], [125, 1.6, None, 2.9]]
CSV = "pitch (mm),720,960,1440\n100,1.1,1.4,2\n125,1.6,,2.9\n"
LISTS = "[[pitch (mm), 720, 960, 1440], [100, 1.1, 1.4, 2], [125, 1.6, -, 2.9]]"
MAPPINGS = "[{pitch: 100, 720: 1.1, 960: 1.4, 1440: 2}, {pitch: 125, 720: 1.6, 1440: 2.9}]"
FORMS = {
    "csv": lambda: load(CSV, SETTINGS),
    "xlsx": lambda: load(xlsx(ROWS), SETTINGS),
    "xls": lambda: load(xls(ROWS), SETTINGS),
    "ods": lambda: load(ods(ROWS), SETTINGS),
    "lists": lambda: inline(f"{{{SETTINGS}, rows: {LISTS}}}"),
    "mappings": lambda: inline(f"{{{SETTINGS}, rows: {MAPPINGS}}}"),
    "under a caption": lambda: load(f"Ratings of one belt\n\n{CSV}\nNote: at 180°\n", SETTINGS),
    "two rows of titles": lambda: load(
        "Pitch (mm),Power (kW) at speed (rpm),,\n" + CSV.replace("pitch (mm)", ""), SETTINGS
    ),
    "units in titles": lambda: load(
        CSV.replace("720,960,1440", "720 rpm,960 (rpm),n = 1440"), SETTINGS
    ),
    "a row of units": lambda: load(
        "pitch,720,960,1440\nmm,W,kW,W\n100,1100,1.4,2000\n125,1600,,2900\n", SETTINGS
    ),
    "a factor": lambda: load(
        "pitch,720 (×100 W),960 (×100 W),1440 (×100 W)\n100,11,14,20\n125,16,,29\n", SETTINGS
    ),
    "an empty corner": lambda: load(
        CSV.replace("pitch (mm)", ""), f"{SETTINGS}, rename: {{A: pitch}}"
    ),
    "a corner for both": lambda: load(
        CSV.replace("pitch (mm),720,960,1440", "Pitch (mm) \\ n (rev/s),12,16,24"), SETTINGS
    ),
    "transposed": lambda: load(
        "pitch,100,125\n720,1.1,1.6\n960,1.4,\n1440,2,2.9\n", f"{SETTINGS}, transposed: true"
    ),
    "decimal commas": lambda: load(CSV.replace(",", ";").replace(".", ","), SETTINGS),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_cell_becomes_a_row(form):
    table = FORMS[form]().checked()
    assert numbers(table, "pitch") == [100, 100, 100, 125, 125, 125]
    assert numbers(table, "speed") == [720, 960, 1440] * 2
    assert numbers(table, "power") == [1.1, 1.4, 2, 1.6, None, 2.9]
    assert table.keyed()[1] == ["100", "125"]
    assert not table.notices


def test_titles_may_be_texts_or_ranges():
    table = load("seal,oil,Water (A)\nNBR,yes,no\n", "across: {fluid: text}, cells: {ok: boolean}")
    assert texts(table, "fluid") == ["oil", "Water (A)"]
    assert table.column("ok").values.tolist() == [1, 0]
    table = load("n,1-1.2,≥ 1.3\n720,0,0.2\n", "across: {ratio: range}, cells: {extra: kW}")
    assert numbers(table, "ratio_min") == [1, 1.3]


def test_titles_that_share_a_name_are_still_values():
    table = load("oil,-10,10\nA,5,2\n", "across: {heat: °C}, cells: {factor: number}")
    assert numbers(table, "heat") == [-10, 10]


def test_a_choice_is_named_by_as_many_columns_as_it_takes():
    settings = "columns: {section: text, pitch: mm}, across: {n: rpm}, cells: {p: kW}"
    assert load("section,pitch,7,9\nA,90,1,2\nB,90,3,4\n", settings).keyed()[1] == ["A", "B"]
    assert load("section,pitch,7,9\nA,90,1,2\nA,95,3,4\n", settings).keyed()[1] == ["A-90", "A-95"]


def test_messages_name_the_printed_cell():
    error = refusal(load, CSV.replace("2.9", "ask"), SETTINGS)
    assert error.message.startswith("Cell D3 (`power`) holds `ask`")
    faults = load(CSV.replace("1440", "Weight"), SETTINGS).column("speed").faults
    assert [(one.message[:17], one.place.line) for one in faults] == [("Cell D1 (`speed`)", 1)]
    error = refusal(inline, f"{{{SETTINGS}, rows: {LISTS.replace('2.9', 'ask')}}}")
    assert error.message.startswith("Row 3 of `t` (`power`) holds `ask`")
    assert error.place.length == 3


@pytest.mark.parametrize(
    ("sheet", "settings", "words"),
    [
        (CSV, "across: {speed: rpm}", "cells: {power: kW}"),
        (CSV, "cells: {power: kW}", "across: {speed: rpm}"),
        (CSV, "across: {a: rpm, b: rpm}, cells: {p: kW}", "across: {speed: rpm}"),
        (CSV, "across: {pitch: rpm}, cells: {p: kW}", "has a column `pitch` already"),
        (CSV, f"{SETTINGS}, key: speed", "key: pitch"),
        ("pitch\n100\n", SETTINGS, "list only the columns that stay"),
        (CSV.replace("pitch (mm)", "d \\ n"), SETTINGS, "rename: {A: pitch}"),
        ("pitch,720,,1440\n100,1,2,3\n", SETTINGS, "Column C has cells"),
        ("pitch,7 (×10 W),9 (×100 W)\n100,1,2\n", SETTINGS, "different factors"),
    ],
)
def test_mistakes(sheet, settings, words):
    error = refusal(load, sheet, settings)
    assert words in f"{error.message} {error.help}"


def product(rule, sheet=CSV):
    rules = f'product p\ncatalog "c.yaml"\ninput n: rpm\nchoose pulley from t\nrule r: {rule}\n'
    catalog = f"tables:\n  t: {{file: t.csv, {SETTINGS}}}\n"
    return configurator.loads(rules, files={"c.yaml": catalog, "t.csv": sheet})


def test_a_product_chooses_a_printed_row_and_looks_up_its_rating():
    drive = product("lookup(t.power, pitch: pulley.pitch, speed: n) >= 2.5 kW")
    assert [part.part_number for part in drive.select({"n": 1440}).valid] == ["125"]
    assert drive.validate("125", {"n": 960}).status == "consult"


def test_a_rule_that_reads_the_cells_from_a_choice_is_told_to_look_them_up():
    error = refusal(product, "pulley.power >= 1 kW")
    assert "lookup(t.power, pitch: …, speed: …)" in error.help


def test_the_revision_covers_titles_and_cells():
    sheets = [CSV, CSV.replace("960", "950"), CSV.replace("2.9", "3")]
    assert len({product("pulley.pitch > 0 mm", sheet).revision for sheet in sheets}) == 3
