"""The looks file: its errors, what `check` finds, and that it leaves the revision alone."""

import json
import pickle
import re
from pathlib import Path

import pytest

import configurator
from configurator.api.product import model_of
from tests.cli.running import run
from tests.present.products import SHOWN, shown_copy

PAGE = Path(__file__).parents[2] / "docs" / "looks.md"
SAMPLES = re.findall(r"(?ms)^```yaml\n(.*?)^```", PAGE.read_text("utf-8"))


@pytest.fixture
def rules(tmp_path):
    return shown_copy(tmp_path)


def edit(path, old, new):
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


def looks_of(rules):
    return rules.with_name("hoist.looks.yaml")


def revision(rules):
    return configurator.load(rules).revision


def test_the_manuals_samples_load(rules):
    assert SAMPLES[0] == looks_of(SHOWN).read_text("utf-8")
    looks_of(rules).write_text(SAMPLES[1])
    looks = model_of(pickle.loads(pickle.dumps(configurator.load(rules)))).looks
    assert [each.column.name for each in looks.of_part] == ["about", "bore", "sheet"]


def test_looks_leave_the_revision_of_the_product_without_them(rules):
    dressed, sheet = revision(rules), rules.with_name("sizes.csv")
    edit(sheet, "The workhorse,pictures/medium.svg", "Popular,https://example.com/m.png")
    edit(looks_of(rules), "Example Lifting", "Another name")
    assert revision(rules) == dressed
    looks_of(rules).unlink()
    assert revision(rules) != dressed
    lines = sheet.read_text().splitlines()
    sheet.write_text("".join(",".join(line.split(",")[:5]) + "\n" for line in lines))
    assert revision(rules) == dressed


@pytest.mark.parametrize(
    "statement",
    [
        'rule sold: size.about != "For light duty"',
        'warn news: "It is {size.about}."',
        'item "{size.about}" at 1 EUR',
        'rule known: listed("sizes.csv", about: "The workhorse")',
    ],
)
def test_a_column_that_a_statement_reads_counts(rules, statement):
    edit(rules, "report rating", f"report rating\n{statement}")
    before = revision(rules)
    edit(rules.with_name("sizes.csv"), "For cranes", "Withdrawn")
    assert revision(rules) != before


def test_a_figure_and_a_key_count(rules):
    looks_of(rules).write_text("choices: {size: {description: size}}\nfigures: {size.about: Use}")
    before = revision(rules)
    looks_of(rules).unlink()
    assert revision(rules) == before


def test_looks_that_make_two_options_of_one_count():
    def product(second):
        sheet = f"size,load,about\nS,1,red\nS,1,{second}\n"
        files = {"s.csv": sheet, "<rules>.looks.yaml": "choices: {size: {description: about}}"}
        files["c.yaml"] = "tables: {sizes: {file: s.csv, repeated_keys: number}}"
        return configurator.loads('catalog "c.yaml"\nchoose size from sizes', files=files)

    one, two = product("red"), product("blue")
    assert (one.parts().total, two.parts().total) == (1, 2)
    assert one.revision != two.revision


MISTAKES = [
    ("maker:", "makr:", 1, "`makr` is not a setting of `the looks`. Did you mean `maker`?"),
    ('"#0b6b57"', "#0b6b57", 4, "`colour` has no value. Give it one, in quotes if"),
    ('"#0b6b57"', "green", 4, "`green` is not a colour."),
    ("https://www.example.com\n", "javascript:go()\n", 5, "is not a link"),
    ("pictures/logo.svg", "../logo.svg", 3, "is outside the product's folder"),
    ("pictures/logo.svg", "/srv/logo.svg", 3, "is outside the product's folder"),
    ("pictures/logo.svg", "C:\\logo.svg", 3, "is outside the product's folder"),
    ("pictures/logo.svg", "hoist.rules", 3, "is not a kind of file that is shown as a picture"),
    ("https://www.example.com/hoist-brakes.pdf", "data:text/html,x", 10, "is not an address"),
    ("[load, speed]", "[load, sped]", 15, "has no input `sped`. Did you mean `speed`?"),
    ("[shaft]", "[load]", 18, "`load` is already in a group, on line 15."),
    ("advanced: yes", "advanced: often", 17, "Write `yes` or `no`."),
    ("  - title: Fitting\n    advanced", "  - advanced", 16, "A group needs a `title`"),
    ("finish: Sealed", "finnish: Sealed", 21, "Did you mean `finish`?"),
    ("[A one-tonne hoist]", "[A two-tonne hoist]", 22, "has no example"),
    ("picture: photo", "picture: foto", 24, "`size` has no column `foto`. Did you mean `photo`?"),
    ("size.bore:", "bore:", 26, "Write `CHOICE.COLUMN`."),
    ("sales@example.com", "sales", 28, "is not a mail address"),
    ("https://shop.example.com/quotes", "ftp://shop", 29, "cannot be posted"),
    ("[https://shop.example.com]", "[https://shop.example.com/cart]", 30, "not the origin"),
    ("name: Example Lifting", "name: [a, b]", 2, "`name` takes a text."),
    ("name: Example Lifting", "name: Example: Lifting", 2, "cannot be read as YAML"),
]


@pytest.mark.parametrize(("old", "new", "line", "words"), MISTAKES)
def test_a_mistake_has_its_file_and_line(rules, old, new, line, words):
    edit(looks_of(rules), old, new)
    with pytest.raises(configurator.LoadError) as raised:
        configurator.load(rules)
    (error,) = raised.value.errors
    assert (Path(error.place.file).name, error.place.line) == ("hoist.looks.yaml", line)
    assert words in str(error)


def test_check_finds_what_the_page_would_leave_out(rules, monkeypatch):
    monkeypatch.chdir(rules.parent)
    assert run("check hoist.rules").status == 0
    Path("pictures/logo.svg").rename("../logo.svg")
    Path("pictures/logo.svg").symlink_to("../../logo.svg")
    Path("medium.pdf").unlink()
    edit(Path("sizes.csv"), "https://www.example.com/s.pdf", "javascript:go()")
    found = json.loads(run("check hoist.rules --format json").out)["findings"]
    assert [(each["code"], each["file"], each["line"]) for each in found] == [
        ("missing-file", "hoist.looks.yaml", 3),
        ("bad-address", "sizes.csv", 2),
        ("missing-file", "sizes.csv", 3),
    ]
    edit(looks_of(rules), "maker:", "makr:")
    done = run("check hoist.rules")
    assert done.status == 2 and "hoist.looks.yaml:1" in done.err
