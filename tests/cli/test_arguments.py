"""What happens to arguments before a command sees them."""

import pytest

from tests.cli.running import run

RULES = 'choose size one of "S", "M"\n'


@pytest.fixture
def windows(monkeypatch, tmp_path):
    monkeypatch.setattr("configurator.cli.arguments.wildcards.SHELL_EXPANDS", False)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "[old]").mkdir()
    for name in ("b", "a", "[old]/c"):
        (tmp_path / f"{name}.rules").write_text(RULES)


@pytest.mark.usefixtures("windows")
@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("check *.rules", "check a.rules b.rules"),
        ("test ?.r* --format json", "test a.rules b.rules --format json"),
        ("count [old]/*.rules", "count [old]/c.rules"),
    ],
)
def test_patterns_are_expanded_on_windows(typed, meant):
    done = run(typed)
    assert (done.status, done) == (0, run(meant))


@pytest.mark.usefixtures("windows")
def test_other_stars_and_patterns_that_match_nothing_stay_as_typed():
    assert "`z*.rules`" in run("count z*.rules").err
    assert "`*`" in run("count a.rules *").err


@pytest.mark.parametrize(
    "arguments",
    [
        "parts kebco --limit 2",
        "parts kebco --limit 02 --format csv --excel",
        "parts kebco --limit -1",
        "parts kebco --limit 1.5",
        "parts kebco --format xml",
        "count kebco power=1hp motor_frame=56C --max-seconds 50 --format json",
        "count",
    ],
)
def test_the_shortcut_past_typers_conversion_changes_no_answer(arguments, monkeypatch):
    quick = run(arguments)
    monkeypatch.setattr("configurator.cli.arguments.shortcut.TESTED_SERIES", ())
    assert run(arguments) == quick
