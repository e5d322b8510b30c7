"""Reads the tables of a page in docs/, so that tests can hold the page to the product."""

import re
from pathlib import Path


def page(name):
    return (Path(__file__).parents[2] / "docs" / name).read_text(encoding="utf-8")


def table_rows(text, first_title):
    """The rows of every table whose first column has this title."""
    found = re.findall(rf"^\| {first_title} \|.*\n.*\n((?:\|.*\n)+)", text, re.MULTILINE)
    return [[cell.strip() for cell in row[1:-1].split("|")] for row in "".join(found).splitlines()]


def code_in(cell):
    return re.findall("`([^`]+)`", cell)
