"""The samples and figures in docs/language.md."""

import re
from pathlib import Path

import pytest

import configurator
from configurator.authoring.examples import run_examples
from configurator.diagnostics.errors import LoadError
from configurator.diagnostics.excerpts import render
from configurator.functions import BUILTINS, manual_table
from configurator.language import load_model
from configurator.language.syntax.layout import STATEMENTS
from configurator.language.syntax.parser import parse_statement
from configurator.language.syntax.tree import Line
from configurator.support.files import MemoryFiles

PAGE = (Path(__file__).parents[2] / "docs" / "language.md").read_text(encoding="utf-8")


def blocks(kind):
    return re.findall(rf"^```{kind}\n(.*?)\n```", PAGE, re.DOTALL | re.MULTILINE)


SHEETS = {
    "casters.yaml": blocks("yaml")[0],
    "plates.csv": "thickness (mm),code\n4,A",
    "common.rules": "let shared_factor = 1",
}
WHOLE = [block for block in blocks("rules") if re.match("product .*\n", block)]
ADDED = [block for block in blocks("rules") if not any(block in whole for whole in WHOLE)]
EXTENDED = "\n".join([WHOLE[0], *ADDED])


def load(text):
    return load_model("caster.rules", MemoryFiles({"caster.rules": text, **SHEETS}))


def test_the_samples_make_products():
    products = [configurator.loads(text, files=SHEETS) for text in (*WHOLE, EXTENDED)]
    # Of the stem casters, W100 has three pairs of tread and brake, and W150 four on two stems.
    # Of the kits, W100 has two sets of fittings and W150 four; there are ten sets of spares.
    assert [len(product.parts()) for product in products] == [
        4,
        3 + 4 * 2,
        17,
        (2 + 4) * 10,
        2 * 4,
        4,
    ]


def test_the_error_is_shown_as_it_is_given():
    (shown,) = blocks("error")
    line = shown.splitlines()[1].partition("| ")[2]
    with pytest.raises(LoadError) as raised:
        load(f"{line}\n{blocks('rules')[0]}")
    assert [render(error) for error in raised.value.errors] == [shown]


def test_the_formats_print_what_the_page_says():
    rows = [row for row in PAGE.splitlines() if row.startswith("| `{stem:")]
    for row in rows:
        fields, printed = (re.findall("`(.*?)`", cell) for cell in row.split("|")[1:3])
        model = load(f'choose stem one of 25 mm\npart_number "{"".join(fields)}"')
        assert [field.texts[0] for field in model.template.segments] == printed
    assert rows


def test_every_statement_and_function_is_described():
    assert [word for word in STATEMENTS if f"| `{word} " not in PAGE] == []
    assert [name for name in BUILTINS if f"`{name}(" not in PAGE] == []
    assert manual_table() in PAGE, "Run `python3 run.py python -m configurator.functions`."


@pytest.mark.parametrize("keyword", STATEMENTS)
def test_the_samples_in_error_messages_parse(keyword):
    assert parse_statement([Line("sample", 1, STATEMENTS[keyword])]).value == keyword


@pytest.mark.parametrize("keyword", STATEMENTS)
def test_each_statement_has_a_section_that_opens_with_a_sample(keyword):
    title = "Examples" if keyword == "example" else keyword
    assert re.search(rf"(?m)^#+ {title}\n\n```rules\n([^`]*\n)?{keyword} ", PAGE)


def test_the_examples_pass():
    products = [configurator.loads(text, files=SHEETS) for text in (*WHOLE[1:], EXTENDED)]
    outcomes = [outcome for product in products for outcome in run_examples(product)]
    assert [outcome.failures for outcome in outcomes] == [()] * PAGE.count("\nexample ")
