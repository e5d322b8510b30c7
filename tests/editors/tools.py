"""The programs that these tests drive, and a product to open in them."""

import os
import shlex
import shutil
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
EXTENSION = ROOT / "grammar/vscode"
BUILD = "npm --prefix grammar/vscode run vsix"
RULES = """\
product winch "Electric winch"
catalog "winches.yaml"

input load: kg above 0 kg "Heaviest load"
input lift: m optional above 0 m "Height of lift"
choose winch from winches "Winch"

let needed: kN "Pull needed" = load * gravity * 1.25
rule pull "Line pull": winch.pull >= needed
rule rope "Rope length": winch.rope >= lift + 3 m
prefer low winch.pull

example "A pallet to the first floor"
    given load = 600 kg, lift = 6 m
    expect best "W10"
"""
CATALOG = """\
tables:
  winches:
    columns: {model: text, pull: kN, rope: m}
    rows: [[W5, 5, 12], [W10, 10, 18], [W20, 20, 24]]
"""


def needed(found, what):
    """Skips the test for want of a tool, unless all must be there."""
    if not found:
        required = os.environ.get("CONFIGURATOR_REQUIRE_EDITORS") == "1"
        (pytest.fail if required else pytest.skip)(f"This test needs {what}.")
    return found


def program(name):
    return needed(shutil.which(name), f"`{name}` on PATH; conda-forge has it")


def built(name):
    needed((EXTENSION / name).exists(), f"the extension: {BUILD}")
    return EXTENSION / name


def save_product(folder):
    folder.mkdir()
    (folder / "winch.rules").write_text(RULES)
    (folder / "winches.yaml").write_text(CATALOG)
    return folder


def install_configurator(folder, first=""):
    """This checkout as a program in `folder`, which runs the Python `first` as it starts."""
    folder.mkdir(parents=True, exist_ok=True)
    code = f"import sys; sys.path.insert(0, {str(ROOT)!r}); {first or 'pass'}\n"
    code += "from configurator.cli import main; main()"
    path = folder / "configurator"
    path.write_text(f'#!/bin/sh\nexec {shlex.join([sys.executable, "-c", code])} "$@"\n')
    path.chmod(0o755)
    return path
