"""The README's commands, the pages on Python and on orders, and the links between all pages."""

import doctest
import json
import re
from pathlib import Path

import pytest

from tests.cli.running import run

ROOT = Path(__file__).parent.parent
MANUAL = sorted((ROOT / "docs").rglob("*.md"))
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *MANUAL]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", (ROOT / page).read_text("utf-8"))


def words(text):
    return " ".join(text.split())


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_python_examples(page):
    failed, tried = doctest.testfile(str(ROOT / page), module_relative=False, encoding="utf-8")
    assert (failed, tried > 0) == (0, True)


def test_the_readme_shows_what_its_command_prints():
    command = blocks("README.md", "sh")[0].replace("\\\n", "").splitlines()[0]
    done = run(command.removeprefix("python3 run.py configurator "))
    assert done.status == 0
    for excerpt in blocks("README.md", "text")[0].split("\n\n"):
        assert excerpt in done.out


def test_the_readme_quotes_the_shipped_rules():
    rules = words((ROOT / "rules/magnum.rules").read_text("utf-8"))
    lines = blocks("README.md", "rules")[0].splitlines()
    assert [line for line in lines if words(line) not in rules] == []


def test_the_orders_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = "docs/orders.md"
    (tmp_path / "orders.csv").write_text(blocks(page, "csv")[0])
    batch, quoting = blocks(page, "console")
    command, _, printed = batch.removeprefix("$ configurator ").partition("\n")
    assert run(command).err == printed
    for command in quoting.splitlines():
        assert run(command.removeprefix("$ configurator ")).status == 0
    stored = json.loads((tmp_path / "quote.json").read_text())
    assert stored | {"revision": "…"} == json.loads(blocks(page, "json")[0])


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?ms)^```.*?^```|`[^`\n]*`", "", page.read_text("utf-8"))
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]


@pytest.mark.parametrize("page", MANUAL, ids=lambda page: page.name)
def test_a_page_is_in_the_readme_and_the_site(page):
    name = page.relative_to(ROOT / "docs").as_posix()
    assert f"](docs/{name}) |" in (ROOT / "README.md").read_text("utf-8")
    assert f" {name}\n" in (ROOT / "mkdocs.yml").read_text("utf-8")


def test_the_map_has_every_folder_of_the_source_and_the_tests():
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    files = [*ROOT.glob("configurator/*/*.py"), *ROOT.glob("tests/*/*.py")]
    assert set(re.findall(r"(?m)^\| `(\w+)/` \|", page)) == {file.parent.name for file in files}


def test_the_files_and_identifiers_named_for_contributors_exist():
    pages = (ROOT / "CONTRIBUTING.md", ROOT / "docs/architecture.md")
    page = words(" ".join(each.read_text("utf-8") for each in pages))
    path = r"`((?:configurator|docs|grammar|tests)/[\w./-]*)`"
    paths, names = re.findall(path, page), re.findall(rf"`(\w+)` in {path}", page)
    assert paths and [each for each in paths if not (ROOT / each).exists()] == []
    assert names and [n for n, file in names if n not in (ROOT / file).read_text("utf-8")] == []
