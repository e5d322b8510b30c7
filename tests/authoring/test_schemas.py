"""The JSON Schemas, held against the readers with an independent validator."""

import json
import re
from pathlib import Path

import jsonschema_rs
import pytest
import yaml

import configurator
from configurator.authoring.schemas.catalog import catalog_schema
from configurator.authoring.schemas.looks import looks_schema
from configurator.catalog.formats.yaml_nodes import Document
from configurator.catalog.yaml_settings import read_settings
from configurator.catalog.yaml_words import SETTINGS
from configurator.diagnostics.errors import LoadError
from configurator.support.resources import GRAMMAR

ROOT = Path(__file__).parents[2]
SCHEMAS = {"catalog": catalog_schema(), "looks": looks_schema()}
VALUES = ["a", "4", '"4"', "0", "true", "Comma", "[a, b]", "[2, 17]", "[[a]]", "{a: mm}"]
VALUES += ["{a: mm, b: mm}", "{a: [b]}", "[{a: mm}, b]", "cp1250", '","', "month/day", "NO", '"|"']


def faults(name, document):
    plain = json.loads(json.dumps(document, default=str))  # in JSON, every name is a text
    return [error.message for error in jsonschema_rs.iter_errors(SCHEMAS[name], plain)]


def texts(node):
    """A file as our reader has it, since a bare `*` or `%` is no YAML to others."""
    if isinstance(node.value, dict):
        return {name: texts(value) for name, (_, value) in node.value.items()}
    return list(map(texts, node.value)) if isinstance(node.value, list) else node.value


def reads(table):
    document = Document(f"t: {table}", "c.yaml")
    try:
        return bool(read_settings(document, *document.root.value["t"]))
    except LoadError:
        return False


@pytest.mark.parametrize("name", SCHEMAS)
def test_the_stored_schema_is_current_and_is_a_schema(name):
    stored = json.loads((GRAMMAR / f"schemas/{name}.schema.json").read_text("utf-8"))
    assert stored == SCHEMAS[name], "Run `python -m configurator.authoring.schemas`."
    assert jsonschema_rs.meta.is_valid(stored)


@pytest.mark.parametrize("setting", SETTINGS)
def test_the_schema_and_the_reader_agree_on_each_form_of_a_setting(setting):
    beside = {"file": "", "across": "file: s, cells: c, ", "cells": "file: s, across: c, "}
    takes = SETTINGS[setting].takes
    words = [] if isinstance(takes, str) else [json.dumps(word) for word in takes]
    verdicts = {}
    for value in VALUES + words:
        table = f"{{{beside.get(setting, 'file: s, ')}{setting}: {value}}}"
        verdicts[value] = (
            reads(table),
            not faults("catalog", {"tables": {"t": yaml.safe_load(table)}}),
        )
    assert [value for value, verdict in verdicts.items() if verdict == (True, False)] == []
    assert {(True, True), (False, False)} <= set(verdicts.values())
    if setting not in ("encoding", "across", "cells"):  # the reader also checks their spelling
        assert (False, True) not in verdicts.values()


@pytest.mark.parametrize(
    "table",
    [
        "{file: s, header: 2}",
        "{key: a}",
        "{file: s, rows: []}",
        "{rows: [], sheet: s}",
        "{file: s, across: {speed: rpm}}",
    ],
)
def test_both_refuse_settings_that_do_not_go_together(table):
    assert not reads(table)
    assert faults("catalog", {"tables": {"t": yaml.safe_load(table)}})


def test_the_shipped_files_and_the_manuals_samples_are_valid():
    paths = [*ROOT.glob("catalogs/*.yaml"), *ROOT.glob("examples/**/*.yaml")]
    samples = {str(path): path.read_text("utf-8") for path in paths}
    for page in ROOT.glob("docs/*.md"):
        blocks = re.findall(r"```yaml\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
        samples |= {f"{page} {number}": block for number, block in enumerate(blocks)}
    checked = []
    for where, text in samples.items():
        name = "looks" if "looks." in where else "catalog" if "tables:" in text else None
        if name:
            assert faults(name, texts(Document(text, where).root)) == [], where
            checked.append(name)
    assert checked.count("catalog") > 10
    assert "looks" in checked


@pytest.mark.parametrize(
    ("looks", "valid"),
    [
        ("maker:", True),
        ("groups:", True),
        ("groups: {title: 1, inputs: a, advanced: Yes}", True),
        ("choices: {c: }\norder: {hosts: }\npart: {picture: }", True),
        ("maker: {color: red}", False),
        ("maker: {name: }", False),
        ("groups: [{title: A}]", False),
        ("groups: [{title: A, inputs: [a], advanced: maybe}]", False),
        ("help: [a]", False),
        ("makers: {}", False),
    ],
)
def test_the_schema_and_the_reader_agree_on_looks(tmp_path, looks, valid):
    (tmp_path / "a.rules").write_text("input a: mm\nchoose c one of 1, 2\n")
    (tmp_path / "a.looks.yaml").write_text(looks)
    assert (not faults("looks", yaml.safe_load(looks))) == valid
    if valid:
        configurator.load(tmp_path / "a.rules")
    else:
        with pytest.raises(LoadError):
            configurator.load(tmp_path / "a.rules")
