"""Asks a release's questions through the public surface alone: commands, routes and `loads`."""

import contextlib
import csv
import io
import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from unittest import mock

import httpx
import yaml

import configurator
from configurator.cli import main  # the `configurator` command's entry point

FORMATS = sorted(Path(__file__).parent.glob("format*"))


def read_yaml(path):
    return yaml.safe_load(path.read_text("utf-8"))


def _environment():
    kept = {k: v for k, v in os.environ.items() if not k.startswith("CONFIGURATOR_")}
    return kept | {"PYTHONPATH": str(Path(configurator.__file__).parents[1]), "COLUMNS": "100"}


def run(arguments):
    """The exit status, and the bytes of stdout."""
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", newline="") for _ in range(2))
    with (
        mock.patch.dict(os.environ, _environment(), clear=True),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        try:
            main(arguments)
        except SystemExit as exit:
            status = int(exit.code)
    out.flush()
    return status, out.buffer.getvalue()


def command(question, folder):
    arguments = shlex.split(question if "--format" in question else f"{question} --format json")
    with contextlib.chdir(folder):
        status, data = run(arguments)
    text = data.decode().replace(f"{folder}{os.sep}", "")
    match arguments[arguments.index("--format") + 1]:
        case "csv":
            rows = csv.DictReader(io.StringIO(text.removeprefix("\ufeff"), newline=""))
            marks = {"bom": text.startswith("\ufeff"), "crlf": text.endswith("\r\n")}
            return {"exit": status, **marks, "csv": list(rows)}
        case "jsonl":
            return {"exit": status, "json": [json.loads(line) for line in text.splitlines()]}
    return {"exit": status, "json": json.loads(text)}


def case(written, folder):
    """The revision of a small product, and its parts by verdict."""
    files = {path.name: path.read_bytes() for path in (folder / "doubtful").iterdir()} | written
    values = files.pop("given", {})
    product = configurator.loads(files.pop("rules"), files=files)
    result = product.select(values)
    lists = {"valid": result.valid, "consult": result.consult, "rejected": result.rejected}
    parts = {status: sorted(each.part_numbers()) for status, each in lists.items()}
    return {"revision": product.revision, **parts}


@contextlib.contextmanager
def service(arguments, folder):
    """A client of `configurator serve` on a free loopback port."""
    words = shlex.split(arguments)
    line = [sys.executable, "-m", "configurator", "serve", "--port", "0", *words]
    headers = {"Authorization": f"Bearer {words[words.index('--token') + 1]}"}
    with subprocess.Popen(
        line, stdout=subprocess.PIPE, text=True, cwd=folder, env=_environment()
    ) as server:
        try:
            addresses = (re.search(r"http://127\.0\.0\.1:\d+", said) for said in server.stdout)
            address = next(filter(None, addresses))[0]
            with httpx.Client(
                base_url=address, headers=headers, trust_env=False, timeout=60
            ) as client:
                yield client
        finally:
            server.terminate()


def route(question, client, folder):
    path, _, body = question.partition(" ")
    body = re.sub(r"@([\w.]+)", lambda name: (folder / name[1]).read_text("utf-8"), body)
    reply = client.post(path, content=body) if body else client.get(path)
    answer = {"http": reply.status_code, "type": reply.headers["content-type"].partition(";")[0]}
    return answer | ({"json": reply.json()} if answer["type"] == "application/json" else {})
