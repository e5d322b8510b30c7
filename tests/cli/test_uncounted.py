"""What the commands say of parts that are too many to count."""

import pytest

from tests.cli.running import run
from tests.solving.searching import unproved, write_two_caps

ROOMY = ("budget=7000", "heaviest=2500")


@pytest.fixture(scope="module")
def bike(tmp_path_factory):
    return write_two_caps(tmp_path_factory.mktemp("bike"))


def test_select_and_options_answer_and_count_exits_3(bike):
    selected = run("select --limit 2", bike, *ROOMY)
    assert selected.status == 0
    assert f"{5**20:,} parts: at least 21 valid, 0 consult, at least 21 rejected" in selected.out
    assert "Valid, best first  1 to 2 of too many to count" in selected.out
    assert "not proved" not in selected.out
    options = run("options", bike, *ROOMY)
    assert (options.status, "No part is valid" in options.out) == (0, False)
    counted = run("count --max-memory 50 --format json", bike, *ROOMY)
    assert (counted.status, counted.json["errors"][0]["code"]) == (3, "memory-budget")


def test_an_unproved_order_is_said_in_every_format(bike):
    with unproved():
        table, document, sheet, rows = (
            run(f"select --limit 2 --format {format}", bike, *ROOMY)
            for format in ("table", "json", "html", "csv")
        )
    assert (document.json["ranked"], document.json["counts"]["valid"]) == (False, None)
    for text in (table.out, sheet.out, rows.err):
        assert "The order is not proved: a better part may exist." in text
    assert "best first" not in table.out + sheet.out
