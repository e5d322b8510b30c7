"""`ask` passes over the inputs that its answers have made idle."""

import re

import pytest

from tests.cli.running import run

RULES = """
input drive: one of "hand", "motor" "Drive"
input power: kW optional "Power"
input load: kN optional "Load"
input factor: number = 1.5 "Factor"
input height: m optional "Height"
choose winch one of 1, 5
require duty "Give a load or a height.": given(load) or given(height)
rule motor when drive == "motor": winch * 1 kW >= power
rule pull: winch * 1 kN >= load * factor
rule rope: winch * 10 m >= height
"""


@pytest.mark.parametrize(
    ("answers", "arguments", "asked", "values"),
    [
        ("motor|2|2||", "", "Drive Power Load Factor Height", "drive=motor power=2 load=2"),
        ("hand||20", "", "Drive Load Height", "drive=hand height=20"),
        ("2||", "drive=hand", "Load Factor Height", "drive=hand load=2"),
        # Going back passes over them too, and a changed answer brings them in or drops them.
        (
            "hand|<|motor|2||20",
            "",
            "Drive Load Drive Power Load Height",
            "drive=motor power=2 height=20",
        ),
        (
            "motor|2|<|<|hand||20",
            "",
            "Drive Power Load Power Drive Load Height",
            "drive=hand height=20",
        ),
        # The load that a `require` asks for makes the factor count.
        ("hand|||2||2", "", "Drive Load Height Load Height Factor", "drive=hand load=2 factor=2"),
    ],
)
def test_what_is_asked(tmp_path, monkeypatch, answers, arguments, asked, values):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "winch.rules").write_text(RULES)
    done = run(f"ask winch.rules {arguments}", typed=answers.replace("|", "\n") + "\n")
    assert done.status == 0
    assert re.findall(r"^([A-Z]\w+)(?: \(\w+\))?(?: \[.*\])?: ", done.out, re.M) == asked.split()
    assert done.out.splitlines()[-1] == f"configurator select winch.rules {values}"


@pytest.mark.parametrize(("load", "status"), [(2, 0), (9, 1)])
def test_an_idle_argument_is_a_notice_whether_or_not_a_part_fits(tmp_path, load, status):
    (tmp_path / "winch.rules").write_text(RULES)
    done = run(
        "ask", tmp_path / "winch.rules", "drive=hand", "power=3", f"load={load}", typed="\n" * 3
    )
    assert done.status == status
    assert "[idle-input]" in done.out
