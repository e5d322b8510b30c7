"""The layout that `fmt` gives, written out by hand."""

import pytest

import configurator
from configurator.authoring.format import format_text
from configurator.diagnostics.errors import LoadError

A, B, C = "a" * 40, "b" * 40, "c" * 40


def check(text, expected):
    assert format_text(text, "a.rules") == f"{expected}\n"
    assert format_text(expected, "a.rules") == f"{expected}\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            'rule  a"A" when(x>1):hub . t>=- y*( 2+z )',
            'rule a "A" when (x > 1): hub.t >= -y * (2 + z)',
        ),
        ("let f (x:mm,y :mm):mm=max (x,y)", "let f(x: mm, y: mm): mm = max(x, y)"),
        ("let a=d ^ 4/32+x ^ - 1", "let a = d^4 / 32 + x^-1"),
        ("let a=2 m ^2", "let a = 2 m ^ 2"),
        ("let a=5/8 in +5 /8+1   1/8   in", "let a = 5/8 in + 5 / 8 + 1 1/8 in"),
        ("let a=max(1, 500,x)", "let a = max(1, 500, x)"),
        ("rule a:x one   of(1,2)and not(y)", "rule a: x one of (1, 2) and not (y)"),
        ("rule a:x within 3%   of y", "rule a: x within 3% of y"),
        ("let a=sum( c.w when c.k has“x” )", "let a = sum(c.w when c.k has “x”)"),
        (
            "let a=lookup(t.c,n:between(x),m:at\tmost 2)",
            "let a = lookup(t.c, n: between (x), m: at most 2)",
        ),
        ("let a=x×y≥z", "let a = x × y ≥ z"),
        (
            "input a:list  of(t:s above 0,n:rpm=-5)when b",
            "input a: list of (t: s above 0, n: rpm = -5) when b",
        ),
        ('choose a up  to 3 from"m.csv"key a ,b', 'choose a up to 3 from "m.csv" key a, b'),
        ("choose a from  -5 mm to 5 mm\tstep 1 mm", "choose a from -5 mm to 5 mm step 1 mm"),
        ('item"{a+1}  x"quantity(n)at  p', 'item "{a+1}  x" quantity (n) at p'),
        (
            'example"e"given a=5  hp ,c . AI-4=2 expect x=3',
            'example "e" given a = 5  hp, c.AI-4 = 2 expect x = 3',
        ),
    ],
)
def test_spaces(text, expected):
    check(text, expected)


def test_the_spelling_of_an_option_and_so_its_part_number_stays():
    text = "choose bolt one of 8mm ,10 mm,- 12 mm"
    check(text, "choose bolt one of 8mm, 10 mm, - 12 mm")
    product = configurator.loads(format_text(text, "a.rules"))
    assert [part.part_number for part in product.parts()] == ["8mm", "10 mm", "- 12 mm"]


@pytest.mark.parametrize(
    "expected",
    [
        'rule a:\n    x\n    and y\n    hint "h"',
        "let a = max(\n    x,\n    min(y,\n        z)\n)",
        "let a =\n    max(\n        x,\n        # the last\n        y)",
        "let a = if x\n    then if y\n        then 1\n        else 2\n    else 4",
        'example "e"\n    given a = 1,\n        b = 2\n\n    expect none',
        "input a: list of (\n    t: s,  # each move\n    n: rpm\n    # more to come\n) optional",
    ],
)
def test_indents_follow_brackets_clauses_and_branches(expected):
    check("\n ".join(line.lstrip() for line in expected.split("\n")), expected)


@pytest.mark.parametrize(
    "expected",
    [
        f'rule a: {A} >= {B}\n    hint "{C}"',
        f"let {A} =\n    {B} + {C}",
        f"rule a:\n    {A} > 1 and {B} > 1\n    and {C} > 1",
        f"let a =\n    {A}\n    + {B} * {C}",
        f"let a =\n    if x then {A}\n    else if y then {B}\n    else {C}",
        f"let a =\n    lookup(t.c, x: {A},\n        y: {B} + {C})",
        f"report {A}, {B},\n    {C}",
        f'input {A}: mm from 0 mm\n    "{B} {C}"',
        f'item "{A}" quantity {B}\n    at {C}',
        f'example "{A}"\n    given a = {B}\n    expect none\n    expect valid "x"',
        f'warn a:\n    "{A}{B}{C}"',
        f'product a "{A}{B}{C}"',
        f"let a = {A} + {B}  # {C}",
    ],
)
def test_a_long_line_is_broken_at_its_loosest_joint(expected):
    check(" ".join(line.strip() for line in expected.split("\n")), expected)


def test_a_line_of_100_columns_fits_and_one_more_does_not():
    check(f"let a = {'x' * 92}", f"let a = {'x' * 92}")
    check(f"let a = {'x' * 93}", f"let a =\n    {'x' * 93}")


def test_no_break_is_made_that_would_start_a_statement():
    text = f"input {A}: one of {B}, x, price optional"
    check(text.replace(", ", " ,"), text)


def test_no_space_is_added_that_would_start_a_statement():
    check('choose a from\n price"Price"', 'choose a from\n    price"Price"')


def test_comments_and_blank_lines():
    check(
        '\n\n  #top  \n  let a = 1# one\n\n\n\n     # two\n  example "e"\n# three\n   expect none\n'
        "      # expect best\n  # four\n  let b = 2\n\n\n",
        '#top\nlet a = 1  # one\n\n# two\nexample "e"\n    # three\n    expect none\n'
        "    # expect best\n# four\nlet b = 2",
    )


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_line_ends_become_the_kind_that_most_lines_have(end):
    assert format_text(f"# a{end}# b{end}# c\n# d", "") == f"# a{end}# b{end}# c{end}# d{end}"


def test_comments_that_were_lined_up_stay_so():
    check(
        "let a=1       # one\nlet b=1+2\t\t# two\nlet c=1+2+3   # no room",
        "let a = 1     # one\nlet b = 1 + 2   # two\nlet c = 1 + 2 + 3  # no room",
    )


def test_an_empty_file_stays_empty():
    assert format_text("", "a.rules") == format_text(" \n\n", "a.rules") == ""


def test_every_syntax_error_is_reported_and_no_name_is_checked():
    with pytest.raises(LoadError) as raised:
        format_text('include "gone"\nlet a = \nrul b: 1\nrule c: nothing\nhint "h"\n{a}', "a.rules")
    found = [(error.place.line, error.code) for error in raised.value.errors]
    assert found == [(2, "syntax"), (3, "syntax"), (5, "indentation"), (6, "syntax")]
