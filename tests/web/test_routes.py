import json
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from fastapi.testclient import TestClient

import configurator
from configurator import Budget, Product
from configurator.diagnostics.budget import checkpoint
from configurator.web import create_app
from configurator.web.scheduling import THREADS
from tests.present.products import HOIST
from tests.web.serving import WIDE, client_for, codes, copy_of_hoist, edit

hoist = configurator.load(HOIST)
LOAD = {"load": "160 N.m"}
ORDER = {"values": LOAD, "part_number": "M-plain"}


def ask(client, route, **body):
    return client.post(f"/products/hoist/{route}", json=body)


@pytest.mark.parametrize(
    ("route", "answer"),
    [
        ("select", hoist.select(LOAD)),
        ("count", hoist.count(LOAD)),
        ("options", hoist.options(LOAD)),
        ("validate", hoist.validate("M-plain", LOAD)),
        ("explain", hoist.explain("M-plain", LOAD)),
        ("decode", hoist.decode("M-plain")),
        ("quote", hoist.validate("M-plain", LOAD).quote()),
    ],
)
def test_a_reply_is_the_librarys_without_the_folders(client, route, answer):
    expected = json.dumps(answer.to_dict()).replace(json.dumps(str(HOIST)), '"hoist.rules"')
    reply = ask(client, route, **ORDER, limit=20, offset=0, revision=hoist.revision)
    assert reply.json() == json.loads(expected)


def test_pages_detail_and_units(client):
    reply = ask(client, "select", values=LOAD, limit=2, offset=1, detail=True, units="imperial")
    page = reply.json()
    assert [part["part_number"] for part in page["valid"]] == ["M-sealed", "L-plain"]
    assert page["valid"][0]["checks"][0]["margin"] == 0.25
    assert page["inputs"]["load"]["unit"].startswith("lbf")
    assert [(each["rule"], each["count"]) for each in page["rejections"]] == [("torque", 1)]


def test_a_no_is_an_answer_and_not_an_error(client):
    for number, status in [("S-plain", "rejected"), ("S-sealed", "not_offered")]:
        reply = ask(client, "validate", values=LOAD, part_number=number)
        assert (reply.status_code, reply.json()["status"]) == (200, status)


def test_encode(client):
    assert ask(client, "encode", values={"size": "S"}).json()["part_number"] == "S-plain"
    assert codes(ask(client, "encode", values={"size": "M"}), 422) == ["missing-choice"]


def test_the_products_and_their_descriptions(client):
    assert client.get("/health").json() == {"status": "ok"}
    (listed,) = client.get("/products").json()["products"]
    assert (listed["product"], listed["offered"]) == ("hoist", 5)
    described = client.get("/products/hoist").json()
    assert {rule["file"] for rule in described["rules"]} == {"hoist.rules"}
    assert described["systems"]["imperial"]["shaft"] == {"value": None, "unit": "in"}


@pytest.mark.parametrize("name", ["magnum", "hoist.rules", "HOIST"])
def test_only_the_products_it_was_started_with_are_served(client, name):
    assert codes(client.get(f"/products/{name}"), 404) == ["unknown-product"]
    assert codes(client.post(f"/products/{name}/count", json={}), 404) == ["unknown-product"]


@pytest.mark.parametrize(
    "path", ["/docs", "/redoc", "/static/none.js", "/static/%00", "/products/"]
)
def test_other_addresses_are_errors_in_the_same_shape(client, path):
    assert codes(client.get(path), 404) == ["unknown-route"]


def test_a_wrong_method(client):
    reply = client.get("/products/hoist/select")
    assert (codes(reply, 405), reply.headers["allow"]) == (["wrong-method"], "POST")


def test_another_revision_is_refused_before_the_values_are_read(client):
    reply = ask(client, "select", values={"since_removed": 1}, revision="0123")
    assert codes(reply, 409) == ["stale-revision"]


def test_all_bad_values_are_named_at_once(client):
    reply = ask(client, "select", values={"speed": "5 kg", "shaft": -1})
    assert len(codes(reply, 422)) == 3
    assert {error["name"] for error in reply.json()["errors"]} == {"speed", "shaft", "load"}


def test_a_batch_keeps_its_order_whatever_a_line_holds(client):
    lines = [
        {"values": LOAD, "part_number": "S-plain"},
        {"values": {"load": "heavy"}},
        {"values": {"load": 300}},
        {"values": LOAD, "partnumber": "S-plain"},
        {"values": LOAD, "part_number": ""},
        7,
        {"values": {"load": 500}},
        ORDER,
    ]
    found = ask(client, "batch", lines=lines).json()["lines"]
    assert [(line["line"], line["status"], line["part_number"]) for line in found] == [
        (1, "rejected", "S-plain"),
        (2, "error", ""),
        (3, "valid", "L-plain"),
        (4, "error", ""),
        (5, "error", ""),
        (6, "error", ""),
        (7, "none", ""),
        (8, "valid", "M-plain"),
    ]


def test_a_quote_is_checked_against_later_rules(client, tmp_path):
    quote = ask(client, "quote", **ORDER).json()
    rules = copy_of_hoist(tmp_path)
    edit(rules, "rating >= load", "rating >= 2 * load")
    for server, expected in [(client, ("valid", False)), (client_for(rules), ("rejected", True))]:
        replay = ask(server, "replay", quote=quote).json()
        assert (replay["status"], replay["verdict_changed"]) == expected
        assert replay["rules_changed"] is expected[1]
    assert codes(ask(client, "replay", quote=quote | {"format": 2}), 422) == ["quote-format"]
    assert codes(ask(client, "replay", quote=quote | {"product": "x"}), 422) == ["wrong-product"]


