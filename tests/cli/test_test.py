import pytest

from tests.authoring.drafts import RULES, save
from tests.cli.running import run

EXAMPLES = """\
example "Right"
    given torque = 18 N.m
    expect best "H2-R"
    expect rejected "H1-R" by capacity
example "Wrong"
    given torque = 25 N.m
    expect best "H3-R"
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_a_failure_shows_expected_against_actual(folder):
    save(folder, RULES + EXAMPLES)
    done = run("test p.rules")
    assert done.status == 1
    assert done.out.splitlines() == [
        'p.rules:19:12: Example "Wrong" failed.',
        '  expected: best "H3-R"',
        '  actual:   best is "H2-U"; "H3-R" is valid',
        "",
        "p.rules: 1 example passed, 1 failed.",
        "  Rules that no example has seen pass or fail: bore.",
    ]


def test_json_holds_every_product(folder):
    save(folder, RULES + EXAMPLES)
    document = run("test p.rules magnum --format json").json
    assert document["counts"]["failed"] == 1 < document["counts"]["passed"]
    assert document["examples"][1]["failures"][0]["expected"] == 'best "H3-R"'
    assert [gap["rule"] for gap in document["untested"]] == ["bore"]


def test_a_file_with_no_examples_says_so(folder):
    save(folder)
    done = run("test p.rules")
    assert done.status == 0
    assert done.out.startswith("p.rules: no examples, so nothing was tested.")


def test_a_missing_file_exits_2():
    done = run("test none.rules")
    assert (done.status, done.out) == (2, "")
    assert "There is no file `none.rules`." in done.err
