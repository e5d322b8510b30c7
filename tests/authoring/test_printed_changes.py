"""An edit to a table as it is printed shows in `diff` and in the revision."""

import pytest

import configurator
from tests.cli.running import run

FILES = {
    "p.rules": 'product p\ncatalog "c.yaml"\nchoose pump from pumps\nchoose valve from valves\n',
    "c.yaml": (
        "tables:\n"
        "  pumps: {file: p.csv, columns: {model: text, price: USD}, across: {flow: L/s}, "
        "cells: {head: m}}\n"
        "  valves: {file: v.csv, transposed: true, columns: {coil: list, media: text list}}\n"
    ),
    "p.csv": "model,price,0,10,20\nP1,100,30,28,22\nP2,120,40,37,31\n",
    "v.csv": 'model,V1,V2\nCoil (V),230/400,24\nmedia,"oil, water",air\n',
}


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("p.csv", "37,31", "37,32", ["head at 20 L/s of P2: 31 m → 32 m (new/p.csv:3)"]),
        ("p.csv", "P2,120", "P2,125", ["price of P2: 120 USD → 125 USD"]),
        ("p.csv", "10,20", "10,25", ["head at 25 L/s", "head at 20 L/s"]),
        ("p.csv", "P2,", "P3,1,2,3,4\nP2,", ["row added: P3, 1, 2, 3, 4"]),
        ("v.csv", "230/400", "230/415", ["coil of V1: 230/400 → 230/415 (new/v.csv:2)"]),
        ("v.csv", "(V)", "(kV)", ["V list → kV list"]),
        ("c.yaml", "text list", "text", ["text list → text"]),
    ],
)
def test_an_edit_is_named_once(file, old, new, said, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder, files in (("old", FILES), ("new", FILES | {file: FILES[file].replace(old, new)})):
        (tmp_path / folder).mkdir()
        for name, text in files.items():
            (tmp_path / folder / name).write_text(text)
    out = run("diff old/p.rules new/p.rules").out
    assert f"Catalog ({len(said)})" in out
    assert [words for words in said if words not in out] == []
    assert configurator.load("old/p.rules").revision != configurator.load("new/p.rules").revision
