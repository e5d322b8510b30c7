"""A client that openapi-python-client makes from `/openapi.json` calls every route."""

import json
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from typing import get_type_hints

import pytest
from fastapi.testclient import TestClient

import configurator
from configurator.web import create_app
from tests.present.products import HOIST, first_example
from tests.web.rack import BEST, BILL, RACK, SIGNALS

ROOT = Path(__file__).parents[2]
PACKAGE, TOKEN = "configurator_client", "s3cret"
EXAMPLES = [ROOT / "examples" / name / f"{name}.rules" for name in ("plc-rack", "servo")]


class Caller:
    """Calls operations by name, and holds what the client read against what the server sent."""

    def __init__(self, web):
        self.client = import_module(PACKAGE).AuthenticatedClient(
            "http://testserver", TOKEN, raise_on_unexpected_status=True
        )
        self.client.set_httpx_client(web)
        self.answered = set()

    def __call__(self, name, *path, body=None, **query):
        call = import_module(f"{PACKAGE}.api.default.{name}").sync_detailed
        if body is not None:
            query["body"] = get_type_hints(call)["body"].from_dict(body)
        reply = call(*path, client=self.client, **query)
        if reply.headers["content-type"] == "application/json":
            assert reply.parsed.to_dict() == json.loads(reply.content), name
        if reply.status_code == 200:
            self.answered.add(name)
        return reply.parsed


@pytest.fixture(scope="module")
def web():
    products = [RACK, *map(configurator.load, (HOIST, "magnum", *EXAMPLES))]
    with TestClient(create_app(products, token=TOKEN)) as web:
        web.headers["Authorization"] = f"Bearer {TOKEN}"
        yield web


@pytest.fixture(scope="module")
def generated(web, tmp_path_factory):
    folder = tmp_path_factory.mktemp("client")
    manual = (ROOT / "docs" / "http.md").read_text(encoding="utf-8")
    settings = re.search(r"```yaml\n(content_type_overrides.*?)```", manual, re.S)[1]
    (folder / "client.yaml").write_text(f"{settings}post_hooks: []\n")
    (folder / "openapi.json").write_bytes(web.get("/openapi.json").content)
    command = "generate --path openapi.json --config client.yaml --meta none --fail-on-warning"
    arguments = [sys.executable, "-m", "openapi_python_client", *command.split()]
    subprocess.run(arguments, cwd=folder, check=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        yield


@pytest.fixture
def call(web, generated):
    return Caller(web)


def ask_everything(call, name, values):
    selection = call("select", name, body={"values": values, "detail": True})
    best, worst = selection.valid[0], selection.rejected[0]
    assert call("describe", name, revision=selection.revision).product == name
    assert call("count", name, body={"values": values}).counts == selection.counts
    assert call("options", name, body={"values": values, "limit": 1}).omitted
    assert call("encode", name, body={"values": best.choices.to_dict()}).choices.to_dict()
    call("select", name, body={"values": values | worst.choices.to_dict()})  # nothing fits
    for part in (best, worst):
        order = {"values": values, "part_number": part.part_number}
        quote = call("quote", name, body=order)
        verdicts = [
            call("validate", name, body=order | {"detail": True}),
            call("explain", name, body=order),
            call("explain", name, body=order | {"versus": selection.valid[1].part_number}),
            call("replay", name, body={"quote": quote.to_dict()}),
            *call("batch", name, body={"lines": [order | {"id": "A-1"}]}).lines,
        ]
        assert {each.status.value for each in verdicts} == {part.status.value}
        assert call("decode", name, body=order).part_number == part.part_number
        assert "<html" in call("sheet", name, body=order)
        assert call("view", name, body=order | {"of": "explain"}).part_number == part.part_number


def test_every_route(call, web):
    assert call("health").status == "ok"
    assert "configurator_requests_total" in call("metrics")
    assert "hoist" in [each.product for each in call("products").products]
    ask_everything(call, "hoist", {"load": {"value": 160, "unit": "N.m"}})
    order = {"values": {"load": 160}, "part_number": "M-plain"}
    assert "<svg" in call("plot", "hoist", body=order)
    assert call("decode", "hoist", body={"part_number": "S-sealed"}).reasons
    logo = call("file", configurator.load(EXAMPLES[0]).id, "pictures/logo.svg").payload.read()
    assert logo == (EXAMPLES[0].parent / "pictures" / "logo.svg").read_bytes()
    paths = web.get("/openapi.json").json()["paths"].values()
    assert call.answered == {each["operationId"] for path in paths for each in path.values()}


def test_every_route_of_the_service_is_described(web):
    served = {route.path.replace(":path", "") for route in web.app.routes}
    described = set(web.get("/openapi.json").json()["paths"])
    assert served - described == {"/", "/static", "/openapi.json"}


@pytest.mark.parametrize("rules", ["magnum", *EXAMPLES], ids=lambda rules: Path(rules).stem)
def test_real_products(call, rules):
    product, values = first_example(rules)
    ask_everything(call, product.id, values)


def test_lists_collections_and_prices(call):
    ask_everything(call, "rack", {"signals": SIGNALS, "loads": [1, {"value": 2, "unit": "kN"}]})
    (best,) = call(
        "select", "rack", body={"values": {"signals": SIGNALS, "cards": {"DI16": 2}}}
    ).valid
    assert (best.part_number, best.price.to_dict()) == (BEST, BILL["price"])
    assert [line.to_dict() for line in best.items] == BILL["items"]


def test_errors(call, web):
    def code(*arguments, **options):
        return call(*arguments, **options).errors[0].code

    assert code("describe", "winch") == "unknown-product"
    assert code("describe", "hoist", revision="0123") == "stale-revision"
    assert code("count", "hoist", body={"values": {"load": "heavy"}}) == "bad-value"
    assert Caller(TestClient(web.app))("products").errors[0].code == "unauthorized"
