"""Titles give a column its name and unit, and a fuller name where they say more."""

import pytest

from tests.catalog.sheets import inline, load, numbers, refusal, texts


def sheet(titles, settings="", cell="25"):
    quoted = ",".join(f'"{title}"' for title in titles.split("|"))
    return load(f"k,{quoted}\nA{f',{cell}' * len(titles.split('|'))}\n", settings)


@pytest.mark.parametrize(
    ("title", "name", "fuller", "si", "symbol"),
    [
        ("Pulse (ns)", "pulse_ns", "pulse", 25e-9, "ns"),
        ("Head [mH2O] max", "head_mh2o_max", "head_max", 25 * 9806.65, "mH2O"),
        ("Load (×1000 N)", "load_1000_n", "load", 25_000, "N"),
        ("Load (x 1,000 N)", "load_x_1_000_n", "load", 25_000, "N"),
        ("Load (N x 1000)", "load_n_x_1000", "load", 25_000, "N"),
        ("Load (10³ N)", "load_103_n", "load", 25_000, "N"),
        ("J (10^-4 kg.m²)", "j_10_4_kg_m2", "j", 0.0025, "kg.m²"),
        ("J (10^(-4) kg.m²)", "j_10_4_kg_m2", "j", 0.0025, "kg.m²"),
        ("J (x10⁻⁴ kg·m²)", "j_x10_4_kg_m2", "j", 0.0025, "kg·m²"),
        ("J (kg·m² ×10-4)", "j_kg_m2_10_4", "j", 0.0025, "kg·m²"),
        ("Gap (×0.01 mm)", "gap_0_01_mm", "gap", 0.00025, "mm"),
    ],
)
def test_a_title_that_says_more(title, name, fuller, si, symbol):
    table = sheet(title)
    bare, full = table.column(name), table.column(fuller)
    assert list(table.columns) == ["k", name]
    assert (bare.values[0], bare.unit.symbol) == (25, "")
    assert (full.values[0], full.unit.symbol) == (pytest.approx(si, abs=0, rel=1e-9), symbol)
    assert bare.title_unit.to_si(25.0) == pytest.approx(si, abs=0, rel=1e-9)
    assert table.cell_name(0, full) == f"cell B2 (`{fuller}`)"
    assert table.digest() == sheet(name).digest()


@pytest.mark.parametrize(
    "title", ["Torque (1000 rpm)", "Load at 10^6 rev", "Thread M10 x 100", "Loss at 50 %", "Box 10"]
)
def test_a_condition_is_no_factor_and_no_unit(title):
    table = sheet(title)
    assert not table.aliases
    assert [column.title_unit for column in table.columns.values()] == [None, None]


@pytest.mark.parametrize("settings", ["", "columns: {max_slope: number}"])
def test_a_percent_sign_outside_brackets(settings):
    column = sheet("max slope %", settings).column("max_slope")
    assert (column.values[0], column.title_unit.symbol) == (25, "%")


def test_a_symbol_that_only_a_huge_prefix_makes_a_unit_leaves_numbers_bare():
    assert sheet("Rating (PN)").column("rating_pn").title_unit is None


def test_cells_in_percent_need_nothing_of_the_title():
    for settings in ("", "columns: {max_slope: number}"):
        column = sheet("max slope %", settings, "25%").column("max_slope")
        assert (column.values[0], column.title_unit) == (0.25, None)


def test_a_factor_with_no_unit_is_only_in_the_fuller_name():
    table = sheet("Cycles (×1000)")
    assert (numbers(table, "cycles"), table.column("cycles_1000").title_unit) == ([25_000], None)


def test_a_factor_beside_the_unit_gives_a_notice():
    table = sheet("Load ×1000 (N)")
    assert (numbers(table, "load_1000"), numbers(table, "load")) == ([25], [25_000])
    assert [notice.code for notice in table.column("load_1000").notices] == ["title-unit"]
    assert table.column("load").notices == ()


def test_either_name_may_be_declared():
    assert numbers(sheet("Pulse (ns)", "columns: {pulse: us}"), "pulse") == [0.025]
    table = sheet("Load (×1000 N)", "columns: {load_1000_n: kN}")
    assert (numbers(table, "load_1000_n"), numbers(table, "load")) == ([25], [25])
    assert table.column("load_1000_n").notices == ()


def test_a_fuller_name_takes_no_other_columns_name():
    table = sheet("Pulse (ns)|Pulse|Rise (ns)|Rise (fs)")
    assert (table.column("pulse").unit.symbol, table.column("rise")) == ("", None)


def test_a_fuller_name_follows_the_rows_and_may_be_the_key():
    chosen, keys = load("k,Pulse (ns)\nA,7\nA,7\nB,9", "key: pulse").keyed()
    assert (keys, numbers(chosen, "pulse")) == (["7", "9"], [7, 9])
    assert numbers(inline("{rows: [{k: A, Pulse (ns): 7}]}"), "pulse") == [7]


@pytest.mark.parametrize(
    ("titles", "names"),
    [
        ("f (mm)|f' (mm)|f″ (mm)", ["f", "f_prime", "f_double_prime"]),
        ("Tol + (mm)|Tol - (mm)", ["tol_plus", "tol_minus"]),
        ("C|C*", ["c", "c_star"]),
        ("f' (mm)", ["f"]),
        ("f (mm)|f' (in)", ["f_mm", "f_in"]),
        ("Note|Size|Note", ["note_1", "size", "note_2"]),
        ("Note|Note|Note 2", ["note_1", "note_2_c", "note_2"]),
    ],
)
def test_titles_that_are_nearly_alike(titles, names):
    assert list(sheet(titles).columns) == ["k", *names]


def test_a_repeated_title_over_the_same_cells_is_one_column():
    column = load("k,x,x\nA,1,1").column("x")
    assert (column.values[0], column.faults) == (1, ())


def test_a_repeated_title_over_different_cells_names_neither():
    table = load("k,x,y,x\nA,1,2,3", "columns: {x: text}")
    (fault,) = table.column("x").faults
    assert "B and D" in fault.message and "`x_1` or `x_2`" in fault.help
    assert (texts(table, "x_2"), table.column("x_2").kind) == (["3"], "text")
    assert table.cell_name(0, table.column("x_2")) == "cell D2 (`x_2`)"
    assert refusal(table.keyed, ["x"]).code == "repeated-column"


@pytest.mark.parametrize(
    ("title", "type", "codes"),
    [
        ("x (Kv)", "number", []),
        ("x (h)", "cm", []),
        ("x (t)", "mm", []),
        ("x (n)", "rpm", ["title-symbol"]),
        ("x (Cv)", "gpm", ["title-symbol"]),
    ],
)
def test_a_declared_type_overrides_a_symbol(title, type, codes):
    table = sheet(title, f"columns: {{x: {type}}}").checked()
    assert numbers(table, "x") == [25]
    assert [notice.code for notice in table.column("x").notices] == codes


@pytest.mark.parametrize(
    ("title", "type"), [("x (t)", "kN"), ("x (N)", "kg"), ("x (Nm)", "N"), ("x (kW)", "A")]
)
def test_a_declared_type_does_not_override_a_unit(title, type):
    error = refusal(sheet, title, f"columns: {{x: {type}}}")
    assert error.code == "wrong-dimension"
