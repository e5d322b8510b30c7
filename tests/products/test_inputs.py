"""What the products refuse, what they warn of, and that no input is ignored in silence."""

from itertools import combinations

import pytest

from configurator import InputError
from tests.products.duties import (
    BRANHAM,
    CART,
    FLYWHEEL,
    HYDRAULIC,
    PARKED,
    PRODUCTS,
    ROLLING,
    UNWIND,
    WEB,
    model,
    product,
)

LIGHTEST = UNWIND | {"min_width": 36, "min_tension": 2}
HOLD = {"holding_torque": 1}
STOP = {"speed": 1800, "stop_time": 1, "inertia": 1}
LINEAR = {"linear_mass": 50, "linear_speed": 300}
LEVER = {"actuation": "mechanical", "lever_force": 100}
VEHICLE = "branham-vehicle"

# The product, the `require`, values that it accepts, and the change that it alone refuses.
# None takes an input away.
REFUSALS = [
    ("magnum", "roll_order", UNWIND | {"min_roll": 60}, {"min_roll": 60.1}),
    ("magnum", "width_order", LIGHTEST, {"min_width": 36.1}),
    ("magnum", "speed_order", UNWIND | {"min_speed": 1200}, {"min_speed": 1201}),
    ("magnum", "tension_order", LIGHTEST, {"min_tension": 2.1}),
    ("magnum", "lightest_web", LIGHTEST, {"min_width": None}),
    ("magnum", "lightest_web", LIGHTEST, {"min_tension": None}),
    ("kebco", "duty", {"power": 1, "motor_frame": "56C"}, {"power": None}),
    ("kebco", "duty", {"load_torque": -1}, {"load_torque": 0}),
    ("kebco", "inertia_to_stop", {"power": 1}, {"stop_time": 1}),
    ("kebco", "inertia_to_stop", {"power": 1}, {"stops_per_minute": 1}),
    ("fsb", "duty", HOLD | {"shaft": 0.5}, {"holding_torque": None}),
    ("fsb", "duty", STOP | {"cycles_per_minute": 1}, {"stop_time": None}),
    ("fsb", "speed_to_stop", HOLD, {"power": 1}),
    ("fsb", "speed_to_stop", STOP, {"speed": None}),
    ("fsb", "speed_to_stop", STOP | LINEAR, {"speed": None}),
    ("fsb", "speed_to_stop", HOLD, {"inertia": 1, "cycles_per_minute": 1}),
    ("fsb", "load_to_stop", STOP, {"inertia": None}),
    ("fsb", "load_to_stop", HOLD, {"speed": 1800, "cycles_per_minute": 1}),
    ("fsb", "cylinder", STOP, {"cylinder_diameter": 1}),
    ("fsb", "cylinder", STOP, {"cylinder_length": 1}),
    ("fsb", "linear_load", STOP, {"linear_mass": 1}),
    ("fsb", "linear_load", STOP, {"linear_speed": 1}),
    (VEHICLE, "one_way_to_stop", CART | HYDRAULIC, {"stop_time": None}),
    (VEHICLE, "one_way_to_stop", CART | HYDRAULIC, {"stop_distance": 10}),
    (VEHICLE, "one_way_to_stop", CART | HYDRAULIC, {"deceleration": 10}),
    (VEHICLE, "stop_rate", CART | HYDRAULIC, {"stops_per_hour": None}),
    (VEHICLE, "grade_to_park", PARKED | HYDRAULIC, {"grade": None}),
]
for stopping in ("stops_per_hour", "stop_time", "stop_distance", "deceleration"):
    REFUSALS.append((VEHICLE, "speed_to_stop", PARKED | HYDRAULIC, {stopping: 1}))
for branham, duty in BRANHAM.items():
    REFUSALS += [
        (branham, "by_pressure", duty | HYDRAULIC, {"pressure": None}),
        (branham, "by_pressure", duty | LEVER, {"actuation": "pneumatic"}),
        (branham, "by_lever", duty | LEVER, {"lever_force": None}),
        (branham, "by_lever", duty | HYDRAULIC, {"actuation": "mechanical"}),
        (branham, "pressure_order", duty | HYDRAULIC, {"back_pressure": 601}),
        (branham, "lining_for_life", duty | HYDRAULIC, {"min_life": 100}),
    ]


def changed(values, change):
    return {name: value for name, value in (values | change).items() if value is not None}


def refused_by(name, values):
    try:
        product(name).select(values)
    except InputError as error:
        return [problem.name for problem in error.errors]
    return []


@pytest.mark.parametrize(("name", "require", "values", "change"), REFUSALS)
def test_refusal(name, require, values, change):
    assert refused_by(name, values) == []
    assert refused_by(name, changed(values, change)) == [require]


