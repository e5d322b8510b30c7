"""Any text gives a model whose types all agree, or errors that can be shown."""

import re

from hypothesis import given, settings
from hypothesis import strategies as st

from configurator.diagnostics.errors import ConfiguratorError
from configurator.diagnostics.excerpts import render
from configurator.language.model.expressions import (
    Comparison,
    Interpolation,
    OneOf,
    Operation,
    Search,
)
from configurator.units import DIMENSIONLESS
from tests.language.fixtures import load, load_more
from tests.language.mistakes import MISTAKES, OTHER_FILES
from tests.language.test_pasted_files import CLEAN

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=200)
SAMPLES = [CLEAN, *MISTAKES.values()]
PIECE = re.compile(r"\w+|\s+|.")
PIECES = sorted({piece for sample in SAMPLES for piece in PIECE.findall(sample)})
LEAVES = [
    *("0", "2", "-1/2", "15%", "1e300", "3 mm", "20 °C", "5 K", "5 delta_degF", "9 rpm", "30 deg"),
    *("unknown", "true", "pi", '"L070"', '"35"', "power", "speed", "shaft", "ambient", "duty"),
    *("hub", "hub.torque", "hub.stocked", "bore", "bore.code", "bore.price", "given(shaft)"),
]
FORMS = [
    *(f"({{0}} {sign} {{1}})" for sign in ("+", "-", "*", "/", "^", "==", "<", "and", "implies")),
    *(f"{name}({{0}}, {{1}})" for name in ("min", "ceil")),
    *(f"{name}({{0}})" for name in ("-", "abs", "sqrt", "round")),
    "(not {0})",
    "(if shaft > 0 then {0} else {1})",
    "({0} one of ({1}, {0}))",
    "interpolate({0}, {0}: {1}, {0}: 0)",
    'listed("pairs.csv", bore: {0})',
    "listed(hubs, stocked: {0})",
    "lookup(ratings.hub, speed: at most {0})",
]
EXPRESSIONS = st.recursive(
    st.sampled_from(LEAVES),
    lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner),
    max_leaves=4,
)


def outcome(loader, text):
    try:
        return loader(text, **OTHER_FILES)
    except ConfiguratorError as error:
        assert error.errors
        for found in error.errors:
            assert render(found).replace("\n", "").isprintable()
    return None


def type_of(value):
    return value.kind, value.unit and value.unit.dimension


def alike(*values):
    return len(set(map(type_of, values))) == 1


def check_operation(value):
    operands = value.operands
    if value.operator in ("and", "implies", "not"):
        assert alike(value, *operands) and value.kind == "boolean"
    elif value.operator == "if":
        assert operands[0].kind == "boolean" and alike(value, *operands[1:])
    elif value.operator in ("*", "/", "^", "sqrt"):
        assert not any(operand.unit.point for operand in operands)
        assert value.operator != "^" or operands[1].unit.dimension == DIMENSIONLESS
    else:
        assert alike(value, *operands) and value.kind == "number"


def check_types(value):
    assert (value.kind == "number") == (value.unit is not None)
    if isinstance(value, Operation):
        check_operation(value)
    elif isinstance(value, Comparison | OneOf):
        assert alike(*value.children)
    elif isinstance(value, Interpolation):
        across, up = zip(*value.points, strict=True)
        assert alike(value.at, *across) and alike(value, *up)
    elif isinstance(value, Search):
        for match in value.matches:
            as_typed = (match.value.kind, match.mode) == ("text", "equal")
            assert as_typed or alike(match.value, match.column)
    for child in value.children:
        check_types(child)


@SEEDED
@given(st.text() | st.binary())
def test_any_text(text):
    outcome(load, text)


@SEEDED
@given(
    st.sampled_from(SAMPLES),
    st.lists(st.tuples(st.integers(0, 999), st.integers(0, 2), st.sampled_from(["", *PIECES]))),
)
def test_any_edit_of_a_rule_file(sample, edits):
    pieces = PIECE.findall(sample)
    for at, removed, added in edits[:3]:
        at %= len(pieces)
        pieces[at : at + removed] = [added]
    outcome(load_more, "".join(pieces))


@SEEDED
@given(EXPRESSIONS)
def test_what_loads_is_well_typed(expression):
    if model := outcome(load_more, f'choose bore from "bores.csv"\nlet it = {expression}'):
        check_types(model.lets["it"].value)
