"""`ask`: its conversation from a script, and in a real terminal."""

import os
import subprocess

import pytest

from tests.cli.products import wide
from tests.cli.running import COMMAND, process_settings, run, spawn

pytestmark = pytest.mark.usefixtures("hoist")
posix = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")


def ask(answers, arguments=""):
    """The inputs are load, lift, outdoors, duty and clearance; then come body and finish."""
    return run(f"ask hoist.rules {arguments}", typed=answers.replace("|", "\n") + "\n")


def test_a_whole_conversation(snapshot):
    done = ask("|5 hp|700 lb|?|5||hevy|||H1|H3|H7|h4|<|H2|zinc")
    assert done.status == 0
    assert done.out == snapshot


def test_nothing_fits_and_a_suggestion_is_taken(snapshot):
    done = ask("2000|||||1|")
    assert done.status == 0
    assert done.out == snapshot


@pytest.mark.parametrize(
    ("answers", "arguments", "values", "best"),
    [
        ("300||||||", "", "load=300 body=H2 finish=paint", "H2-paint"),
        ("300|||||!", "", "load=300", "H2-paint"),
        ("100|<|900|||||", "", "load=900 finish=paint", "H4-paint"),
        ("300|5|back|-||||!", "", "load=300", "H2-paint"),
        ("300|||||<|<|heavy||!", "", "load=300 duty=heavy", "H3-paint"),
        ("300||yes|||H4", "", "load=300 outdoors=yes body=H4", "H4-zinc"),
        ("300|5|||4|3||!", "", "load=300 lift=3 clearance=4", "H2-paint"),
        ("||||zinc", "'load=300 kg' body=H3", '"load=300 kg" body=H3 finish=zinc', "H3-zinc"),
    ],
)
def test_it_ends_with_the_part_and_a_command_that_gives_it(answers, arguments, values, best):
    done = ask(answers, arguments)
    assert done.status == 0
    assert f"{best} is valid" in done.out
    command = done.out.splitlines()[-1]
    assert command == f"configurator select hoist.rules {values}"
    answer = run(f"{command.removeprefix('configurator')} --format json").json
    assert answer["valid"][0]["part_number"] == best


def test_stopping_with_nothing_valid_exits_1():
    assert ask("5000|||||").status == 1


def test_a_bad_argument_is_refused_before_any_question():
    done = ask("", "laod=3")
    assert (done.status, done.out) == (2, "")


def test_a_wide_product_can_be_finished_early(tmp_path):
    done = run("ask", wide(tmp_path, 268, rules=1), typed="\n3\n!\n")
    assert done.status == 0
    assert done.out.endswith(" c0=3\n")


@posix
def test_in_a_terminal():
    terminal = spawn("ask hoist.rules")
    script = [
        ("Heaviest load (kg): ", "heavy"),
        ("is not a number", None),
        ("Heaviest load (kg): ", "300"),
        ("Height of lift (m) [skip]: ", ""),
        ("Used outdoors (yes or no) [false]: ", ""),
        ("Duty [light]: ", ""),
        ("Height of the beam (m) [skip]: ", ""),
        ("Body [H2]: ", "H3"),
        ("Finish [paint]: ", "z\t"),
        ("load=300 body=H3 finish=zinc", None),
    ]
    for expected, answer in script:
        terminal.expect_exact(expected)
        if answer is not None:
            terminal.sendline(answer)
    terminal.read()
    terminal.close()
    assert terminal.exitstatus == 0


@posix
@pytest.mark.parametrize(("key", "status"), [("c", 130), ("d", 2)])
def test_ctrl_c_and_end_of_input_end_it_cleanly(key, status):
    terminal = spawn("ask hoist.rules")
    terminal.expect_exact("Heaviest load (kg): ")
    terminal.delaybeforesend = 0.5  # readline prints its prompt before it listens for signals
    terminal.send(chr(ord(key) - ord("a") + 1))
    assert "Traceback" not in terminal.read()
    terminal.close()
    assert terminal.exitstatus == status


def test_piped_answers_may_have_a_byte_order_mark_or_a_stray_byte():
    typed = b"\xef\xbb\xbf300\r\n\xff\r\n" + b"\r\n" * 4 + b"!\r\n"
    env = process_settings(PYTHONIOENCODING="utf-8:strict")
    done = subprocess.run(
        [*COMMAND, "ask", "hoist.rules"], input=typed, capture_output=True, env=env
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.rstrip().endswith(b"select hoist.rules load=300")
