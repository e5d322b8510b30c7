"""A `require` message reaches the user whole, with the inputs at fault."""

import pytest

from tests.cli.running import run

MESSAGE = "A span of {span} is [b]too[/b] long; see #3, a/b: " + "and so on, " * 30 + "to the end."
SAID = MESSAGE.replace("{span}", "12.5 m") + " Check `span`."


@pytest.mark.parametrize(
    "command",
    [
        "select beam.rules span=12.5",
        "validate beam.rules a span=12.5",
        "explain beam.rules a span=12.5",
        "batch beam.rules orders.csv",
        "batch beam.rules orders.csv --format jsonl",
    ],
)
def test_on_each_command(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "orders.csv").write_text("span\n12.5\n")
    (tmp_path / "beam.rules").write_text(
        'input span: m\ninput load: kg = 1 kg\nchoose beam one of "a"\n'
        f'require fit "{MESSAGE}": span < 9 m and load < 9 kg'
    )
    done = run(command, columns=40)
    assert SAID in " ".join((done.out + done.err).split())
