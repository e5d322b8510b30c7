"""Holds docs/printed-tables.md to the product."""

import math
import re
import textwrap

import pytest

import configurator
from tests.catalog.sheets import load, numbers
from tests.units.pages import code_in, page, table_rows

PAGE = page("printed-tables.md")


@pytest.mark.parametrize("section", PAGE.split("\n## ")[1:], ids=lambda text: text[:12])
def test_each_example_reports_what_it_says(section):
    name = re.search('title="(.*)"', section)[1]
    sheet, table, rules = re.findall(r"```\w.*?\n(.*?)```", section, re.DOTALL)
    files = {name: sheet, "c.yaml": "tables:\n" + textwrap.indent(table, "  ")}
    product = configurator.loads(f'product p\ncatalog "c.yaml"\n{rules}', files=files)
    value, part = re.search("# (.*) for (.*)", rules).groups()
    verdict = product.validate(part)
    assert (verdict.status, str(verdict.values["rated"]), verdict.notices) == ("valid", value, ())


@pytest.mark.parametrize(("cells", "low", "high"), table_rows(PAGE, "Cell"))
def test_each_range(cells, low, high):
    for cell in code_in(cells):
        table = load(f"k,v\nA,{cell}\n", "columns: {v: V range}").checked()
        assert numbers(table, "v_min") == [-math.inf if low == "no limit" else float(low)]
        assert numbers(table, "v_max") == [math.inf if high == "no limit" else float(high)]
