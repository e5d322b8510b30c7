"""A rule that waits for a conditional input does not ask for it where it is not wanted."""

from tests.cli.running import run

RULES = """\
input outdoors: boolean = false
input wind: m/s optional when outdoors
choose mast one of 1 m, 2 m
rule sway: mast * wind < 20 m^2/s
"""


def test_the_condition_is_named_in_place_of_the_input(tmp_path):
    (path := tmp_path / "mast.rules").write_text(RULES)
    assert "sway (wind is asked for only when outdoors)" in run("select", path).out
    assert "sway (give wind)" in run("select", path, "outdoors=yes").out
