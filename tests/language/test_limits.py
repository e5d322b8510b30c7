import pytest

from configurator.diagnostics.errors import LimitError
from configurator.diagnostics.excerpts import render
from configurator.diagnostics.limits import (
    MAX_EXPRESSION_DEPTH,
    MAX_INCLUDE_DEPTH,
    MAX_LET_DEPTH,
    MAX_RULE_FILE_BYTES,
)
from tests.language.fixtures import load, load_more, value_of

NESTED = {
    "brackets": lambda n: "(" * n + "1" + ")" * n,
    "signs": lambda n: "-" * n + "shaft",
    "nots": lambda n: "not " * n + "true",
    "powers": lambda n: "1" + "^1" * n,
    "products": lambda n: "1" + " * 1" * n,
    "calls": lambda n: "max(1, 2, " * n + "1" + ")" * n,
    "else ifs": lambda n: "if true then 1 else " * n + "1",
    "implies": lambda n: "true implies " * n + "true",
    "points": lambda n: "interpolate(1, 1: 1, 2: " * n + "1" + ")" * n,
    "lookups": lambda n: "lookup(ratings.speed, speed: at least " * n + "speed" + ")" * n,
}


def refusal(text, loader=load_more, **files):
    with pytest.raises(LimitError) as raised:
        loader(text, **files)
    (error,) = raised.value.errors
    return error


def let_chain(length, step):
    steps = (f"let a{n} = {step.format(f'a{n - 1}')}" for n in range(length, 0, -1))
    return "\n".join([*steps, "let a0 = 1"])


def includes(depth):
    """Each file includes the next one twice."""
    files = {f"f{n}_rules": f'include "f{n + 1}.rules"\n' * 2 for n in range(1, depth)}
    return {**files, f"f{depth}_rules": "choose a one of 1"}


@pytest.mark.parametrize("name", NESTED)
def test_nesting_loads_up_to_the_limit_and_no_further(name):
    assert value_of(NESTED[name](MAX_EXPRESSION_DEPTH)).source
    for depth in (MAX_EXPRESSION_DEPTH + 1, 2_000):
        assert refusal(f"let a = {NESTED[name](depth)}").code == "too-deep"


@pytest.mark.parametrize(("joint", "term"), [(" - ", "shaft"), (" and ", "shaft > 0")])
def test_a_long_flat_expression_is_not_deep(joint, term):
    assert len(value_of(joint.join([term] * 1000)).operands) == 1000


def test_chains_within_chains_cannot_double_without_end():
    text = "1"
    for _ in range(20):
        text = f"(if 0 < {text} < 2 then 1 else 0)"
    assert refusal(f"let a = {text}").code == "too-deep"


def test_depth_through_lets():
    assert len(load_more(let_chain(MAX_LET_DEPTH - 1, "{}")).lets) == MAX_LET_DEPTH
    assert refusal(let_chain(MAX_LET_DEPTH, "{}")).code == "too-deep"
    assert refusal(let_chain(2_000, "{} + 1")).code == "too-deep"


def test_a_let_that_is_read_twice_is_checked_once():
    model = load_more(let_chain(90, "({0} + {0})") + "\nlet b = shaft^(a90 / 1 - a90 + 2)")
    assert model.lets["b"].unit.dimension.name == "area"


def test_include_depth():
    assert load('include "f1.rules"', **includes(MAX_INCLUDE_DEPTH)).choices


REFUSED = {
    "depth": (f"let a = {'(' * 100_000}", {}),
    "depth through lets": (let_chain(MAX_LET_DEPTH + 100, "{}"), {}),
    "include depth": ('include "f1.rules"', includes(MAX_INCLUDE_DEPTH + 1)),
    "long statement": ("choose a one of 1" + ", 1" * 30_000, {}),
    "large file": ('include "big.rules"', {"big_rules": " " * (MAX_RULE_FILE_BYTES + 1)}),
    "huge number": ("let a = 1e999999999", {}),
    "huge default": ("input a: mm = 1e-400", {}),
    "tower of powers": ("let a = 9^9^9^9", {}),
    "huge power through a let": ("let n = 1e300 * 1e300\nlet a = shaft^n", {}),
    "overflow": ("let a = 1000^1000", {}),
}


@pytest.mark.parametrize("name", REFUSED)
def test_each_limit_has_a_message(name, snapshot):
    text, files = REFUSED[name]
    assert render(refusal(text, **files)) == snapshot
