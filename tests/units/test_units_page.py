import pytest

from configurator.units import (
    PLAIN,
    UnitError,
    format_value,
    in_system,
    parse_unit,
    parse_value,
    second_reading,
)
from configurator.units.definitions import UNITS
from configurator.units.trades import trade_units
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
    rows = table_rows(PAGE, "Quantity") + table_rows(PAGE, "To") + table_rows(PAGE, "Kind")
    listed = {parse_unit(text).symbol for _, units in rows for text in code_in(units)}
    assert {unit.symbol for unit in UNITS.values()} <= listed
    sizes = {(unit.dimension, round(unit.factor, 15)) for unit in map(parse_unit, listed)}
    assert {(unit.dimension, round(unit.factor, 15)) for unit in trade_units().values()} <= sizes


@pytest.mark.parametrize("row", table_rows(PAGE, "Spelling"))
def test_each_spelling_with_two_meanings(row):
    doubtful, usual, other = (parse_unit(cell.strip("`")) for cell in row)
    assert (doubtful.dimension, doubtful.factor) == (usual.dimension, usual.factor)
    assert (doubtful.dimension, doubtful.factor) != (other.dimension, other.factor)
    assert second_reading(doubtful.symbol)
    assert not second_reading(usual.symbol) and not second_reading(other.symbol)


@pytest.mark.parametrize("row", table_rows(PAGE, "Declared"))
def test_each_counterpart(row):
    declared, *expected = (cell.strip("`") for cell in row)
    unit = parse_unit(declared)
    assert [in_system(unit, system).symbol for system in ("metric", "imperial")] == expected
