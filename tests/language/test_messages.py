import re

import pytest

from configurator.diagnostics.errors import MAX_ERRORS
from configurator.diagnostics.excerpts import render
from tests.language.fixtures import errors_of, load
from tests.language.mistakes import MISTAKES, OTHER_FILES

PARSER_TERMS = re.compile(r"token|terminal|__|\$END|LPAR|RPAR|STRING|COMPARE|[Uu]nexpected")


@pytest.mark.parametrize("name", MISTAKES)
def test_each_mistake_has_one_message(name, snapshot):
    (error,) = errors_of(MISTAKES[name], **OTHER_FILES)
    shown = render(error)
    assert shown == snapshot
    assert error.help and error.place.line and error.place.column and error.place.text
    assert not PARSER_TERMS.search(shown)
    assert max(map(len, shown.splitlines()[1:])) <= 80


def test_a_product_needs_a_choice(snapshot):
    (error,) = errors_of("product empty", load)
    assert render(error) == snapshot


def test_all_errors_come_at_once_from_top_to_bottom():
    errors = errors_of(
        "rule a: hub.torqe > powr\n"
        "let b = (1 +\n"
        "rule c: b > 1\n"
        'rule d duty == "shock"\n'
        "input e: mmm\n"
        "rule f when e > 1 mm: hub.torque >= power\n"
        '    hint "{sped}"\n'
    )
    assert [(error.place.line, error.code) for error in errors] == [
        (1, "unknown-column"),
        (1, "unknown-name"),
        (2, "syntax"),
        (4, "syntax"),
        (5, "unknown-unit"),
        (6, "unit-mismatch"),
        (7, "unknown-name"),
    ]


def test_a_catalogs_errors_come_with_the_rule_files():
    bad = "tables:\n  t:\n    columns: {a: text, b: mm}\n    rows: [[x, wide]]\n"
    errors = errors_of('catalog "bad.yaml"\nchoose c from t\nrule r: c.b > nope', bad_yaml=bad)
    assert [(error.place.file, error.place.line) for error in errors] == [
        ("bad.yaml", 4),
        ("test.rules", 3),
    ]


def test_a_bad_default_does_not_hide_a_bad_use():
    errors = errors_of("input a: mm = 0 above 0\nrule b: a > 1 kg")
    assert [error.code for error in errors] == ["bad-default", "unit-mismatch"]


def test_a_mismatch_marks_both_sides():
    (error,) = errors_of("rule a: hub.torque >= power")
    assert [(place.column, place.length) for place, _ in error.labels] == [(9, 10), (23, 5)]
    assert ["torque" in error.labels[0][1], "power" in error.labels[1][1]] == [True, True]


@pytest.mark.parametrize("line", ["rule a{}: nope", "?{}", "  let a{} = 1\nlet b = 1"])
def test_a_flood_of_errors_is_cut_short(line):
    errors = errors_of("\n".join(line.format(number) for number in range(500)))
    assert len(errors) == MAX_ERRORS + 1
    assert [error.code for error in errors].count("too-many-errors") == 1
    assert errors[-1].code == "too-many-errors"
