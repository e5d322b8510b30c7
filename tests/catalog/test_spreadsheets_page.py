import re
from dataclasses import fields

import pytest

from configurator.catalog import load_catalog
from configurator.catalog.settings import Settings
from configurator.diagnostics import limits
from configurator.support.files import MemoryFiles
from tests.catalog.sheets import load, numbers
from tests.units.pages import code_in, page, table_rows

PAGE = page("spreadsheets.md")


def test_the_example():
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", PAGE, re.DOTALL))
    files = MemoryFiles({"hubs.csv": blocks["csv"], "coupling.yaml": blocks["yaml"]})
    tables = load_catalog("coupling.yaml", files)
    assert tables["hubs"].keyed()[1] == ["L070", "L095", "L100"]
    assert numbers(tables["hubs"], "max_torque") == [4.9, 21.9, None]
    assert numbers(tables["hubs"], "max_bore") == pytest.approx([0.75, 1.125, 35 / 25.4])
    assert numbers(tables["hubs"], "speed") == [14000, 9000, 7000]
    assert numbers(tables["spiders"], "max_temperature") == [212, 159.8]


@pytest.mark.parametrize("row", table_rows(PAGE, "Header"))
def test_each_header(row):
    title, name, unit = (cell.strip("`") for cell in row)
    assert load(f"k,{title}\nA,1").columns[name].unit.symbol == unit


@pytest.mark.parametrize("row", table_rows(PAGE, "Title"))
def test_each_title_with_two_names(row):
    title, bare, fuller, value = (cell.strip("`") for cell in row)
    table, (amount, unit) = load(f"k,{title}\nA,25"), value.split()
    assert (numbers(table, bare), numbers(table, fuller)) == ([25], [float(amount)])
    assert table.column(fuller).unit.symbol == unit


def test_every_setting_is_listed():
    listed = {code_in(name)[0] for name, _ in table_rows(PAGE, "Setting")}
    assert listed ^ {field.name for field in fields(Settings)} == {"rows", "file", "name", "places"}


def test_the_limits_are_those_in_force():
    stated = [
        int(number.replace(",", "")) * (10**6 if megabytes else 1)
        for _, most in table_rows(PAGE, "What")
        for number, megabytes in re.findall(r"([0-9][0-9,]*)( MB)?", most)
    ]
    in_force = [value for name, value in vars(limits).items() if name.startswith("MAX_")]
    assert sorted([*stated, limits.MAX_ERRORS_PER_COLUMN]) == sorted(in_force)
