"""The forms of a value over HTTP, and what comes back of lists, collections and prices."""

import pytest
from fastapi.testclient import TestClient

import configurator
from configurator.web import create_app
from tests.present.products import first_example
from tests.web.rack import BEST, BILL, RACK, SIGNALS
from tests.web.serving import client_for, codes


@pytest.fixture(scope="module")
def web():
    with TestClient(create_app([RACK])) as client:
        yield client


def ask(web, route, **body):
    return web.post(f"/products/rack/{route}", json=body)


@pytest.mark.parametrize("name", configurator.shipped())
def test_an_answers_own_inputs_can_be_sent_back(name):
    client, path = client_for(name), f"/products/{name}/select"
    first = client.post(path, json={"values": first_example(name)[1]}).json()
    for units in (None, "metric", "imperial"):
        shown = client.post(path, json={"values": first_example(name)[1], "units": units}).json()
        again = client.post(path, json={"values": shown["inputs"] | shown["picks"]}).json()
        assert again["counts"] == first["counts"]
        assert again["valid"][0]["part_number"] == first["valid"][0]["part_number"]


@pytest.mark.parametrize(
    "signals",
    [
        SIGNALS,
        [["doors", 12, "0.1 A"], ["valves", 18]],
        "doors | 12 | 100 mA; valves | 18",
    ],
    ids=["objects", "lists", "typed"],
)
def test_a_list_input_in_each_form_and_sent_back(web, signals):
    found = ask(web, "select", values={"signals": signals, "loads": [1, "2000 N"]}).json()
    best = found["valid"][0]
    assert (best["part_number"], found["values"]["draw"]["value"]) == (BEST, pytest.approx(100))
    assert {name: best[name] for name in BILL} == BILL
    assert ask(web, "select", values=found["inputs"]).json()["valid"] == found["valid"]


@pytest.mark.parametrize(
    "pick",
    [{"cards": BEST}, {"cards": ["DI16", "DI16"]}, {"cards": {"DI16": 2}}],
)
def test_a_collection_is_picked_in_each_form(web, pick):
    assert ask(web, "encode", values=pick).json()["part_number"] == BEST
    counts = ask(web, "count", values={"signals": SIGNALS} | pick).json()["counts"]
    assert (counts["valid"], counts["rejected"]) == (1, 0)


def test_a_list_goes_through_every_route_and_the_bill_comes_back(web):
    order = {"values": {"signals": SIGNALS}, "part_number": BEST}
    quote = ask(web, "quote", **order).json()
    answers = [ask(web, route, **order).json() for route in ("validate", "explain", "decode")]
    for answer in (*answers, quote, ask(web, "replay", quote=quote).json()):
        assert {name: answer[name] for name in BILL} == BILL
    lines = ask(web, "batch", lines=[order | {"id": 7}, {"values": order["values"], "id": "b"}])
    assert [
        (each["id"], each["status"], each["part_number"]) for each in lines.json()["lines"]
    ] == [
        (7, "valid", BEST),
        ("b", "valid", BEST),
    ]
    assert [{name: each[name] for name in BILL} for each in lines.json()["lines"]] == [BILL] * 2
    options = ask(web, "options", values={"signals": SIGNALS, "cards.DI8": 0}).json()["options"]
    assert [each["key"] for each in options["cards.DI16"] if each["available"]] == ["2", "3", "4"]
    for route in ("sheet", "view"):
        assert "218.82" in ask(web, route, **order).text


@pytest.mark.parametrize(
    "values",
    [
        {"signals": [{"name": "doors", "points": [12]}]},
        {"signals": [{"name": "doors", "pionts": 12}]},
        {"signals": [[[12]]]},
        {"signals": SIGNALS, "loads": [{"value": 1, "units": "N"}]},
        {"signals": SIGNALS, "ambient": {"value": 104, "units": "degF"}},
        {"signals": SIGNALS, "ambient": {}},
        {"signals": SIGNALS, "ambient": [40]},
        {"signals": SIGNALS, "cards": {"DI16": 1.5}},
        {"signals": SIGNALS, "cards": [{"DI16": 2}]},
    ],
    ids=lambda values: str([*values.values()][-1]),
)
def test_a_doubtful_value_is_refused_by_name(web, values):
    reply = ask(web, "select", values=values)
    assert codes(reply, 422)
    assert {error["name"] for error in reply.json()["errors"]} == {[*values][-1]}


def test_a_sheet_on_the_server_is_never_read(web, tmp_path):
    sheet = tmp_path / "signals.csv"
    sheet.write_text("name,points\nprivate,30\n")
    quote = ask(web, "quote", values={"signals": SIGNALS}, part_number=BEST).json()

    def replies():
        values = {"signals": f"@{sheet}"}
        for route in (
            "select",
            "count",
            "options",
            "validate",
            "explain",
            "quote",
            "sheet",
            "view",
        ):
            yield ask(web, route, values=values, part_number=BEST)
        yield ask(web, "replay", quote=quote | {"values": values})
        yield ask(web, "batch", lines=[{"values": values}])

    *refused, batch = with_the_file = list(replies())
    assert all(codes(reply, 422) for reply in refused)
    assert batch.json()["lines"][0]["status"] == "error"
    sheet.unlink()
    assert [reply.text for reply in replies()] == [reply.text for reply in with_the_file]
