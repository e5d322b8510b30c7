"""The commands on the page about the products give the answers that it states."""

import json
import re
import shlex
import subprocess
import sys

import pytest

from tests.products.duties import PRODUCTS, ROOT, model

PAGE = (ROOT / "docs" / "products.md").read_text(encoding="utf-8")
TRIALS = [
    (shlex.split(command.replace("\\\n", " ")), best)
    for command, best in re.findall(r"```sh\n(.*?)\n```\s+The best part is `(.*?)`", PAGE, re.S)
]


def test_each_product_has_one_command():
    assert sorted(words[2] for words, _ in TRIALS) == PRODUCTS
    assert PAGE.count("```sh") == len(TRIALS)


@pytest.mark.parametrize(("words", "best"), TRIALS, ids=[words[2] for words, _ in TRIALS])
def test_command(words, best, tmp_path):
    command = [sys.executable, "-m", *words, "--format", "json"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout)["valid"][0]["part_number"] == best


@pytest.mark.parametrize("name", PRODUCTS)
def test_every_rule_and_warning_is_described(name):
    names = [each.name for each in (*model(name).rules, *model(name).warnings)]
    assert [each for each in names if f"`{each}`" not in PAGE] == []
