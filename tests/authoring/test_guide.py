"""Follow docs/authoring.md and docs/recipes.md as a reader would."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from configurator.authoring.lint.findings import CODES
from tests.cli.running import run
from tests.products.test_examples import EXAMPLES, WORKED, rules
from tests.units.pages import code_in, page, table_rows


def blocks(name):
    """Each block's language, the file that it is for, and its text."""
    return re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```$", page(name), re.MULTILINE | re.DOTALL)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def edit(path, changes):
    """Put the `+` lines in place of the `-` lines, or else at the end."""
    lines = changes.splitlines(keepends=True)
    old, new = ("".join(line[1:] for line in lines if line[0] == sign) for sign in "-+")
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new) if old else text + new, "utf-8")


def type_in(command):
    program, *words = shlex.split(command)
    if program == "mkdir":
        Path(*words).mkdir()
    elif program == "cp":
        for name in words[:-1]:
            shutil.copy(name, words[-1])
    else:
        done = run(command.removeprefix("configurator "))
        assert done.status in (0, 1) and done.out and not done.err, command
        return done.out
    return ""


def follow(name):
    """Do as a page says, see what it shows, and give what each command printed."""
    printed = {}
    for language, file, text in blocks(name):
        if language == "diff":
            edit(Path(file), text)
        elif file:
            Path(file).write_text(text, "utf-8")
        for step in (
            re.split(r"^\$ ", text, flags=re.MULTILINE)[1:] if language == "console" else ()
        ):
            command, *shown = step.splitlines()
            printed[command] = type_in(command)
            lines = iter(printed[command].splitlines())
            assert all(line in lines for line in shown), printed[command]
    return printed


def test_the_tutorial():
    shutil.copytree(EXAMPLES, "examples")
    printed = follow("authoring.md")
    answer = printed["configurator select hoist.rules load=1000lb duty=heavy space=21in"]
    assert re.search(r"CH\w+-\w+", answer)[0] == "CH100-230V"
    assert run("check released/hoist.rules").status == run("test released/hoist.rules").status == 0


def test_the_worked_products_are_quoted_as_they_stand():
    section = page("authoring.md").split("## Worked products")[1].split("\n## ")[0]
    quoted = re.findall(r"(?s)```rules\n(.*?)```", section)
    for name, lines in zip(WORKED, quoted, strict=True):
        text = " ".join(rules(name).read_text("utf-8").split())
        assert [line for line in lines.splitlines() if line.strip() not in text] == []


def test_every_finding_is_documented():
    rows = table_rows(page("authoring.md"), "Code")
    assert [code for row in rows for code in code_in(row[0])] == list(CODES)


@pytest.mark.parametrize(
    "recipe", [f for language, f, _ in blocks("recipes.md") if language == "rules"]
)
def test_a_recipe_is_clean_and_its_examples_pass(recipe):
    for _, file, text in blocks("recipes.md"):
        Path(file).write_text(text, "utf-8")
    for command, words in (("check", "no findings."), ("test", "passed.")):
        done = run(command, recipe)
        assert done.status == 0 and words in done.out, done.out + done.err
