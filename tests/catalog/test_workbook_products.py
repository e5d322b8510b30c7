"""What a workbook's formats and fonts do to a product's answers."""

import pytest

import configurator
from tests.catalog import sheets, styled

WATTS = '[<1000]0" W";0.0," kW"'
with_formats = pytest.mark.parametrize("write", [sheets.xlsx, sheets.xls])
with_fonts = pytest.mark.parametrize("write", [styled.xlsx, styled.xls, styled.ods])


@pytest.fixture
def select(tmp_path):
    def run(data, rules=""):
        (tmp_path / "t.xlsx").write_bytes(data)
        (tmp_path / "p.rules").write_text(f'choose p from "t.xlsx"\n{rules}\n', encoding="utf-8")
        answer = configurator.load(tmp_path / "p.rules").select().to_dict()
        valid = [part["part_number"] for part in answer["valid"]]
        return valid, [notice["code"] for notice in answer["notices"]]

    return run


def two(write, title, code, small, large):
    return write([["k", title], ["S", (small, code)], ["L", (large, code)]])


@with_formats
def test_a_scaled_number_is_in_its_titles_unit(select, write):
    data = two(write, "x (kN)", "#,##0,", 99_600, 120_000)
    assert select(data, "rule r: p.x >= 100 kN") == (["L"], ["scaled-number"] * 2)


@with_formats
@pytest.mark.parametrize(
    ("code", "small", "large", "bare", "with_unit"),
    [
        ('# ??/16\\"', 1, 1.5, "1.25", "30 mm"),
        (WATTS, 750, 1500, "1000", "1 kW"),
        ('0" ns"', 7, 45, "12", "0.012 µs"),
    ],
)
def test_an_optional_unit_serves_both_kinds_of_rule(
    select, write, code, small, large, bare, with_unit
):
    for limit in (bare, with_unit):
        assert select(two(write, "x", code, small, large), f"rule r: p.x >= {limit}")[0] == ["L"]


@with_formats
def test_a_formats_unit_comes_before_its_titles(select, write):
    assert select(two(write, "x (mm)", '# ??/16\\"', 1, 1.5), "rule r: p.x >= 30 mm")[0] == ["L"]


@with_formats
@pytest.mark.parametrize("test", ["p.x >= 3", 'p.x == "M4.0"'])
def test_a_code_is_printed_as_shown_and_compared_either_way(select, write, test):
    rules = f'rule r: {test}\npart_number "{{p}}-{{p.x}}"'
    assert select(two(write, "x", '"M"0.0', 2.5, 4), rules)[0] == ["L-M4.0"]


@with_formats
def test_a_zero_shown_as_unknown_never_passes(select, write):
    assert select(two(write, "x", '0;-0;"n/a"', 0, 4), "rule r: p.x <= 5")[0] == ["L"]


@with_fonts
def test_marks_and_struck_figures_are_no_digits(select, write):
    rows = [["k", "x (Nm)"], ["A", 600], ["B", "100^1^"], ["C", "~1~40"], ["D", "10^3^"]]
    valid, notices = select(write(rows), "rule r: p.x >= 101 Nm")
    assert (valid, set(notices)) == (["A"], {"footnote-mark", "struck-text"})


@with_fonts
def test_a_struck_row_is_offered_with_a_notice(select, write):
    rows = [["k", "x"], ["A", 1], [styled.Struck("B"), styled.Struck(2)]]
    assert select(write(rows)) == (["A", "B"], ["struck-row"])


@pytest.mark.parametrize("rules", ['part_number "H-{p.x}"', 'rule r: p.x != "Z9"'])
def test_an_error_cell_is_in_no_valid_part(select, rules):
    valid, notices = select(
        sheets.xlsx([["k", "x"], ["A", "A7"], ["B", "#REF!"], ["C", "Z9"]]), rules
    )
    assert valid == (["H-A7", "H-Z9"] if "part_number" in rules else ["A"])
    assert notices == ["error-key" if "part_number" in rules else "error-cell"]
