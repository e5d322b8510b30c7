import pytest

from tests.web.serving import client_for, codes

SELECT = "/products/hoist/select"
GOOD = b'{"values": {"load": 160}}'
SHOP = "https://shop.example.com"


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (b'{"values": {"load": NaN}}', "bad-json"),
        (b'{"values": {"load": -Infinity}}', "bad-json"),
        (b'{"values": {"load": 1e999}}', "bad-json"),
        (b'{"values": {"load": ' + b"9" * 5000 + b"}}", "bad-json"),
        (b'{"values": {"load": ' + b"9" * 400 + b"}}", "bad-value"),
        (b'{"values": {"load": 160, "size": "\\ud800"}}', "bad-json"),
        (b'{"values": {"load": 160, "\\udfff": 1}}', "bad-json"),
        (b'{"values": {"load": 160, "size": "\xed\xa0\x80"}}', "bad-json"),
        (b'{"values": {"load": 900, "load": 160}}', "bad-json"),
        (b'{"values": {"load": 900}, "values": {"load": 160}}', "bad-json"),
        (b"[" * 100_000, "bad-json"),
        (b'{"values": ' + b"[" * 200 + b"]" * 200 + b"}", "bad-json"),
        (b'{"values": {"load": 160}', "bad-json"),
        (GOOD.decode().encode("utf-16"), "bad-json"),
        (b"[]", "bad-field"),
        (b"null", "bad-field"),
        (b'{"values": {"load": 160}, "limt": 1}', "unknown-field"),
        (b'{"values": {"load": 160, "shft": 50}}', "unknown-input"),
        (b'{"values": {"load": [160]}}', "bad-value"),
        (b'{"values": {"load": 160}, "limit": "5"}', "bad-field"),
        (b'{"values": {"load": 160}, "limit": true}', "bad-field"),
        (b'{"values": {"load": 160}, "offset": -1}', "bad-field"),
        (b'{"values": {"load": 160}, "units": "si"}', "bad-field"),
    ],
    ids=lambda value: str(value)[:60],
)
def test_a_doubtful_body_is_refused(client, body, code):
    assert codes(client.post(SELECT, content=body), 422) == [code]


def test_errors_in_the_body_are_in_plain_words(client):
    reply = client.post("/products/hoist/validate", json={"valus": {}, "limit": "5"})
    assert {f"{e['message']} {e['help']}".partition(" See")[0] for e in reply.json()["errors"]} == {
        "`valus` is not a field of this question. Did you mean `values`?",
        "`part_number` is missing.",
        "`limit` should be an integer.",
    }


def test_a_value_in_the_address_is_not_ignored(client):
    assert codes(client.post(f"{SELECT}?shaft=50", content=GOOD), 422) == ["unknown-field"]


def test_a_byte_order_mark_and_a_page_past_the_end_are_fine(client):
    assert client.post(SELECT, content=b"\xef\xbb\xbf" + GOOD).json()["counts"]["valid"] == 4
    assert client.post(SELECT, json={"values": {"load": 1}, "offset": 10**30}).json()["valid"] == []


def test_the_body_cap():
    client = client_for(max_body=100)
    assert client.post(SELECT, content=GOOD.ljust(100)).status_code == 200
    assert codes(client.post(SELECT, content=GOOD.ljust(101)), 413) == ["body-too-large"]


@pytest.mark.parametrize(
    "header", [b"", b"Bearer", b"Bearer s3cre", b"Basic s3cret", b"Bearer \xe9"]
)
def test_a_wrong_token_learns_nothing(header):
    client, headers = client_for(token="s3cret"), {"Authorization": header}
    for reply in (
        client.get("/products", headers=headers),
        client.get("/products/hoist", headers=headers),
        client.get("/products/other", headers=headers),
        client.post(SELECT, content=GOOD, headers=headers),
    ):
        assert codes(reply, 401) == ["unauthorized"]
        assert reply.headers["www-authenticate"] == "Bearer"


def test_what_is_open_under_a_token_names_no_product():
    client = client_for(token="s3cret")
    assert client.post(SELECT, content=GOOD, headers={"Authorization": "bearer s3cret"}).is_success
    for path in ("/", "/static/main.js", "/health", "/openapi.json"):
        assert client.get(path).is_success
        assert "hoist" not in client.get(path).text


def test_only_listed_origins_may_read_replies(client):
    def allowed(server, origin, method="POST", **headers):
        reply = server.request(method, SELECT, headers={"Origin": origin, **headers})
        return reply.headers.get("access-control-allow-origin")

    shop = client_for(origins=(SHOP,), token="s3cret")
    preflight = {
        "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Headers": "authorization, content-type",
    }
    assert allowed(shop, SHOP) == allowed(shop, SHOP, "OPTIONS", **preflight) == SHOP
    assert allowed(shop, "https://other.example.com") is None
    assert allowed(client, SHOP) is None
    assert shop.get("/").headers["content-security-policy"].endswith(f"'self' {SHOP}")


def test_the_frames_of_vs_code_can_be_listed():
    frames = ("vscode-webview://0a1b2c", "vscode-file://vscode-app")
    policy = client_for(origins=frames).get("/").headers["content-security-policy"]
    assert policy.endswith(f"frame-ancestors 'self' {' '.join(frames)}")


def test_the_page_may_load_only_its_own_files(client):
    policy = client.get("/").headers["content-security-policy"]
    assert policy.startswith("default-src 'none'; script-src 'self'; connect-src 'self';")
    assert "unsafe" not in policy