@pytest.mark.parametrize("name", PRODUCTS)
def test_every_require_is_tested(name):
    tested = {require for owner, require, *_ in REFUSALS if owner == name}
    assert tested == {require.name for require in model(name).requirements}


CYLINDER = {"cylinder_diameter": 1, "cylinder_length": 1}
# The product, a duty, and inputs that are idle beside it.
IDLE = [
    ("kebco", {"load_torque": 10}, {"speed": 900}),
    ("fsb", HOLD | {"speed": 1200}, {"inertia": 5}),
    ("fsb", HOLD, LINEAR),
    ("fsb", {"power": 0.1, "speed": 1800}, CYLINDER | {"material": "iron", "load_speed": 900}),
    ("fsb", STOP, {"material": "nylon"}),
    ("fsb", {"speed": 1800, "stop_time": 1} | LINEAR, {"load_speed": 900}),
    (VEHICLE, PARKED | HYDRAULIC, {"ambient": 600}),
    (VEHICLE, PARKED | HYDRAULIC, {"lining_life": 100, "min_life": 500}),
]
for branham, duty in BRANHAM.items():
    IDLE += [
        (branham, duty | HYDRAULIC, {"lever_force": 9000}),
        (branham, duty | LEVER, {"pressure": 9000, "back_pressure": 9001}),
    ]


@pytest.mark.parametrize(("name", "duty", "idle"), IDLE)
def test_an_idle_input_is_a_notice_and_changes_nothing(name, duty, idle):
    without, beside = (product(name).select(values).to_dict() for values in (duty, duty | idle))
    assert without["notices"] == []
    assert {(n["code"], n["name"]) for n in beside["notices"]} == {("idle-input", n) for n in idle}
    for field in ("counts", "valid", "consult", "values", "warnings"):
        assert beside[field] == without[field]
    assert [s["rule"] for s in beside["skipped"]] == [s["rule"] for s in without["skipped"]]


@pytest.mark.parametrize("name", PRODUCTS)
def test_no_example_brings_a_notice(name):
    for example in model(name).examples:
        assert product(name).select(example.given).notices == ()


def least(torque):
    """A Magnum duty whose least torque is this many lbf.in, on its 3 in core radius."""
    return UNWIND | {"min_width": 30, "min_tension": torque / 90}


# The product, the part, the values, and every warning that they bring.
WARNINGS = [
    # At 3 psi: 340/1 gives 43 lb.in, 340/1LC 35, and 400/2, the smallest of its size, 113.
    ("magnum", "340/3", least(43), set()),
    ("magnum", "340/3", least(42.9), {"low_torque"}),
    ("magnum", "340/4LC", least(35), set()),
    ("magnum", "340/4LC", least(34.9), {"low_torque"}),
    ("magnum", "400/6", least(113), set()),
    ("magnum", "400/6", least(112.9), {"low_torque"}),
    ("magnum", "340/3", UNWIND, set()),
    ("kebco", "03.17.670-710U", {"power": 1, "safety_factor": 2}, set()),
    ("kebco", "03.17.670-710U", {"power": 1, "safety_factor": 1.99}, {"low_safety_factor"}),
    ("kebco", "05.17.670-710U", {"power": 1}, {"unprinted_number"}),
    # The longer drop time counts: 4 x 60 ms on FSB050 (diode), 4 x 77 ms on FSB001 (varistor).
    ("fsb", "1706-2621", STOP | {"stop_time": 0.24}, set()),
    ("fsb", "1706-2621", STOP | {"stop_time": 0.239}, {"slow_drop"}),
    ("fsb", "1701-1121", STOP | {"inertia": 0.1, "stop_time": 0.308}, set()),
    ("fsb", "1701-1121", STOP | {"inertia": 0.1, "stop_time": 0.307}, {"slow_drop"}),
    ("fsb", "1706-2621", HOLD, set()),
    ("branham-stopping", "H38x1-D10", FLYWHEEL | HYDRAULIC, {"assumed_radius"}),
    ("branham-tensioning", "M38x1-D10", WEB | LEVER, {"assumed_radius"}),
    (VEHICLE, "H38x1-D10", CART | HYDRAULIC, {"assumed_radius", "vendor_approval"}),
    (VEHICLE, "H38x1-D10", PARKED | HYDRAULIC, {"assumed_radius", "vendor_approval"}),
]


@pytest.mark.parametrize(("name", "part", "values", "expected"), WARNINGS)
def test_warnings(name, part, values, expected):
    assert {warning.rule for warning in product(name).validate(part, values).warnings} == expected


@pytest.mark.parametrize("name", PRODUCTS)
def test_every_warning_is_tested(name):
    tested = {rule for owner, _, _, rules in WARNINGS if owner == name for rule in rules}
    assert tested == {warning.name for warning in model(name).warnings}


