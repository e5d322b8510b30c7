"""docs/command-line.md: its commands run, and its tables are true."""

import re
from pathlib import Path

import pytest

from configurator import Budget
from configurator.cli.app import COMMANDS
from tests.cli.running import run

PAGE = (Path(__file__).parents[2] / "docs" / "command-line.md").read_text(encoding="utf-8")
WEB = "--inputs web.yaml"


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)


def documented(row):
    """The fields in a row of the JSON tables, without the remarks on them."""
    fields = re.findall(rf"^\| {re.escape(row)} \| (.*) \|$", PAGE, re.MULTILINE)[-1]
    return set(re.findall(r"`(\w+)`", re.sub(r"\(.*?\)|those of `\w+`", "", fields)))


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    (tmp_path / "web.yaml").write_text(blocks("yaml")[0])
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("session", blocks("console"), ids=lambda text: text.split("\n")[0][15:])
def test_a_session_prints_what_the_page_shows(session):
    for exchange in session.split("$ configurator ")[1:]:
        command, *lines = exchange.splitlines()
        pattern = "".join(r"(.*\n)*" if line == "..." else re.escape(f"{line}\n") for line in lines)
        done = run(command)
        printed = (done.out + done.err).replace("\r\n", "\n").removeprefix("\ufeff")
        assert re.fullmatch(pattern, printed), printed


@pytest.mark.parametrize("line", "".join(blocks("sh")).splitlines())
def test_a_command_runs(line):
    done = run(line.removeprefix("configurator ").partition(" > ")[0])
    assert (done.status, done.err) == (0, "")
    assert "340/3" in done.out


@pytest.mark.parametrize(
    ("command", "rows"),
    [
        (f"count magnum {WEB}", ["`count`"]),
        (f"select magnum {WEB}", ["`count`", "`select`"]),
        (f"select magnum {WEB} --detail", ["`count`", "`select`", "`select --detail`"]),
        (f"select magnum {WEB} shaft=9", ["`count`", "`select`", "`select`, with nothing valid"]),
        (f"validate magnum 340/3 {WEB}", ["`validate`"]),
        ("validate --quote q.json", ["`validate`", "`validate --quote`"]),
        (f"explain magnum 340/3 {WEB}", ["`validate`", "`explain`"]),
        (
            f"explain magnum 340/3 {WEB} --versus 340/4",
            ["`validate`", "`explain`", "`explain --versus`"],
        ),
        (f"options magnum {WEB}", ["`options`"]),
        ("parts magnum", ["`parts`"]),
        ("decode magnum 340/3", ["`decode`"]),
        ("describe magnum", ["`describe RULES`"]),
        ("describe", ["`describe`"]),
        ("select magnum", ["any error"]),
    ],
)
def test_each_document_has_the_fields_listed(command, rows):
    run(f"validate magnum 340/3 {WEB} --save-quote q.json")
    assert set(run(f"{command} --format json").json) == set().union(*map(documented, rows))


def test_each_item_has_the_fields_listed():
    result = run(f"select magnum {WEB} shaft=9 --format json").json
    items = {
        "a part": result["rejected"][0],
        "a reason or a check": result["rejected"][0]["reasons"][0],
        "a skipped rule": run("count kebco power=5 --format json").json["skipped"][0],
        "the conflict": result["conflict"],
        "a suggestion": result["suggestions"][0],
        "an option": run(f"options magnum {WEB} --format json").json["options"]["disc"][0],
        "an error": run("select magnum --format json").json["errors"][0],
    }
    assert {row: set(item) for row, item in items.items()} == {r: documented(r) for r in items}


def test_every_command_and_option_is_on_the_page():
    assert all(f"`{name}" in PAGE for name in COMMANDS)
    for name in COMMANDS[: COMMANDS.index("new")]:
        options = re.findall(r"^  (--[\w-]+)", run(f"{name} --help").out, re.MULTILINE)
        assert options
        assert [option for option in options if option not in PAGE] == []


def test_the_default_budget():
    assert f"`CONFIGURATOR_MAX_SECONDS` | {Budget().seconds:g} |" in PAGE
    assert f"`CONFIGURATOR_MAX_MEMORY` | {Budget().megabytes:g} |" in PAGE
