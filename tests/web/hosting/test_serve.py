import json
import re
import socket
from pathlib import Path

import httpx
import pytest

import configurator
from configurator.web.hosting.server import listen
from tests.cli.running import run
from tests.present.products import HOIST
from tests.web.serving import client_for, codes, copy_of_hoist, edit, eventually, serving

DOCS = (Path(__file__).parents[3] / "docs" / "http.md").read_text(encoding="utf-8")


def connect(address):
    """Each request has its own connection, so that any worker may get it."""
    headers = {"Connection": "close"}
    return httpx.Client(base_url=address, headers=headers, timeout=60, trust_env=False)


def test_the_shipped_products_with_a_token_from_the_environment_and_a_body_cap():
    with (
        serving("--max-body", 1000, env={"CONFIGURATOR_TOKEN": "s3cret"}) as at,
        connect(at) as web,
    ):
        assert codes(web.get("/products"), 401) == ["unauthorized"]
        web.headers["Authorization"] = "Bearer s3cret"
        listed = web.get("/products").json()["products"]
        assert [each["product"] for each in listed] == configurator.shipped()
        reply = web.post("/products/magnum/count", content=iter([b" " * 400] * 3))
        assert reply.request.headers["transfer-encoding"] == "chunked"
        assert codes(reply, 413) == ["body-too-large"]


def test_every_worker_follows_an_edit(tmp_path):
    rules = copy_of_hoist(tmp_path)
    with serving(rules, "--reload", "--workers", 2) as at, connect(at) as web:

        def all_say(valid, errors):
            body = {"values": {"load": 160}}
            return all(
                web.post("/products/hoist/count", json=body).json()["counts"]["valid"] == valid
                and len(web.get("/products/hoist").json()["reload_errors"]) == errors
                for _ in range(20)
            )

        assert all_say(4, 0)
        with pytest.raises(configurator.InputError, match="Cannot listen"):
            listen("127.0.0.1", web.base_url.port)  # the workers share their port with no one else
        edit(rules, "rating >= load", "rating >= 2 * load")
        eventually(lambda: all_say(2, 0))
        edit(rules, "rating >=", "ratng >=")
        eventually(lambda: all_say(2, 1))


@pytest.mark.parametrize(
    ("arguments", "env", "words"),
    [
        ((HOIST, HOIST), {}, "are both product `hoist`"),
        (("nonesuch",), {}, "neither a rule file nor a shipped product"),
        (("--token", ""), {}, "The token is empty"),
        ((), {"CONFIGURATOR_TOKEN": ""}, "The token is empty"),
        (("--cors", "https://shop.example.com/"), {}, "is not an origin"),
        (("--client-timeout", 0), {}, "A client cannot be given 0 s"),
        (("--log-format", "xml"), {}, "--log-format"),
        (("--workers", 0), {}, "--workers"),
        ((HOIST,), {}, "Cannot listen on port"),
    ],
)
def test_what_stops_it_from_starting(arguments, env, words):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = run("serve --port", taken.getsockname()[1], *arguments, env=env)
    assert done.status == 2
    assert words in " ".join(done.err.split())  # where it wraps depends on the path


def test_without_the_extra_it_says_what_to_install(monkeypatch):
    monkeypatch.setattr("configurator.cli.commands.serve.find_spec", lambda name: None)
    done = run("serve")
    assert done.status == 2
    assert 'pip install ".[web]"' in done.err


def holds(whole, excerpt):
    if isinstance(excerpt, dict):
        return all(holds(whole[name], value) for name, value in excerpt.items())
    if isinstance(excerpt, list):
        return len(whole) == len(excerpt) and all(map(holds, whole, excerpt))
    return whole == excerpt


def test_the_manuals_examples():
    pattern = r"curl http://127\.0\.0\.1:8000(\S+) -d '(.*?)'\n```.*?```json\n(.*?)```"
    examples, client = re.findall(pattern, DOCS, re.S), client_for("magnum")
    assert len(examples) == DOCS.count("curl ") > 0
    for path, body, excerpt in examples:
        assert holds(client.post(path, content=body).json(), json.loads(excerpt))


def test_the_manual_names_every_route_and_option(client):
    for path in client.get("/openapi.json").json()["paths"]:
        written = path.replace("{id}", "ID").replace("{path}", "PATH")
        assert (
            f"`GET {written}`" in DOCS or f"| `{written.removeprefix('/products/ID/')}` |" in DOCS
        )
    for option in set(re.findall(r"--[a-z-]+", run("serve --help").out)) - {"--help"}:
        assert f"`{option}" in DOCS