# For each product: a small part, the least that may be asked, and two values for every other input.
# The part fails under at least one of the two, or reports a value that differs, so an effect shows.
CALIPER_INPUTS = {
    "pressure": (100, 110),
    "back_pressure": (1, 99),
    "lever_force": (10, 20),
    "ambient": (90, 100),
    "max_disc": (5, 6),
    "min_life": (1e5, 1e6),
    "service_factor": (50, 60),
    "lining_life": (10, 20),
    "pad_inset": (3, 3.1),
}
DRIVES = [{"actuation": "hydraulic", "pressure": 100}, LEVER]
FAST = {"stop_time": 0.1, "speed": 1800}
LOADS = [{}, {"inertia": 1}, {"cylinder_diameter": 3, "cylinder_length": 3}, LINEAR]
SURVEYS = {
    "magnum": (
        "260/1",
        [UNWIND],
        {"min_width": (10, 20), "min_speed": (100, 200), "min_tension": (0.5, 1), "shaft": (3, 4)}
        | {"air": (40, 50), "service_factor": (2, 3), "rotation": ("forward", "reverse")},
    ),
    "kebco": (
        "02.17.670-710U",
        [{}, {"power": 5}, {"inertia": 1}, {"load_torque": 3}],
        {"motor_frame": ("56C", "145C"), "power": (5, 6), "speed": (900, 3600), "inertia": (1, 2)}
        | {"load_torque": (3, 3.5), "stop_time": (1, 2), "stops_per_minute": (10, 20)}
        | {"overhung_load": (90, 99), "safety_factor": (3, 4)}
        | {"switching": ("DC side", "Power Box AC side")},
    ),
    "fsb": (
        "1701-1121",
        [{"holding_torque": 5}, {"power": 1, "speed": 1800}, *(FAST | load for load in LOADS)],
        {"holding_torque": (5, 6), "power": (1, 2), "speed": (1800, 9500), "shaft": (1, 2)}
        | {"stop_time": (0.1, 0.2), "cycles_per_minute": (100, 200), "service_factor": (2, 3)}
        | {"inertia": (1, 2), "cylinder_diameter": (3, 4), "cylinder_length": (3, 4)}
        | {"material": ("aluminum", "rubber"), "load_speed": (2000, 3000)}
        | {"linear_mass": (50, 60), "linear_speed": (300, 400)},
    ),
    "branham-stopping": ("38x1-D6.3", [FLYWHEEL | drive for drive in DRIVES], CALIPER_INPUTS),
    "branham-tensioning": ("38x1-D6.3", [WEB | drive for drive in DRIVES], CALIPER_INPUTS),
    VEHICLE: (
        "38x1-D6.3",
        [duty | drive for duty in (PARKED, ROLLING, CART) for drive in DRIVES],
        CALIPER_INPUTS
        | {"grade": (20, 30), "reduction": (2, 3), "vehicle_speed": (10, 20), "stop_time": (1, 2)}
        | {"stops_per_hour": (10, 20), "stop_distance": (10, 20), "deceleration": (5, 6)},
    ),
}


def answer(name, part, values):
    """All that is said about the part, but for any echo of the inputs."""
    kind = values.get("actuation", " ")[0].upper().strip()
    verdict = product(name).validate(kind + part, values).to_dict()
    reported = product(name).select(values).to_dict(limit=0)["values"]
    return verdict["reasons"], verdict["values"], reported


@pytest.mark.parametrize("name", PRODUCTS)
def test_an_input_has_an_effect_or_else_a_notice(name):
    part, duties, samples = SURVEYS[name]
    groups = [group for size in (1, 2) for group in combinations(samples, size)]
    seen = set()
    for duty in duties:
        for group in groups:
            values = duty | {each: samples[each][0] for each in group}
            if refused_by(name, values):
                continue
            before = answer(name, part, values)
            idle = {notice.name for notice in product(name).count(values).notices}
            for each in group:
                after = answer(name, part, values | {each: samples[each][1]})
                # KEBCO's warning reads the safety factor even where no rule does.
                warned_of = each == "safety_factor" and after == before
                assert warned_of or (after == before) == (each in idle), f"{each} in {values}"
            seen.update(set(group) - idle)
    inputs = model(name).inputs.values()
    assert seen == {each.name for each in inputs if each.optional or each.default is not None}


@pytest.mark.parametrize("name", PRODUCTS)
def test_every_quantity_has_a_floor(name):
    # A load torque has a sign, and either is meant.
    numbers = [each for each in model(name).inputs.values() if each.unit is not None]
    assert {each.name for each in numbers if each.low is None} <= {"load_torque"}


@pytest.mark.parametrize("name", PRODUCTS)
def test_factors_and_assumptions_are_fixed(name):
    for each in model(name).inputs.values():
        factor = each.name.endswith("_factor")
        assert each.fixed == (factor or each.name in {"pad_inset", "lining_life"})
        if factor:
            assert (each.low.value, each.low.inclusive) == (1, True)
