"""docs/notices.md lists every code, and what the project ships or shows gives no notice."""

import ast
import re
from pathlib import Path

import pytest

import configurator
from configurator.authoring.lint.findings import CODES
from configurator.catalog import load_catalog
from configurator.support.files import MemoryFiles
from configurator.support.resources import shipped
from tests.authoring.test_guide import blocks, edit, follow
from tests.cli.running import run
from tests.language.test_reference import EXTENDED, SHEETS, WHOLE
from tests.units.pages import code_in, page, table_rows


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def codes_in_the_source():
    """The literal first argument of `Notice`, and of each function with `notice` in its name."""
    for path in Path(configurator.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and re.search(r"(?i)notice\w*$", ast.unparse(node.func)):
                first = node.args[0] if node.args else None
                if isinstance(first, ast.Constant) and re.fullmatch("[a-z-]+", str(first.value)):
                    yield first.value


def test_the_tables_list_every_code_and_no_other():
    listed = [code for row in table_rows(page("notices.md"), "Code") for code in code_in(row[0])]
    assert sorted(listed) == sorted(set(codes_in_the_source()))
    assert set(listed).isdisjoint(CODES)


def test_the_example():
    assert len(follow("notices.md")) == 2


def notices_of(product):
    return [str(notice) for notice in product._solver.model.notices]


@pytest.mark.parametrize("name", shipped())
def test_a_shipped_product_gives_none(name):
    assert notices_of(configurator.load(name)) == []


@pytest.mark.parametrize("name", ["authoring.md", "recipes.md"])
def test_no_step_of_a_guide_gives_one(name):
    loaded = 0
    for language, file, text in blocks(name):
        if language == "diff":
            edit(Path(file), text)
        elif file:
            Path(file).write_text(text, "utf-8")
        elif text.startswith("$ configurator new"):
            assert run(text.splitlines()[0].removeprefix("$ configurator ")).status == 0
        for rules in Path().glob("*.rules"):
            assert notices_of(configurator.load(rules)) == []
            loaded += 1
    assert loaded


@pytest.mark.parametrize("text", [*WHOLE, EXTENDED], ids=range(len(WHOLE) + 1))
def test_the_samples_of_the_language_give_none(text):
    assert notices_of(configurator.loads(text, files=SHEETS)) == []


@pytest.mark.parametrize(
    ("name", "sheet"), [("spreadsheets.md", "hubs.csv"), ("sheet-layout.md", "fans.csv")]
)
def test_a_sample_catalog_gives_none(name, sheet):
    first = {language: text for language, _, text in reversed(blocks(name))}
    tables = load_catalog("c.yaml", MemoryFiles({sheet: first["csv"], "c.yaml": first["yaml"]}))
    holders = [each for table in tables.values() for each in (table, *table.columns.values())]
    assert holders and [notice for each in holders for notice in each.notices] == []


def test_the_starter_product_gives_none():
    assert run("new shelf").status == 0
    assert notices_of(configurator.load("shelf.rules")) == []
