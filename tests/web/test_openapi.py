import jsonschema_rs
import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

import configurator
from configurator.web.routes import ROUTES
from tests.present.products import first_example
from tests.web.serving import client_for


def check(document, path, reply):
    operation = document["paths"][path][reply.request.method.lower()]
    kind = reply.headers["content-type"].partition(";")[0]
    schema = operation["responses"][str(reply.status_code)]["content"][kind]["schema"]
    found = reply.json() if kind == "application/json" else reply.text
    jsonschema_rs.Draft202012Validator(schema | {"components": document["components"]}).validate(
        found
    )


def questions(values, number, other, quote):
    for route in ("select", "count", "options", "sheet", "view"):
        yield route, {"values": values}
    yield "select", {"values": values, "detail": True, "units": "metric"}
    yield "options", {"values": values, "limit": 1}
    for each in (number, other, "nonsense"):
        for route in ("validate", "explain", "decode", "quote", "plot", "sheet"):
            yield route, {"values": values, "part_number": each}
        yield "view", {"values": values, "part_number": each, "of": "explain"}
        yield "validate", {"values": values, "part_number": each, "detail": True}
        yield "explain", {"values": values, "part_number": number, "versus": each}
    yield "batch", {"lines": [{"values": values}, {"values": values, "part_number": other}, 1]}
    yield "replay", {"quote": quote}
    yield "count", {"revision": "old"}


@pytest.mark.parametrize("name", configurator.shipped())
def test_the_shipped_products_replies_are_as_described(name):
    product, values = first_example(name)
    result = product.select(values)
    best, worst = result.valid[0], result.rejected[-1]
    quote = product.validate(best.part_number, values).quote().to_dict()
    asked = [
        *questions(values, best.part_number, worst.part_number, quote),
        ("select", {"values": values | worst.choices, "detail": True}),  # nothing fits
        ("encode", {"values": best.choices}),
    ]
    assert {route for route, _ in asked} == {route.name for route in ROUTES}
    with client_for(name, max_page=5) as client:
        document = client.get("/openapi.json").json()
        for path in ("/health", "/products", "/products/{id}"):
            check(document, path, client.get(path.format(id=name)))
        answered = set()
        for route, body in asked:
            reply = client.post(f"/products/{name}/{route}", json=body)
            check(document, f"/products/{{id}}/{route}", reply)
            answered.add(route if reply.is_success else "plot")
    assert answered == {route.name for route in ROUTES}


def test_a_field_that_is_not_described_or_is_missing_would_be_noticed(client):
    components = client.get("/openapi.json").json()["components"]
    schema = {"$ref": "#/components/schemas/Quantity", "components": components}
    is_valid = jsonschema_rs.Draft202012Validator(schema).is_valid
    assert is_valid({"value": 1, "unit": ""})
    assert not is_valid({"value": 1})
    assert not is_valid({"value": 1, "unit": "", "digits": 3})


def test_the_token_is_described():
    client = client_for(token="s3cret")
    document = client.get("/openapi.json").json()
    assert document["paths"]["/products"]["get"]["security"] == [{"token": []}]
    assert "security" not in document["paths"]["/health"]["get"]
    check(document, "/products", client.get("/products"))


@pytest.fixture(scope="module")
def api(client):
    return schemathesis.openapi.from_asgi("/openapi.json", client.app)


@pytest.mark.parametrize("route", [route.name for route in ROUTES])
@settings(
    max_examples=25,
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)
@given(data=st.data())
def test_schemathesis_finds_no_fault(api, route, data):
    operation = api[f"/products/{{id}}/{route}"]["POST"]
    mode = data.draw(st.sampled_from(GenerationMode))
    case = data.draw(operation.as_strategy(mode, path_parameters={"id": "hoist"}))
    if isinstance(case.body, dict) and data.draw(st.booleans()):
        # Random names and revisions would never get as far as the product.
        case.body.pop("revision", None)
        if route not in ("batch", "replay"):
            case.body["values"] = {"load": data.draw(st.floats(0, allow_infinity=False))}
    checks = schemathesis.checks
    case.call_and_validate(
        checks=[
            checks.not_a_server_error,
            checks.status_code_conformance,
            checks.content_type_conformance,
            checks.response_schema_conformance,
        ]
    )
