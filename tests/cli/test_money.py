"""Money keeps its cents on every display."""

from pathlib import Path

import pytest

from tests.cli.running import run

RULES = """\
input budget: USD = 20000.50 USD to 99999.99 USD "Budget"
choose pump from "pumps.csv"
let price: USD "Price" = pump.price
rule affordable: price <= budget
prefer low price
report price
example "Cheapest"
    expect price = 12345.10 USD
"""
PUMPS = "pump,price (USD)\nP1,12345.67\nP2,14218.50\nP3,31000.25\n"


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder, pumps in ((".", PUMPS), ("old", PUMPS.replace("12345.67", "12345.6"))):
        Path(folder).mkdir(exist_ok=True)
        Path(folder, "p.rules").write_text(RULES)
        Path(folder, "pumps.csv").write_text(pumps)


@pytest.mark.parametrize(
    ("command", "amounts"),
    [
        ("select p.rules", ["12345.67 USD", "14218.50 USD", "31000.25 USD", "20000.50 USD"]),
        ("select p.rules --format html", ["12345.67 USD", "31000.25 USD", "20000.50 USD"]),
        ("select p.rules --format csv", [",12345.67,", ",14218.50,"]),
        ("select p.rules --as-example X", ["12345.67 USD"]),
        ("explain p.rules P2", ["14218.50 USD <= 20000.50 USD", "99999.99 USD"]),
        ("explain p.rules P2 --format html", ["14218.50 USD", "99999.99 USD"]),
        ("explain p.rules P2 --versus P1", ["12345.67 USD against 14218.50 USD"]),
        ("describe p.rules", ["default 20000.50 USD", "99999.99 USD"]),
        ("test p.rules", ["price = 12345.67 USD"]),
        ("diff old/p.rules p.rules", ["12345.60 USD → 12345.67 USD"]),
    ],
)
def test_cents_are_kept(command, amounts):
    out = " ".join(run(command).out.split())
    assert [amount for amount in amounts if amount not in out] == [], out
    assert not any(f"{rounded} USD" in out for rounded in (12346, 14218, 14219, 20000, 20001))
