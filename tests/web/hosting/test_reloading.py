import os
import sys

import pytest
from fastapi.testclient import TestClient

from configurator import Budget
from configurator.web.app import application
from configurator.web.hosting import edits
from configurator.web.hosting.reloading import Follower, Watcher, publish
from configurator.web.hosting.saving import Ending, ending
from configurator.web.registry import stock
from configurator.web.settings import Settings
from tests.web.serving import copy_of_hoist, edit, eventually, running

linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells of an open file")
ORDER = {"values": {"load": 160}, "part_number": "S-plain"}  # S is rated 100 N.m


class Editing:
    def __init__(self, folder):
        self.rules = copy_of_hoist(folder)
        self.sizes = self.rules.parent / "data" / "sizes.csv"
        self.registry, self.told = stock([str(self.rules)], Budget()), []
        self.look = Watcher(self.registry, lambda _, served: self.told.append(served)).look
        self.client = TestClient(application(self.registry, Settings(reload=True)))

    def settle(self):
        self.look()
        self.look()

    def valid(self):
        reply = self.client.post("/products/hoist/count", json={"values": {"load": 160}})
        return reply.json()["counts"]["valid"]

    def status(self):
        return self.client.post("/products/hoist/validate", json=ORDER).json()["status"]

    def errors(self):
        return self.client.get("/products/hoist").json()["reload_errors"]


@pytest.fixture
def editing(tmp_path):
    return Editing(tmp_path)


def test_an_edit_to_a_catalog_takes_effect_once_it_stands_still(editing):
    editing.settle()
    edit(editing.sizes, "S,120,80", "S,200,180")
    editing.look()
    assert editing.valid() == 4
    editing.look()
    assert editing.valid() == 5
    editing.settle()
    assert len(editing.told) == 1


def test_a_broken_edit_leaves_the_last_good_revision(editing):
    edit(editing.rules, "rating >= load", "ratng >= 2 * load")
    editing.settle()
    assert editing.valid() == 4
    assert [(error["file"], error["line"]) for error in editing.errors()] == [("hoist.rules", 13)]
    edit(editing.rules, "ratng", "rating")
    editing.settle()
    assert (editing.valid(), editing.errors()) == (2, [])


def test_a_missing_file_is_watched_for_and_its_folder_is_not_told(editing):
    edit(editing.rules, "sizes.csv", "later.csv")
    editing.settle()
    assert editing.errors()[0]["message"] == "There is no file `later.csv`."
    assert "private" not in editing.client.get("/products").text
    editing.sizes.with_name("later.csv").write_bytes(editing.sizes.read_bytes())
    editing.settle()
    assert editing.errors() == []


def test_a_product_keeps_its_id(editing):
    edit(editing.rules, "product hoist", "product winch")
    editing.settle()
    assert [error["code"] for error in editing.errors()] == ["changed-id"]


def test_a_worker_that_missed_a_good_edit_still_serves_it(editing, tmp_path):
    edit(editing.rules, "rating >= load", "rating >= 2 * load")
    editing.settle()
    edit(editing.rules, "rating >=", "ratng >=")
    editing.settle()
    for served in editing.told:
        publish(0, served, tmp_path)
    (late,) = Follower(tmp_path, 1).registry.entries
    assert late.product.count({"load": 160}).counts.valid == 2
    assert late.errors


LOOSE = """product hoist
input load: N.m
choose size from "data/sizes.csv"
part_number "{size}-plain"
"""
STRICT = LOOSE + "rule torque: size.fast >= load\n"  # 80 N.m, for S


@pytest.fixture
def strict(editing):
    editing.rules.write_text(STRICT)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(edits, "DOUBT", 0)
        editing.settle()
    assert (editing.status(), editing.errors()) == ("rejected", [])
    return editing


@linux
def test_a_real_server_waits_for_a_slow_writer(tmp_path):
    rules = copy_of_hoist(tmp_path)
    rules.write_text(STRICT)
    with running(rules, "--reload") as server, server.client() as web:

        def verdict():
            return web.post("/products/hoist/validate", json=ORDER).json()

        def is_waiting():
            assert verdict()["status"] == "rejected"
            return web.get("/products/hoist").json()["reload_errors"]

        first = verdict()["revision"]
        with rules.open("w") as file:
            file.write(LOOSE)
            file.flush()
            eventually(is_waiting)
            assert "open for writing" in is_waiting()[0]["message"]
            file.write("rule torque: size.fast >= 2 * load\n")
        eventually(lambda: not is_waiting())
        assert verdict()["revision"] != first


