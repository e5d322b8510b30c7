"""Several revisions of one product, served together."""

import subprocess

import pytest

import configurator
from tests.present.products import HOIST
from tests.web.serving import client_for, codes, copy_of_hoist, edit, eventually, running

OLD = configurator.load(HOIST).revision
ORDER = {"values": {"load": 160}, "part_number": "M-plain"}  # M is rated 200 N.m


@pytest.fixture
def stricter(tmp_path):
    rules = copy_of_hoist(tmp_path)
    edit(rules, "rating >= load", "rating >= 2 * load")
    edit(rules, "Hoist brake", "Hoist brake, second edition")
    return rules


def status(web, **fields):
    return web.post("/products/hoist/validate", json=ORDER | fields).json()["status"]


def test_the_last_named_answers_unless_a_question_names_another(stricter):
    new, web = configurator.load(stricter).revision, client_for(HOIST, stricter)
    assert status(web) == status(web, revision=new) == "rejected"
    assert status(web, revision=OLD) == status(client_for(stricter, HOIST)) == "valid"
    (listed,) = web.get("/products").json()["products"]
    assert (listed["revision"], listed["revisions"]) == (new, [new, OLD])
    reply = web.post("/products/hoist/select", json=ORDER | {"revision": "0123"})
    assert codes(reply, 409) == ["stale-revision"]
    assert new in reply.text


def test_each_revision_is_described(stricter):
    web = client_for(HOIST, stricter)
    assert web.get("/products/hoist").json()["title"] == "Hoist brake, second edition"
    assert web.get(f"/products/hoist?revision={OLD}").json()["title"] == "Hoist brake"
    assert codes(web.get("/products/hoist?revision=0123"), 409) == ["stale-revision"]
    for query in (f"revison={OLD}", f"revision={OLD}&revision=0123"):
        assert codes(web.get(f"/products/hoist?{query}"), 422) == ["unknown-field"]


def test_an_open_order_keeps_its_rules_through_a_release(client, stricter):
    quote = client.post("/products/hoist/quote", json=ORDER).json()
    web, pinned = client_for(HOIST, stricter), {"revision": quote["revision"]}
    kept = web.post("/products/hoist/replay", json={"quote": quote} | pinned).json()
    today = web.post("/products/hoist/replay", json={"quote": quote}).json()
    assert (kept["status"], kept["rules_changed"]) == ("valid", False)
    assert (today["status"], today["rules_changed"]) == ("rejected", True)
    batch = web.post("/products/hoist/batch", json={"lines": [ORDER]} | pinned).json()
    assert (batch["revision"], batch["lines"][0]["status"]) == (OLD, "valid")


def test_a_product_that_a_release_left_unchanged_is_one_revision(tmp_path):
    (listed,) = client_for(HOIST, copy_of_hoist(tmp_path)).get("/products").json()["products"]
    assert listed["revisions"] == [OLD]


def test_workers_reload_one_revision_and_keep_the_other(stricter):
    arguments = (HOIST, stricter, "--reload", "--workers", 2, "--log-format", "none")
    with running(*arguments, stderr=subprocess.PIPE) as server, server.client() as web:
        assert f"{stricter}, the default" in server.process.stderr.readline()
        assert {status(web) for _ in range(10)} == {"rejected"}
        edit(stricter, "2 * load", "1.2 * load")
        eventually(lambda: {status(web) for _ in range(10)} == {"valid"})
        heavy = {"values": {"load": 190}}
        assert (status(web, **heavy), status(web, **heavy, revision=OLD)) == ("rejected", "valid")
