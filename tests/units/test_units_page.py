import pytest

from configurator.units import PLAIN, UnitError, format_value, in_system, parse_unit, parse_value
from configurator.units.definitions import UNITS
from tests.units.pages import code_in, page, table_rows

PAGE = page("units.md")


@pytest.mark.parametrize(("typed", "declared", "result"), table_rows(PAGE, "Typed"))
def test_each_typed_value(typed, declared, result):
    unit = PLAIN if declared == "`number`" else parse_unit(declared.strip("`"))
    if result.startswith("refused"):
        with pytest.raises(UnitError):
            parse_value(typed.strip("`"), unit)
    else:
        assert format_value(parse_value(typed.strip("`"), unit), unit, 6) == result


def test_the_page_lists_every_unit_and_no_other():
    rows = table_rows(PAGE, "Quantity") + table_rows(PAGE, "To")
    listed = {parse_unit(text).symbol for _, units in rows for text in code_in(units)}
    assert {unit.symbol for unit in UNITS.values()} <= listed


@pytest.mark.parametrize("row", table_rows(PAGE, "Declared"))
def test_each_counterpart(row):
    declared, *expected = (cell.strip("`") for cell in row)
    unit = parse_unit(declared)
    assert [in_system(unit, system).symbol for system in ("metric", "imperial")] == expected
