"""Prints pip constraints that hold each run-time dependency at its lowest declared version."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))[
    "project"
]
extras = [
    requirement
    for name, requirements in project["optional-dependencies"].items()
    if name not in ("dev", "bench")
    for requirement in requirements
]
for requirement in project["dependencies"] + extras:
    bound = re.match(r"([\w.-]+)>=([\d.]+)", requirement)
    if not bound:
        sys.exit(f"pyproject.toml gives `{requirement}` no lowest version.")
    print(f"{bound[1]}=={bound[2]}")
