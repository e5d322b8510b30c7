"""The log and the metrics."""

import json
import logging
import re
import subprocess
from datetime import datetime

import httpx
import pytest

import configurator
from configurator import Product
from tests.present.products import HOIST
from tests.web.serving import client_for, codes, figure, running

REVISION = configurator.load(HOIST).revision
VALIDATE = "/products/hoist/validate"
TOKEN = "s3cret-t0ken"


def order(number="M-plain", load="161.803 N.m"):
    return {"values": {"load": load}, "part_number": number}


def logged(tmp_path, style, ask):
    arguments = (HOIST, "--token", TOKEN, "--log-format", style)
    with (
        (tmp_path / "log").open("w") as log,
        running(*arguments, stderr=log) as server,
        server.client(Authorization=f"Bearer {TOKEN}") as web,
    ):
        replies = ask(web)
    return (tmp_path / "log").read_text(), replies


def test_one_line_of_json_for_each_request_and_nothing_private(tmp_path):
    def ask(web):
        return [
            web.post(VALIDATE, json=order(), headers={"X-Request-ID": "order-77"}),
            web.post(VALIDATE, json=order("S-plain")),
            web.post(VALIDATE, json=order(load="private")),
            web.post(VALIDATE, json=order() | {"revision": "private"}),
            web.post(f"{VALIDATE}?token={TOKEN}", json=order()),
            web.post(VALIDATE, json=order(), headers={"Authorization": "Bearer private"}),
            web.get("/products/private", headers={"X-Request-ID": TOKEN}),
            web.get("/private", headers={"X-Request-ID": 'private" status=200'}),
            web.get("/static/main.js"),
        ]

    text, replies = logged(tmp_path, "json", ask)
    lines = [json.loads(line) for line in text.splitlines()]
    told = ("route", "product", "revision", "status", "outcome")
    assert [tuple(line[name] for name in told) for line in lines] == [
        ("validate", "hoist", REVISION, 200, "valid"),
        ("validate", "hoist", REVISION, 200, "rejected"),
        ("validate", "hoist", REVISION, 422, "bad_request"),
        ("validate", "hoist", None, 409, "stale_revision"),
        ("validate", "hoist", None, 422, "bad_request"),
        ("validate", None, None, 401, "unauthorized"),
        ("describe", None, None, 404, "not_found"),
        ("other", None, None, 404, "not_found"),
        ("static", None, None, 200, "ok"),
    ]
    ids = [line["request_id"] for line in lines]
    assert ids == [reply.headers["x-request-id"] for reply in replies]
    assert (ids[0], len(set(ids))) == ("order-77", len(ids))
    assert all(datetime.fromisoformat(line["time"]).tzinfo for line in lines)
    assert all(line["duration_ms"] > 0 for line in lines)
    assert not re.search(rf"{TOKEN}|private|161\.803|-plain", text)


@pytest.mark.parametrize(
    ("style", "pattern"),
    [
        (
            "text",
            r"\S+ request_id=[0-9a-f]{16} method=POST route=validate product=hoist "
            rf"revision={REVISION} status=200 outcome=valid duration_ms=[\d.]+\n",
        ),
        ("none", ""),
    ],
)
def test_the_other_formats(tmp_path, style, pattern):
    text, _ = logged(tmp_path, style, lambda web: web.post(VALIDATE, json=order()))
    assert re.fullmatch(pattern, text)


def test_a_log_that_no_one_reads_does_not_stop_the_answers():
    with (
        running(HOIST, stderr=subprocess.PIPE) as server,
        httpx.Client(base_url=server.address, timeout=60, trust_env=False) as web,
    ):
        headers = {"X-Request-ID": "x" * 128}  # 500 lines are twice what a pipe holds
        assert all(web.get("/health", headers=headers).is_success for _ in range(500))
        server.process.terminate()
        assert server.process.wait(60) == 0


def test_a_fault_is_logged_with_its_place_and_not_its_message(client, monkeypatch, caplog):
    monkeypatch.setattr(Product, "count", lambda _, values, units: float(values["load"]))
    with caplog.at_level(logging.INFO, "configurator.requests"):
        reply = client.post("/products/hoist/count", json=order())
    (record,) = (each for each in caplog.records if each.name == "configurator.requests")
    assert codes(reply, 500) == ["internal-error"]
    assert (record.levelname, record.fields["outcome"]) == ("ERROR", "failed")
    assert record.fields["request_id"] == reply.headers["x-request-id"]
    assert re.search(r"fault=ValueError<\S*test_records\.py:\d+", record.getMessage())
    assert "161.803" not in caplog.text


def test_metrics_by_route_and_outcome():
    client = client_for()
    for number in ("M-plain", "L-plain", "S-plain", "nonsense"):
        client.post(VALIDATE, json=order(number))
    client.post("/products/hoist/select", json=order(load="heavy"))
    for name in ("one", "two"):
        client.get(f"/{name}")
    metrics = client.get("/metrics")
    assert metrics.headers["content-type"].startswith("text/plain; version=0.0.4")
    expected = {
        ("validate", "valid"): 2,
        ("validate", "rejected"): 1,
        ("validate", "not_offered"): 1,
        ("select", "bad_request"): 1,
        ("other", "not_found"): 2,
    }
    for (route, outcome), count in expected.items():
        assert figure(metrics, "requests_total", route=route, outcome=outcome) == count
    assert figure(metrics, "requests_total") == 7
    assert figure(metrics, "request_duration_seconds_count", route="validate") == 4


def test_metrics_need_the_token():
    client = client_for(token=TOKEN)
    assert codes(client.get("/metrics"), 401) == ["unauthorized"]
    metrics = client.get("/metrics", headers={"Authorization": f"Bearer {TOKEN}"})
    assert figure(metrics, "requests_total", route="metrics", outcome="unauthorized") == 1