@linux
def test_no_wait_is_too_long_for_a_file_that_is_open(strict, monkeypatch):
    monkeypatch.setattr(edits, "DOUBT", 0)
    with strict.rules.open("w") as file:
        file.write(LOOSE)
        file.flush()
        strict.settle()
        assert strict.look() and strict.status() == "rejected"
    strict.look()
    assert strict.status() == "valid"


@linux
def test_a_newly_named_file_is_waited_for_too(strict):
    with strict.rules.with_name("more.rules").open("w") as file:
        file.write("# The rules\n")
        file.flush()
        strict.rules.write_text(LOOSE + 'include "more.rules"\n')
        for _ in range(3):
            strict.settle()
            assert strict.status() == "rejected"
        file.write("rule stronger: size.fast >= 2 * load\n")
    strict.settle()
    assert [rule["name"] for rule in strict.client.get("/products/hoist").json()["rules"]] == [
        "stronger"
    ]


def test_lost_last_lines_are_believed_only_after_a_while(strict, monkeypatch):
    monkeypatch.setattr(edits, "DOUBT", 1e9)
    strict.rules.write_text(LOOSE)
    strict.settle()
    assert strict.look() and strict.status() == "rejected"
    monkeypatch.setattr(edits, "DOUBT", 0)
    assert not strict.look() and strict.status() == "valid"


def test_a_file_that_stops_in_a_line_is_served_only_if_saved_again(strict, monkeypatch):
    monkeypatch.setattr(edits, "DOUBT", 0)
    strict.rules.write_text(LOOSE + "rule torque: size.fast >= load / 1.25\n")  # 80 against 128
    strict.settle()
    strict.rules.write_text(LOOSE + "rule torque: size.fast >= load / 1.2")
    strict.settle()
    assert [(error["code"], error["line"]) for error in strict.errors()] == [("unfinished-save", 5)]
    edit(strict.sizes, "S,120,80", "S,120,170")  # another file's save confirms nothing
    strict.settle()
    assert (strict.status(), len(strict.errors())) == ("rejected", 1)
    os.utime(strict.rules, (0, 0))
    strict.settle()
    assert (strict.status(), strict.errors()) == ("valid", [])


def test_a_save_that_begins_during_a_reload_is_not_taken(strict, monkeypatch):
    read = edits.read

    def overtaken(*arguments):
        strict.rules.write_text(LOOSE)
        return read(*arguments)

    edit(strict.rules, "size.fast", "size.slow")
    monkeypatch.setattr(edits, "read", overtaken)
    strict.settle()
    assert strict.status() == "rejected"


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ("a\nb 10\n", "x\nb 10\n", Ending.WHOLE),
        ("a\nb 10\n", "a\nb 10\nc\n", Ending.WHOLE),
        ("a\nb 10\n", "a\nb 1\n", Ending.WHOLE),
        ("a\nb 10", "a\nb 20", Ending.WHOLE),
        ("a\r\nb 10\r\n", "a\nb 10\n\n", Ending.WHOLE),
        ("", "a\n", Ending.WHOLE),
        ("a\nb 10\n", "a\n", Ending.LOST),
        ("a\nb 10\n", "new\nnewer\na\n", Ending.LOST),
        ("a\nend\nb\nend\n", "a\nend\n", Ending.LOST),
        ("a\nb 10\n", "a\nb 10\nc 2", Ending.LOST),
        ("a\nb 10\n", "a\nb 1", Ending.TORN),
        ("a 10\nb\n", "a 1", Ending.TORN),
        ("a\nb 10\n", "", Ending.TORN),
    ],
)
def test_how_a_file_ends(before, after, expected):
    assert ending(*(text.encode().splitlines(True) for text in (before, after))) is expected


def test_no_beginning_of_a_file_passes_for_the_whole(editing):
    whole = editing.rules.read_bytes()
    cuts = (whole[:length].splitlines(True) for length in range(len(whole)))
    assert Ending.WHOLE not in {ending(whole.splitlines(True), cut) for cut in cuts}
