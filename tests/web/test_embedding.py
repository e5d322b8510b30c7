"""`configurator.web.create_app`."""

import re
from pathlib import Path

import pytest
from fastapi import FastAPI
from fastapi.testclient import TestClient

import configurator
from configurator.web import create_app
from tests.present.products import HOIST
from tests.web.serving import codes, copy_of_hoist, edit, figure

DOCS = (Path(__file__).parents[2] / "docs" / "http.md").read_text(encoding="utf-8")
ORDER = {"values": {"load": 160}, "part_number": "M-plain"}
SHOP = "https://shop.example.com"
hoist = configurator.load(HOIST)


def test_the_manuals_example_mounts_the_whole_service():
    names = {}
    exec(re.search(r"```python\n(import configurator\n.*?)```", DOCS, re.S)[1], names)
    with TestClient(names["shop"]) as web:
        for path in ("/", "/static/main.js", "/health", "/products/magnum"):
            assert web.get(f"/sizing{path}").status_code == 200
        assert web.get("/sizing/openapi.json").json()["servers"] == [{"url": "/sizing"}]
        assert codes(web.get("/sizing/products/hoist"), 404) == ["unknown-product"]
        assert figure(web.get("/sizing/metrics"), "requests_total", route="describe") == 2


def test_two_services_in_one_application_share_nothing():
    shop = FastAPI()
    shop.mount("/open", create_app([configurator.loads('product tag\nchoose size one of "S"')]))
    shop.mount("/closed", create_app(iter([hoist]), token="s3cret", cors=SHOP))

    @shop.middleware("http")
    async def of_the_shop(request, call_next):
        return await call_next(request)

    web, headers = TestClient(shop), {"Authorization": "Bearer s3cret", "Origin": SHOP}
    assert web.post("/open/products/tag/select").json()["valid"][0]["part_number"] == "S"
    assert codes(web.post("/closed/products/hoist/select", json=ORDER), 401) == ["unauthorized"]
    reply = web.post("/closed/products/hoist/select", json=ORDER, headers=headers)
    assert reply.json()["counts"]["valid"] == 4
    assert reply.headers["access-control-allow-origin"] == SHOP
    assert figure(web.get("/open/metrics"), "requests_total") == 1


def test_the_last_revision_answers_and_no_folder_is_told(tmp_path):
    rules = copy_of_hoist(tmp_path)
    edit(rules, "rating >= load", "rating >= 2 * load")
    edit(rules.parent / "data" / "sizes.csv", "S,120", "#REF!,1,1,1\nS,120")
    web = TestClient(create_app([hoist, configurator.load(rules)]))
    reply = web.post("/products/hoist/validate", json=ORDER)
    assert reply.json()["status"] == "rejected"
    assert "hoist.rules" in reply.text and "sizes.csv" in reply.text
    assert "private" not in reply.text + web.get("/products/hoist").text


@pytest.mark.parametrize(
    ("products", "options", "code"),
    [
        ([], {}, "bad-products"),
        (hoist, {}, "bad-products"),
        (["magnum"], {}, "bad-products"),
        ([hoist], {"token": ""}, "bad-token"),
        ([hoist], {"cors": [f"{SHOP}/"]}, "bad-origin"),
    ],
)
def test_what_it_refuses(products, options, code):
    with pytest.raises(configurator.InputError) as refusal:
        create_app(products, **options)
    assert refusal.value.errors[0].code == code
