import shutil
import subprocess

import pytest

from tests.authoring.drafts import CATALOG, RULES, save
from tests.cli.running import run

WITHDRAWN = RULES + 'offer soft when hub == "H1": spider == "rubber"\n'
needs_git = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    save(tmp_path / "old")
    return tmp_path


def git(*words):
    settings = ["-c", "user.name=t", "-c", "user.email=t@example.com", "-c", "commit.gpgsign=false"]
    return subprocess.run(["git", *settings, *words], check=True, capture_output=True).stdout


def test_the_same_product_exits_0():
    done = run("diff old/p.rules old/p.rules")
    assert done.status == 0
    assert done.out.startswith("Nothing differs. Both have the same 6 parts.")


def test_a_change_is_listed_and_exits_1(folder):
    save(folder / "new", WITHDRAWN, CATALOG.replace("[H3, 40,", "[H3, 45,"))
    done = run("diff old/p.rules new/p.rules")
    assert done.status == 1
    assert done.out.splitlines() == [
        "Parts: 6 before, 5 now; 0 gained, 1 lost.",
        "Answers: 0 changed, of 0 examples.",
        "",
        "Lost (1)",
        "  H1-U",
        "",
        "Statements (1)",
        "  offer soft added (new/p.rules:13)",
        '    + offer soft when hub == "H1": spider == "rubber"',
        "",
        "Catalog (1)",
        "  hubs: torque of H3: 40 N.m → 45 N.m (new/c.yaml:7)",
    ]


def test_a_limit_says_how_many_are_left_out(folder):
    save(folder / "new", RULES.replace("{hub}-", "{hub}/"))
    assert run("diff old/p.rules new/p.rules --limit 2").out.count("and 4 more") == 2


def test_markdown_keeps_catalog_text_as_text(folder):
    save(folder / "new", WITHDRAWN, CATALOG.replace("[H3,", '["<b>`@all|",'))
    lines = run("diff old/p.rules new/p.rules --format markdown").out.splitlines()
    assert lines[0] == "## Changes to `coupling`"
    assert "- `` <b>`@all|-R ``" in lines
    assert "  ```diff" in lines


@needs_git
def test_against_a_commit_reads_its_catalog_and_leaves_the_work_tree_alone(folder):
    git("init")
    git("add", ".")
    git("commit", "-m", "First")
    save(folder / "old", RULES, CATALOG.replace("[H3,", "[H4,"))
    status = git("status", "--porcelain")
    document = run("diff old/p.rules --against HEAD --format json").json
    assert (document["gained"], document["lost"]) == (["H4-R", "H4-U"], ["H3-R", "H3-U"])
    assert git("status", "--porcelain") == status
    save(folder / "new")
    for words, code in (
        ("old/p.rules --against nowhere", "unknown-ref"),
        ("old/p.rules --against=--help", "unknown-ref"),
        ("new/p.rules --against HEAD", "missing-file"),
    ):
        assert run(f"diff {words} --format json").json["errors"][0]["code"] == code


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ("old/p.rules", "usage"),
        ("old/p.rules old/p.rules --against HEAD", "usage"),
        pytest.param("old/p.rules --against HEAD", "not-in-git", marks=needs_git),
        ("old/p.rules old/p.rules --orders none.csv", "missing-file"),
        ("old/p.rules old/p.rules --orders other.csv", "no-columns"),
    ],
)
def test_bad_input_exits_2(words, code, folder):
    (folder / "other.csv").write_text("name,town\nA,B\n")
    done = run(f"diff {words} --format json")
    assert (done.status, done.json["errors"][0]["code"]) == (2, code)
