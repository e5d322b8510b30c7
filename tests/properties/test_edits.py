"""An edit that changes a verdict changes the revision, and shows in `diff`."""

import difflib
import random

import pytest

import configurator
from tests.cli.running import run
from tests.properties.edits import edited
from tests.properties.products import Product
from tests.properties.writing import Writing, load, outcomes, seeds


def verdicts(product, applications):
    found = []
    for values in applications:
        try:
            found.append(outcomes(product.select(values)))
        except configurator.InputError:
            found.append("refused")
    return found


def diff(old, new, folder):
    for side, files in (("old", old), ("new", new)):
        (folder / side).mkdir(exist_ok=True)
        for name, text in files.items():
            (folder / side / name).write_bytes(text.encode() if isinstance(text, str) else text)
    return run("diff --format json", folder / "old/p.rules", folder / "new/p.rules")


def assert_seen(old, new, folder):
    changed = [name for name in old if old[name] != new[name]]
    lines = (difflib.unified_diff(old[n].split("\n"), new[n].split("\n"), n, n) for n in changed)
    edit = "\n".join([*(line for each in lines for line in each), old["p.rules"]])
    done = diff(old, new, folder)
    assert done.status == 1, edit
    assert done.json["statements"] or done.json["cells"], edit
    assert done.json["revisions"]["old"] != done.json["revisions"]["new"], edit


@pytest.mark.parametrize("seed", seeds(12))
def test_random_edits(seed, tmp_path):
    writing, dice = Writing(Product(seed, rules=3), seed), random.Random(seed)
    before = verdicts(load(writing.files), writing.applications)
    for _ in range(30):
        files = writing.files | dict([edited(writing.files, dice)])
        try:
            product = load(files)
        except configurator.LoadError:
            continue
        if verdicts(product, writing.applications) != before:
            assert_seen(writing.files, files, tmp_path)
