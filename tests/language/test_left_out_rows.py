"""A rule that excludes a row by name still loads when the sheet's reader leaves that row out."""

import pytest

from tests.cli.running import run


@pytest.mark.parametrize(
    "condition", ['p != "Subtotal"', 'p.fan != "Subtotal"', 'not p one of ("Subtotal", "F20")']
)
def test_a_rule_may_name_a_row_that_is_left_out(condition, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_text("fan,flow\nF10,40\nSubtotal,40\nF20,70\n")
    (tmp_path / "p.rules").write_text(f'choose p from "t.csv"\noffer real: {condition}\n')
    answer = run("select p.rules --format json").json
    assert answer["valid"][0]["part_number"] == "F10"
