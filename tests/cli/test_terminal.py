"""The command as a process: colours, encodings, pipes, signals, progress and completion."""

import os
import signal
import subprocess
import sys

import pexpect
import pytest

from configurator.cli.app import COMMANDS
from tests.cli.products import MAGNUM, keyed, wide
from tests.cli.running import COMMAND, process_settings, run, spawn

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and a pseudo-terminal")


def start(*words):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([*COMMAND, *map(str, words)], env=process_settings(), **pipes)


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help(command):
    done = run(f"{command} --help")
    assert done.status == 0
    assert done.out.startswith(f"Usage: configurator {command}")


def test_version(monkeypatch):
    monkeypatch.setattr("importlib.metadata.version", {"catalog-configurator": "1.2.3"}.get)
    assert run("--version").out == "configurator 1.2.3\n"


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
@pytest.mark.parametrize("command", ["select magnum", "explain magnum 260/4"])
def test_a_narrow_encoding_gets_stand_ins(command, encoding):
    out = run(f"{command} {MAGNUM}", encoding=encoding).out
    assert "|##" in out
    assert "\\" not in out
    assert max(map(len, out.splitlines())) <= 80


def test_what_an_encoding_lacks_is_spelt_out(tmp_path):
    done = run("select", keyed(tmp_path, ["Ø12", "日"]), "load=3", encoding="ascii")
    assert "load <= 2 kg gives \\u65e5" in done.out
    assert "Ø12" in run("parts", tmp_path / "items.rules", encoding="cp1252").out


@pytest.mark.parametrize("command", ["select", "select --all", "parts", "options", "describe"])
def test_catalog_text_stays_text(command, tmp_path):
    keys = ["[bold]x[/y]", ":smile:", "a\x1b[2Jb\u202e"]
    out = run(command, keyed(tmp_path, keys)).out
    assert all(key in out for key in ["[bold]x[/y]", ":smile:", "a[2Jb"])
    assert out.replace("\n", "").isprintable()


def test_an_error_does_not_echo_control_characters():
    assert run("select magnum", "\x1b[2J=1").err.replace("\n", "").isprintable()


@posix
def test_colour_only_on_a_terminal_and_not_with_no_color():
    arguments = f"select magnum {MAGNUM}"
    assert "\x1b" not in run(arguments).out
    assert "\x1b[32m" in spawn(arguments).read()
    assert "\x1b[32m" not in spawn(arguments, NO_COLOR="1").read()


@posix
@pytest.mark.parametrize("format", ["table", "json", "csv"])
def test_an_endless_list_streams_and_a_closed_pipe_is_quiet(format, tmp_path):
    with start("select", wide(tmp_path, 40), "--all", "--format", format) as process:
        assert len(process.stdout.read(100_000)) == 100_000
        process.stdout.close()
        assert process.wait(60) == 141
        assert [line for line in process.stderr if not line.startswith(b"Writing")] == []


@posix
def test_ctrl_c_exits_130_quietly(tmp_path):
    with start("parts", wide(tmp_path, 40), "--all") as process:
        process.stdout.read(10_000)
        process.send_signal(signal.SIGINT)
        _, err = process.communicate(timeout=60)
    assert (process.returncode, err) == (130, b"")


@posix
def test_a_long_list_shows_progress_on_a_terminal(tmp_path):
    line = f"{' '.join(COMMAND)} parts {wide(tmp_path, 40)} --all > /dev/null"
    terminal = pexpect.spawn("sh", ["-c", f"exec {line}"], env=process_settings(), timeout=60)
    terminal.expect(r"Listing parts  \[ +\] 0%")
    terminal.sendintr()
    assert b"Traceback" not in terminal.read()
    terminal.close()
    assert terminal.exitstatus == 130


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        ("--help", {"numpy", "rich", "pydantic"}),
        ("--version", {"numpy", "rich", "pydantic"}),
        (f"select magnum {MAGNUM}", {"numpy.ma", "configurator.catalog.sheets"}),
        (f"select magnum {MAGNUM} --limit 3 --format json", {"rich", "pydantic", "fastapi"}),
    ],
)
def test_start_up_imports_only_what_it_uses(arguments, unwanted):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments.split()]
    done = subprocess.run(command, capture_output=True, text=True, env=process_settings())
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & unwanted


def bash_offers(*words):
    """The last word is the one at the cursor. bash makes a word of each `=`."""
    env = {"COMP_WORDS": "\n".join(["configurator", *words]), "COMP_CWORD": str(len(words))}
    return run("", env={"_CONFIGURATOR_COMPLETE": "complete_bash", **env}).out.split()


@pytest.mark.usefixtures("hoist")
@pytest.mark.parametrize(
    ("words", "offers"),
    [
        (["sel"], ["select"]),
        (["select", "mag"], ["magnum"]),
        (["select", "ho"], ["hoist.rules"]),
        (["select", "hoist.rules", "l"], ["load=", "lift="]),
        (["select", "hoist.rules", "load", "=", "3", "l"], ["lift=", "lift=VALUE"]),
        (["select", "hoist.rules", "duty", "="], ["light", "heavy"]),
        (["validate", "hoist.rules", "H1-paint", "finish", "=", "z"], ["zinc"]),
        (["select", "absent.rules", "l"], []),
    ],
)
def test_completion_in_bash(words, offers):
    assert bash_offers(*words) == offers


@pytest.mark.usefixtures("hoist")
def test_completion_in_zsh():
    line = "configurator select hoist.rules duty=h"
    env = {"_CONFIGURATOR_COMPLETE": "complete_zsh", "_TYPER_COMPLETE_ARGS": line}
    assert "heavy" in run("", env=env).out
