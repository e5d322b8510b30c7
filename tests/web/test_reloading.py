import pytest
from fastapi.testclient import TestClient

from configurator import Budget
from configurator.web.app import application
from configurator.web.registry import stock
from configurator.web.reloading import Follower, Watcher, publish
from configurator.web.settings import Settings
from tests.web.serving import copy_of_hoist, edit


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
