"""The unit and the nginx file of the manual, with only their paths and ports changed."""

import http.client
import json
import os
import re
import shlex
import shutil
import socket
import ssl
import subprocess
import sys
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from types import SimpleNamespace

import httpx
import pytest

from tests.present.products import HOIST
from tests.web.serving import ENDLESS, codes, eventually, figure, running, wide_in

DOCS = (Path(__file__).parents[3] / "docs" / "deploying.md").read_text(encoding="utf-8")
TOKEN = {"Authorization": "Bearer s3cret"}
ORDER = {"values": {"load": 160}, "part_number": "S-plain"}
NGINX = """daemon off; master_process off; pid nginx.pid; events {}
http {
    access_log off;
    client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .;
    uwsgi_temp_path .; scgi_temp_path .;
    include site.conf;
}
"""


def block(language, changes=()):
    text = re.search(rf"```{language}\n(.*?)```", DOCS, re.S)[1]
    for old, new in dict(changes).items():
        assert old in text
        text = text.replace(old, str(new))
    return text


def program(name):
    found = shutil.which(name, path=os.pathsep.join([os.environ["PATH"], "/usr/sbin"]))
    if found is None:
        required = os.environ.get("CONFIGURATOR_REQUIRE_DEPLOYMENT") == "1"
        (pytest.fail if required else pytest.skip)(f"This test needs `{name}`.")
    return found


def free_ports(count):
    with ExitStack() as stack:
        taken = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in taken]


def is_listening(port):
    with suppress(ConnectionError), socket.create_connection(("127.0.0.1", port)):
        return True
    return False


def certify(folder):
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -days 1"
    request += " -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out fullchain.pem"
    subprocess.run([program("openssl"), *request.split()], cwd=folder, check=True)
    return ssl.create_default_context(cafile=folder / "fullchain.pem")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    nginx, folder = program("nginx"), tmp_path_factory.mktemp("site")
    trust = certify(folder)
    unit = block("ini", {"/srv/configurator/2026/hoist.rules": HOIST, "8000": 0, "\\\n": ""})
    arguments = shlex.split(re.search(r"ExecStart=\S+ serve (.*)", unit)[1])
    with ExitStack() as stack:
        options = {"env": {"CONFIGURATOR_TOKEN": "s3cret"}}
        options["stderr"] = stack.enter_context((folder / "log").open("w"))
        server = stack.enter_context(running(*arguments, *wide_in(folder), **options))
        plain, secure = free_ports(2)
        changes = {
            "127.0.0.1:8000": f"127.0.0.1:{server.port}",
            "listen 80": f"listen 127.0.0.1:{plain}",
            "listen 443": f"listen 127.0.0.1:{secure}",
            "/etc/ssl/sizing": folder,
        }
        (folder / "site.conf").write_text(block("nginx", changes))
        (folder / "nginx.conf").write_text(NGINX)
        command = [nginx, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]
        stack.callback(stack.enter_context(subprocess.Popen(command)).terminate)
        eventually(lambda: is_listening(secure))
        options = {"verify": trust, "headers": TOKEN, "timeout": 120, "trust_env": False}
        web = stack.enter_context(httpx.Client(base_url=f"https://127.0.0.1:{secure}", **options))
        direct = stack.enter_context(server.client(**TOKEN))
        yield SimpleNamespace(web=web, direct=direct, plain=plain, trust=trust, log=folder / "log")


def test_a_question_over_tls_is_answered_and_logged_under_nginxs_id(site):
    reply = site.web.post("/products/hoist/validate", json=ORDER)
    assert reply.json()["status"] == "rejected"
    request_id = reply.headers["x-request-id"]
    assert len(request_id) == 32  # the service's own have 16 digits
    eventually(lambda: request_id in site.log.read_text())
    (line,) = (each for each in site.log.read_text().splitlines() if request_id in each)
    assert list(json.loads(line)) == list(json.loads(block("json")))


def test_what_is_open_and_what_is_not(site):
    web = site.web
    assert web.get("/").is_success and web.get("/static/main.js").is_success
    assert codes(web.get("/products", headers={"Authorization": ""}), 401) == ["unauthorized"]
    assert web.get("/metrics").status_code == 404
    assert web.post("/products/hoist/count", content=json.dumps(ORDER).ljust(10**6)).is_success
    moved = web.get(f"http://127.0.0.1:{site.plain}/health")
    assert (moved.status_code, moved.headers["location"]) == (308, "https://127.0.0.1/health")


def test_a_visitor_who_leaves_stops_the_question(site):
    def counted(name, **labels):
        return figure(site.direct.get("/metrics"), name, **labels)

    visitor = http.client.HTTPSConnection("127.0.0.1", site.web.base_url.port, context=site.trust)
    with closing(visitor):
        visitor.request("POST", ENDLESS[0], json.dumps(ENDLESS[1]), TOKEN)
        eventually(lambda: counted("questions", state="running") == 1)
    eventually(lambda: counted("requests_total", route="select", outcome="abandoned") == 1)
    assert counted("questions") == 0


def test_the_manual_names_every_metric(site):
    site.web.get("/health")
    given = re.findall(r"# TYPE (\S+)", site.direct.get("/metrics").text)
    assert set(given) == set(re.findall(r"\| `(configurator_\w+)`", DOCS))


def test_systemd_finds_no_fault_in_the_unit(tmp_path):
    unit = tmp_path / "configurator.service"
    unit.write_text(block("ini", {"/opt/configurator/bin/configurator": sys.executable}))
    command = [program("systemd-analyze"), "verify", "--man=no", unit]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0
    assert unit.name not in done.stdout + done.stderr  # an unknown setting is only a warning