def test_sheets_and_plots(client):
    assert "Best part: " in ask(client, "sheet", values=LOAD).text
    assert "Part sheet" in ask(client, "sheet", **ORDER).text
    assert "M-plain ranks first" in ask(client, "sheet", **ORDER, versus="L-plain").text
    assert codes(ask(client, "sheet", values=LOAD, versus="L-plain"), 422) == ["missing-field"]
    plot = ask(client, "plot", **ORDER)
    assert plot.headers["content-type"] == "image/svg+xml"
    assert "At 1000 rpm: 200 N.m; the duty needs 160 N.m" in plot.text
    assert codes(ask(client, "plot", **ORDER, curve=1), 422) == ["unknown-curve"]


def test_lists_are_capped_and_say_so():
    client = client_for(max_page=2)
    assert len(ask(client, "select", values=LOAD).json()["valid"]) == 2
    assert codes(ask(client, "select", values=LOAD, limit=3), 422) == ["page-too-large"]
    assert codes(ask(client, "batch", lines=[ORDER] * 3), 422) == ["page-too-large"]
    described = client.get("/products/hoist").json()
    assert (described["choices"][0]["keys"], described["omitted"]) == (["S", "M"], {"size": 1})


@pytest.mark.parametrize(
    ("body", "keys", "omitted"),
    [
        ({"limit": 2}, ["S", "M"], {"size": 1}),
        ({"offset": 2}, ["L"], None),
        ({"available_first": True}, ["M", "L", "S"], None),
        ({"search": {"size": "l"}}, ["L"], None),
        ({"search": {"size": "l"}, "values": LOAD | {"size": "M"}}, ["M", "L"], None),
    ],
)
def test_options_are_paged_and_searched(client, body, keys, omitted):
    reply = ask(client, "options", **{"values": LOAD} | body).json()
    assert [option["key"] for option in reply["options"]["size"]] == keys
    assert reply.get("omitted") == omitted


def test_counts_are_exact_integers(tmp_path):
    (tmp_path / "wide.rules").write_text(WIDE)
    reply = client_for(tmp_path / "wide.rules").post("/products/wide/count")
    assert f'"valid":{3**40},' in reply.text


def test_a_choice_named_file_keeps_its_keys(tmp_path):
    (tmp_path / "rasp.rules").write_text('choose file one of "1/2"\nchoose line one of "a"')
    reply = client_for(tmp_path / "rasp.rules").post("/products/rasp/select")
    assert reply.json()["valid"][0]["choices"] == {"file": "1/2", "line": "a"}


def test_a_spent_budget_is_neither_bad_input_nor_nothing_fits():
    client = TestClient(create_app([hoist.with_budget(Budget(seconds=1e-9))]))
    reply = ask(client, "select", values=LOAD)
    assert codes(reply, 400) == ["time-budget"]
    assert "does not mean that nothing fits" in reply.text
    assert HOIST.parent.as_posix() not in reply.text
    assert ask(client, "batch", lines=[ORDER]).json()["lines"][0]["status"] == "limit"


def test_slow_questions_do_not_hold_up_the_others(client, monkeypatch):
    entered, release, select = threading.Semaphore(0), threading.Event(), Product.select

    def slow(*arguments, **options):
        entered.release()
        release.wait(60)
        return select(*arguments, **options)

    monkeypatch.setattr(Product, "select", slow)
    with ThreadPoolExecutor(THREADS) as pool:
        try:
            waiting = [pool.submit(ask, client, "select", values=LOAD) for _ in range(THREADS - 1)]
            assert all(entered.acquire(timeout=30) for _ in waiting)
            assert ask(client, "count", values=LOAD).json()["counts"]["valid"] == 4
            waiting.append(pool.submit(ask, client, "select", values=LOAD))
            assert entered.acquire(timeout=30)
            assert ask(client, "validate", **ORDER).json()["status"] == "valid"
            assert client.get("/health").status_code == 200
            assert not any(each.done() for each in waiting)
        finally:
            release.set()
    assert {each.result().status_code for each in waiting} == {200}


def test_a_validation_that_turns_out_slow_moves_to_a_thread(client, monkeypatch):
    entered, release, validate = threading.Event(), threading.Event(), Product.validate

    def slow(product, *arguments, **options):
        until = time.thread_time() + 0.05
        while time.thread_time() < until:
            checkpoint()
        entered.set()
        release.wait(60)
        return validate(product, *arguments, **options)

    monkeypatch.setattr(Product, "validate", slow)
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(ask, client, "validate", **ORDER)
        answered = entered.wait(30) and client.get("/health").is_success and not waiting.done()
        release.set()
    assert answered
    assert waiting.result().json()["status"] == "valid"


def test_a_fault_of_ours_keeps_the_shape_and_tells_nothing(client, monkeypatch):
    monkeypatch.setattr(Product, "count", lambda *_, **__: open("/private/folder"))  # noqa: SIM115
    reply = ask(TestClient(client.app, raise_server_exceptions=False), "count")
    assert codes(reply, 500) == ["internal-error"]
    assert "private" not in reply.text


def test_a_notice_names_no_folder(tmp_path):
    rules = copy_of_hoist(tmp_path)
    sheet = rules.parent / "data" / "sizes.csv"
    sheet.write_text(sheet.read_text() + "#REF!,1,1,1\n")
    with client_for(rules) as client:
        for route in ("select", "count", "options", "sheet"):
            reply = client.post(f"/products/hoist/{route}", json={"values": {"load": 1}})
            assert "error-key" in reply.text and "sizes.csv" in reply.text
            assert "private" not in reply.text
