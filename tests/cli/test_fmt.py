"""`configurator fmt`, and what it does to a file on the disk."""

import codecs
import os
import re
from pathlib import Path
from unittest import mock

import pytest

from configurator.authoring.format import reformat
from configurator.diagnostics.errors import InputError
from tests.cli.running import run

UNTIDY, TIDY = "# 20 °C\ninput a:°C\nrule  b:a>5 °C", "# 20 °C\ninput a: °C\nrule b: a > 5 °C\n"


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.rules").write_bytes(UNTIDY.encode())
    return Path("a.rules")


def test_check_names_the_first_line_and_writes_nothing(file):
    done = run("fmt --check a.rules")
    assert (done.status, done.out.splitlines()[0]) == (1, "a.rules:2: Not formatted.")
    assert run("fmt --check a --format json").json == {
        "files": [{"file": "a.rules", "changed": True, "line": 2}]
    }
    assert file.read_bytes() == UNTIDY.encode()


def test_a_file_is_written_once(file):
    done = run("fmt a.rules ./a.rules")
    assert (done.status, done.out, file.read_bytes()) == (0, "Formatted a.rules.\n", TIDY.encode())
    before = file.stat()
    for command in ("fmt a.rules", "fmt --check a.rules"):
        done = run(command)
        assert (done.status, done.out) == (0, "1 file already formatted.\n")
    assert (file.stat().st_ino, file.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (b"", "cp1252"),
        (b"", "utf-16-le"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (codecs.BOM_UTF32_BE, "utf-32-be"),
    ],
)
def test_the_encoding_and_the_line_ends_stay(file, mark, encoding, end):
    file.write_bytes(mark + UNTIDY.replace("\n", end).encode(encoding))
    assert run("fmt a.rules").status == 0
    assert file.read_bytes() == mark + TIDY.replace("\n", end).encode(encoding)
    assert run("fmt --check a.rules").status == 0


def test_a_file_that_would_then_read_as_another_encoding_is_left(file):
    data = "# 20 Ã©\nlet a\u00a0= 1".encode("cp1252").replace(b"\xc3\xa9", b"\xc4\xa9")
    file.write_bytes(data)
    done = run("fmt a.rules")
    assert (done.status, file.read_bytes()) == (2, data)
    assert "another encoding" in done.err


def test_a_folder_is_searched_and_a_broken_file_stops_no_other(file):
    for path, text in (
        ("sub/b.rules", "let  x ="),
        ("sub/c.RULES", UNTIDY),
        (".venv/d.rules", "?"),
    ):
        Path(path).parent.mkdir(exist_ok=True)
        Path(path).write_bytes(text.encode())
    done = run("fmt . gone.rules")
    assert (done.status, done.out) == (2, "Formatted a.rules.\nFormatted sub/c.RULES.\n")
    assert "sub/b.rules:1:" in done.err
    assert "There is no file `gone.rules`" in done.err
    assert ".venv" not in done.err
    assert Path("sub/b.rules").read_text() == "let  x ="
    assert [error["code"] for error in run("fmt sub --format json").json["errors"]] == ["syntax"]


def test_a_folder_with_no_rule_file_does_not_pass(file):
    os.mkdir("empty")
    done = run("fmt --check empty")
    assert (done.status, done.err.splitlines()[0]) == (2, "There is no `.rules` file in `empty`.")


def test_a_link_and_the_permissions_stay(file):
    file.chmod(0o640)
    os.symlink(file, "link.rules")
    assert run("fmt link.rules").status == 0
    assert os.path.islink("link.rules")
    assert (file.read_bytes(), file.stat().st_mode & 0o777) == (TIDY.encode(), 0o640)


def test_a_read_only_file_is_left(file):
    file.chmod(0o444)
    done = run("fmt a.rules")
    assert (done.status, file.read_bytes()) == (2, UNTIDY.encode())
    assert "`a.rules` is left as it was: it is read-only." in done.err


@pytest.mark.parametrize(
    ("fault", "status"), [(OSError(28, "No space left on device"), 2), (KeyboardInterrupt, 130)]
)
def test_a_write_that_fails_leaves_the_file_and_no_draft(file, fault, status):
    with mock.patch("os.fsync", side_effect=fault):
        assert run("fmt a.rules").status == status
    assert (os.listdir(), file.read_bytes()) == (["a.rules"], UNTIDY.encode())


def test_an_edit_that_is_saved_meanwhile_is_not_overwritten(file):
    result = reformat("a.rules")
    file.write_text("# newer")
    with pytest.raises(InputError, match="saved again"):
        result.save()
    assert (os.listdir(), file.read_text()) == (["a.rules"], "# newer")


def test_diff_sees_no_change_and_a_finding_stays_allowed(hoist):
    rules = hoist / "hoist.rules"
    idle = f'input {"idle" * 20}:mm  optional "A long label"# allow unused-input: for later\n'
    rules.write_text(rules.read_text().replace(": ", " :") + idle)
    (hoist / "old.rules").write_text(rules.read_text())
    before = run("check hoist.rules --format json").json
    assert run("fmt hoist.rules").out == "Formatted hoist.rules.\n"
    after = run("check hoist.rules --format json").json
    assert (after["silenced"], len(after["findings"])) == (1, len(before["findings"]))
    assert run("diff old.rules hoist.rules").status == 0


def test_what_new_writes_is_formatted(hoist):
    assert run("new sample").status == run("new bodies --from bodies.csv").status == 0
    assert run("fmt --check sample.rules bodies.rules").status == 0


def test_the_manuals_example(file):
    page = (Path(__file__).parents[2] / "docs/formatting.md").read_text("utf-8")
    before, after = re.findall(r"```rules\n(.*?)```", page, re.DOTALL)
    file = file.rename("hoist.rules")
    file.write_text(before)
    session = re.search(r"```console\n(.*?)```", page, re.DOTALL)[1]
    for step in session.split("$ configurator ")[1:]:
        command, _, output = step.partition("\n")
        assert run(command).out == output
    assert file.read_text() == after
    assert run("test hoist.rules").status == 0
