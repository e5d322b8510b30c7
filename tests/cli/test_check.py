import json
import signal
import subprocess
import sys

import pytest

from tests.authoring.drafts import CATALOG, RULES, save
from tests.cli.running import run

IDLE = RULES + "input colour: text\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_a_clean_product_exits_0():
    done = run("check magnum")
    assert (done.status, done.out) == (0, "magnum: no findings.\n")


def test_a_finding_starts_with_its_place_and_exits_1(folder):
    save(folder, IDLE)
    done = run("check p.rules")
    assert done.status == 1
    assert done.out.startswith(
        "p.rules:13:7: The input `colour` changes no answer. [unused-input]\n"
    )
    (finding,) = run("check p.rules --format json").json["findings"]
    assert (finding["code"], finding["file"], finding["line"]) == ("unused-input", "p.rules", 13)


def test_a_broken_file_exits_2_and_the_others_are_still_checked(folder):
    save(
        folder / "broken", RULES.replace("hub.torque", "hub.torq").replace("low rated", "low rate")
    )
    save(folder, IDLE)
    done = run("check broken/p.rules p.rules --format json")
    assert (done.status, len(done.json["errors"]), len(done.json["findings"])) == (2, 2, 1)


def test_colliding_part_numbers_are_a_load_error(folder):
    save(folder, RULES, CATALOG.replace("urethane, U", "urethane, R"))
    done = run("check p.rules --format json")
    assert (done.status, done.json["errors"][0]["code"]) == (2, "part-number-collision")


def test_many_alike_are_shown_as_one_with_their_lines(folder):
    save(folder, RULES + 'offer fits: listed("fits.csv", hub: hub, spider: spider)\n')
    strays = "".join(f"X{n},rubber\n" for n in range(5))
    (folder / "fits.csv").write_text(f"hub,spider\nH1,*\n{strays}H2,*\nH3,rubber\nY,rubber\n")
    shown = " ".join(run("check p.rules").out.split())
    assert shown.startswith("fits.csv:3:1: 6 rows of `fits` name an option that does not exist.")
    assert "lines 3-7 and 10" in shown
    assert run("check p.rules --all").out.count("[unknown-key]") == 6


def test_lines_taken_for_notes_are_named_but_are_no_fault(folder):
    save(folder, 'choose part from "s.csv"\n')
    (folder / "s.csv").write_text("code,load\nA,1\nB,2\n\nNote: loads are static\n")
    done = run("check p.rules")
    assert done.status == 0
    assert done.out.startswith("s.csv:5:1: Line 5 was taken for a note, and left out.")
    (folder / "s.csv").write_text("code,load\nA,1\nB,2\n\nNote: static\nNote: dry\n")
    assert "Lines 5 and 6 were taken for notes, and left out." in run("check p.rules").out


def test_an_unfinished_check_exits_3(folder):
    # Without the space, "1 23" would read like "12 3". An offer keeps them apart, but the
    # template does not show that, and there are too many parts to list.
    choices = "".join(f"choose c{n} one of 1, 2, 3, 4\n" for n in range(12))
    choices += "choose a one of 1, 12\nchoose b one of 3, 23\noffer o: a + b != 24\n"
    fields = "".join(f"{{c{n}}}" for n in range(12))
    save(folder, f'{choices}part_number "{fields}{{a}} {{b}}"\n')
    done = run("check p.rules")
    assert done.status == 3
    assert "1 check did not finish" in done.out


@pytest.mark.skipif(sys.platform == "win32", reason="it sends Ctrl-C as a signal")
def test_watching_survives_a_broken_save(folder):
    rules = save(folder, RULES + 'example "e" given torque = 18 expect best "H2-R"\n')
    sound = rules.read_text()
    command = [sys.executable, "-m", "configurator", "check", "p.rules", "--watch", "--format=json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as watcher:
        signal.signal(signal.SIGALRM, lambda *_: watcher.kill())
        signal.alarm(60)  # a missed save would otherwise hang the test

        def after(path, text):
            path.write_text(text)
            return json.loads(watcher.stdout.readline())

        try:
            assert json.loads(watcher.stdout.readline())["counts"] == {"passed": 1, "failed": 0}
            assert after(rules, sound + "rule oops\n")["errors"][0]["line"] == 14
            assert (
                after(rules, sound + 'include "more.rules"\n')["errors"][0]["code"]
                == "missing-file"
            )
            assert (
                after(folder / "more.rules", "let x = 1\n")["findings"][0]["code"] == "unused-let"
            )
            assert (
                after(folder / "c.yaml", CATALOG.replace("H2, 20", "H2, 16"))["counts"]["failed"]
                == 1
            )
            watcher.send_signal(signal.SIGINT)
            assert watcher.wait() == 130
        finally:
            signal.alarm(0)
            watcher.kill()
