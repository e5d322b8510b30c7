"""Each rule just inside and just outside its limit, worked with the vendors' own constants.

Bare numbers are in each input's declared unit.
"""

from typing import NamedTuple

import pytest
import yaml

from tests.products.duties import (
    BRANHAM,
    CART,
    FLYWHEEL,
    HYDRAULIC,
    PARKED,
    PRODUCTS,
    ROLLING,
    ROOT,
    UNWIND,
    WEB,
    model,
    product,
    reasons,
)


class Limit(NamedTuple):
    rule: str
    part: str
    duty: dict
    input: str
    inside: object
    outside: object
    outcome: str = "failed"


REVERSE = UNWIND | {"rotation": "reverse"}
LIGHT = UNWIND | {"max_tension": 0.5}
MAGNUM = [
    # At 138.9 rpm: 2.7 + 0.389 x (3.3 - 2.7) = 2.933 hp; x 33,000 / 1200 / 36 = 2.241 pli
    Limit("thermal", "340/3", UNWIND, "max_tension", 2.23, 2.25),
    # 2.241 x 0.85 = 1.905 pli
    Limit("thermal", "340/3", REVERSE, "max_tension", 1.90, 1.91),
    # (1.5 + 0.389 x 0.4) x 0.85 = 1.407 hp, so 1.075 pli
    Limit("thermal", "260/4", REVERSE, "max_tension", 1.07, 1.08),
    # The large sizes lose nothing: 4.0 + 0.389 x 1.2 = 4.467 hp, so 3.412 pli
    Limit("thermal", "400/3", REVERSE, "max_tension", 3.40, 3.42),
    # 1200 x 7.64 / 16 = 573 rpm, where the rating stays 4.7 hp, so 3.590 pli
    Limit("thermal", "340/3", UNWIND | {"max_roll": 10}, "max_tension", 3.58, 3.60),
    # 50 rpm x 66 / 7.64 = 431.9 fpm
    Limit("thermal", "340/3", UNWIND, "max_speed", 433, 431, "unknown"),
    # 3090 / (36 x 30) = 2.861 pli, and air above 80 psi adds nothing
    Limit("torque", "340/3-B", UNWIND, "max_tension", 2.86, 2.87),
    Limit("torque", "340/3-B", UNWIND | {"air": 120}, "max_tension", 2.86, 2.87),
    # 2160 x 80 / 3090 = 55.92 psi
    Limit("torque", "340/3", UNWIND, "air", 56, 55.9),
    # 3090 / 2160 = 1.4306
    Limit("torque", "340/3", UNWIND, "service_factor", 1.43, 1.44),
    Limit("bore", "260/1", LIGHT, "shaft", "15 mm", "14.9 mm"),
    Limit("bore", "260/1", LIGHT, "shaft", "45 mm", "45.1 mm"),
    Limit("bore", "340/1", LIGHT, "shaft", "25 mm", "24.9 mm"),
    Limit("bore", "340/1", LIGHT, "shaft", "2.25 in", "2.251 in"),
    Limit("bore", "400/2", LIGHT, "shaft", "35 mm", "34.9 mm"),
    Limit("bore", "400/2", LIGHT, "shaft", "65 mm", "65.1 mm"),
    Limit("bore", "500/2", LIGHT, "shaft", "35 mm", "34.9 mm"),
    Limit("bore", "500/2", LIGHT, "shaft", "102 mm", "102.1 mm"),
    # 1200 x 3.82 / 2040 = 2.247 in; / 3570 = 1.284 in
    Limit("speed", "340/3", UNWIND, "min_roll", 2.25, 2.24),
    Limit("speed", "340/3-HS", UNWIND, "min_roll", 1.29, 1.28),
]

SIZE_04, SIZE_05 = "04.17.670-720U", "05.17.670-720U"
SIZE_06, SIZE_07 = "06.17.670-730U", "07.17.670-730U"
WHEEL = {"inertia": 0.05}
KEBCO = [
    Limit("frame", SIZE_04, {"power": 1}, "motor_frame", "143TC", "56C"),
    Limit("frame", SIZE_06, {"power": 1}, "motor_frame", "184TC", "213TC"),
    # 16.5 x 1800 / (9550 x 0.746 x 2) = 2.084 hp; with 61 N.m, not 68, 7.706 hp
    Limit("torque", SIZE_04, {}, "power", 2.08, 2.09),
    Limit("torque", SIZE_07, {}, "power", 7.69, 7.72),
    # 16.5 / 2 = 8.25 N.m, either way round
    Limit("holding", SIZE_04, {}, "load_torque", 8.25, 8.26),
    Limit("holding", SIZE_04, {}, "load_torque", -8.25, -8.26),
    # 0.05013 x 1800 / 9.55 = 9.449; / (24.5 / 2) = 0.7713 s; / 10.25 = 0.9218 s; / 14.25 = 0.6631 s
    Limit("deceleration", SIZE_05, WHEEL, "stop_time", 0.773, 0.770),
    Limit("deceleration", SIZE_05, WHEEL | {"load_torque": 2}, "stop_time", 0.924, 0.920),
    Limit("deceleration", SIZE_05, WHEEL | {"load_torque": -2}, "stop_time", 0.665, 0.661),
    # 104.6 x 0.0539 x 1800 / 34 + 900 = 1198.5 ms; with 34 - 5, 1249.9 ms
    Limit("stop_time", SIZE_06, WHEEL, "stop_time", 1.200, 1.197),
    Limit("stop_time", SIZE_06, WHEEL | {"load_torque": 5}, "stop_time", 1.252, 1.248),
    # 104.6 x 0.0049 x 1800 / 34 + 40 = 67.1 ms
    Limit(
        "stop_time", SIZE_06, {"inertia": 0.001, "switching": "DC side"}, "stop_time", 0.068, 0.067
    ),
    # 3500 x 182.5 / 1800^2 = 0.19715, less 0.00013; x 18.5 / 24.5 = 0.14887, less 0.00013
    Limit("energy", SIZE_05, {}, "inertia", 0.1965, 0.1975),
    Limit("energy", SIZE_05, {"load_torque": 6}, "inertia", 0.1483, 0.1492),
    # 11,000 x 182.5 / 1800^2 - 0.0039 = 0.6157
    Limit("energy", SIZE_06, {}, "inertia", 0.614, 0.617),
    # 0.05013 x 1800^2 / 182.5 = 890.0 J; 100 x 60 / 890.0 = 6.742; 300 x 60 / 956.9 = 18.81
    Limit("thermal", SIZE_05, WHEEL, "stops_per_minute", 6.72, 6.76),
    Limit("thermal", SIZE_06, WHEEL, "stops_per_minute", 18.75, 18.85),
    Limit("overhung", SIZE_05, {"power": 1}, "overhung_load", 83, 83.1),
    Limit("overhung", SIZE_06, {"power": 1}, "overhung_load", 330, 330.1),
]

FSB050 = "1706-2621"
HOLD = {"holding_torque": 0.5}
SPIN = {"speed": 1800}
CYLINDER = SPIN | {"cylinder_diameter": 4, "cylinder_length": 2}
CONVEYOR = SPIN | {"linear_mass": 100, "linear_speed": 300}
CYCLING = HOLD | SPIN | {"inertia": 10, "cycles_per_minute": 0.4}
FEATHER = {"speed": 100, "inertia": 0.01}
COAST = {"stop_time": 60}
FSB = [
    # 50 / 1.4 = 35.71 lb.in
    Limit("static", FSB050, {}, "holding_torque", 35.7, 35.8),
    # The shortest stop is 1800 / 3696 x 1.4 / 0.8 / 50 = 0.017045 s for each lb.in^2.
    # 10 + 0.084: 0.1719 s, and the same for 40 lb.in^2 at half the speed
    Limit("dynamic", FSB050, SPIN | {"inertia": 10}, "stop_time", 0.173, 0.171),
    Limit("dynamic", FSB050, SPIN | {"inertia": 40, "load_speed": 900}, "stop_time", 0.173, 0.171),
    # Zero backlash, 2 + 0.1733: 0.03704 s, where the hex drive's 0.084 would give 0.03552 s
    Limit("dynamic", "1706-2611", SPIN | {"inertia": 2}, "stop_time", 0.0372, 0.0369),
    # pi / 32 x 4^4 x 2 = 50.27; x 0.284 + 0.084: 0.2448 s; x 0.098: 0.0854 s; x 0.047: 0.0417 s
    Limit("dynamic", FSB050, CYLINDER, "stop_time", 0.246, 0.244),
    Limit("dynamic", FSB050, CYLINDER | {"material": "aluminum"}, "stop_time", 0.086, 0.085),
    Limit("dynamic", FSB050, CYLINDER | {"material": "plastic"}, "stop_time", 0.042, 0.0415),
    Limit("dynamic", FSB050, CYLINDER | {"material": "rubber"}, "stop_time", 0.042, 0.0415),
    # Steel's 14.275 x 1.05 + 0.084: 0.2569 s; x 0.92: 0.2253 s; x 0.79: 0.1937 s; x 0.88: 0.2156 s;
    # x 0.17: 0.0428 s
    *(
        Limit("dynamic", FSB050, CYLINDER | {"material": material}, "stop_time", inside, outside)
        for material, inside, outside in [
            ("bronze", 0.258, 0.256),
            ("iron", 0.2265, 0.2245),
            ("powdered bronze", 0.1947, 0.193),
            ("powdered iron", 0.2167, 0.215),
            ("nylon", 0.0431, 0.0426),
        ]
    ),
    # 100 x (3600 / (2 pi x 1800))^2 = 10.132, + 0.084: 0.1741 s
    Limit("dynamic", FSB050, CONVEYOR, "stop_time", 0.175, 0.1735),
    # All three, with gearing on the first two: (10 + 14.275) / 4 + 10.132 + 0.084: 0.2776 s
    Limit(
        "dynamic",
        FSB050,
        CYLINDER | CONVEYOR | {"inertia": 10, "load_speed": 900},
        "stop_time",
        0.279,
        0.277,
    ),
    # 50 x 0.8 / 1.4 x 1800 / 63,025 = 0.8160 hp
    Limit("power", FSB050, SPIN, "power", 0.815, 0.817),
    Limit("speed", "1701-1121", HOLD, "speed", 9000, 9001),
    Limit("speed", "1903-1321", HOLD, "speed", 7500, 7501),
    Limit("speed", FSB050, HOLD, "speed", 7000, 7001),
    Limit("speed", "1707-1621", HOLD, "speed", 5000, 5001),
    Limit("bore", FSB050, HOLD, "shaft", "12.7 mm", "12.71 mm"),
    Limit("bore", FSB050, HOLD, "shaft", "1/2", 0.499),
    # The chart gives 25 at 1800 rpm and 10 lb.in^2, and 5 at the next speed or inertia up.
    Limit("thermal", FSB050, CYCLING, "cycles_per_minute", 25, 25.1),
    Limit("thermal", FSB050, CYCLING | {"cycles_per_minute": 6}, "speed", 1800, 1801),
    Limit("thermal", FSB050, CYCLING | {"cycles_per_minute": 6}, "inertia", 10, 10.01),
    # Off the chart, and onto a dash
    Limit("thermal", FSB050, CYCLING, "speed", 3600, 3601, "unknown"),
    Limit("thermal", FSB050, CYCLING, "inertia", 500, 501, "unknown"),
    Limit("thermal", FSB050, CYCLING | {"speed": 3600}, "inertia", 100, 101, "unknown"),
    # The shorter drop time must be below the stop: a varistor's, but a diode's on FSB001.
    Limit("response", FSB050, FEATHER, "stop_time", "32.1 ms", "32 ms"),
    Limit("response", "1705-2621", FEATHER, "stop_time", "70.1 ms", "70 ms"),
    Limit("response", "1701-1121", FEATHER, "stop_time", "14.1 ms", "14 ms"),
    # FSB050's heaviest cell is 500 lb.in^2 at 1800 rpm: 125 at 3600 rpm, and 2000 at 900 rpm.
    Limit("one_stop", FSB050, COAST | SPIN, "inertia", 500, 500.1, "unknown"),
    Limit("one_stop", FSB050, COAST | {"speed": 3600}, "inertia", 125, 125.1, "unknown"),
    Limit("one_stop", FSB050, COAST | {"inertia": 2000}, "speed", 900, 901, "unknown"),
    Limit("one_stop", FSB050, COAST | SPIN | {"inertia": 2000}, "load_speed", 900, 901, "unknown"),
    # FSBR050's is 100 at 3600 rpm, or 400 at 1800. FSB007's 3600 rpm cells are empty: 50 at 1800.
    Limit("one_stop", "1906-2621", COAST | SPIN, "inertia", 400, 400.1, "unknown"),
    Limit("one_stop", "1703-1321", COAST | SPIN, "inertia", 50, 50.1, "unknown"),
]

H38 = "H38x1-D10"  # 70 lb for each 100 psi, at 5 - 0.75 = 4.25 in: 2.975 lb.in for each psi
LINING = HYDRAULIC | {"lining_life": 100}
LEVER = {"actuation": "mechanical"}
STOPPING = [
    # 1169 / 2.975 = 392.9 psi, which leaves 207.1 of 600 psi, or a factor of 1.527
    Limit("torque", H38, FLYWHEEL | HYDRAULIC, "pressure", 395, 392),
    Limit("torque", H38, FLYWHEEL | HYDRAULIC, "back_pressure", 205, 208),
    Limit("torque", H38, FLYWHEEL | HYDRAULIC, "service_factor", 1.52, 1.53),
    # 5 - 1169 / 420 = 2.217 in
    Limit("torque", H38, FLYWHEEL | HYDRAULIC, "pad_inset", 2.20, 2.23),
    # 1169 / 4.25 = 275.1 lb; x 100 / (3 x 144) = 63.7 psi; / 288: 95.5; / 353: 77.9; / 693: 39.7
    Limit("torque", "H47x3-D10", FLYWHEEL | HYDRAULIC, "pressure", 64, 63.5),
    Limit("torque", "H200x1-D10", FLYWHEEL | HYDRAULIC, "pressure", 96, 95.3),
    Limit("torque", "H493x1-D10", FLYWHEEL | HYDRAULIC, "pressure", 78.3, 77.7),
    Limit("torque", "H962x1-D10", FLYWHEEL | HYDRAULIC, "pressure", 39.9, 39.6),
    # 275.1 / 2.69 = 102.3 lb; / 7.45 = 36.9 lb
    Limit("torque", "M47x1-D10", FLYWHEEL | LEVER, "lever_force", 103, 102),
    Limit("torque", "M200x1-D10", FLYWHEEL | LEVER, "lever_force", 37.1, 36.8),
    # 719.4 / 15.755 = 45.66 stops, and cold air adds nothing
    Limit("thermal", H38, FLYWHEEL | HYDRAULIC, "stops_per_hour", 45.5, 45.8),
    Limit("thermal", H38, FLYWHEEL | HYDRAULIC | {"ambient": 0}, "stops_per_hour", 45.5, 45.8),
    # 300 - 220 x 630.2 / 719.4 = 107.3 °F = 41.8 °C
    Limit("thermal", H38, FLYWHEEL | HYDRAULIC, "ambient", 107, 108),
    Limit("thermal", H38, FLYWHEEL | HYDRAULIC, "ambient", "41.5 °C", "42 °C"),
    # 0.46 x 100 / 0.2476 = 185.8 h; 2 x 0.48 x 100 / 0.2476 = 387.7 h
    Limit("pad_life", H38, FLYWHEEL | LINING, "min_life", 185, 186.5),
    Limit("pad_life", "H47Rx2-D10", FLYWHEEL | LINING, "min_life", 387, 389),
]
TENSIONING = [
    # 300 / 2.975 = 100.84 psi
    Limit("torque", H38, WEB | HYDRAULIC, "pressure", 101, 100.7),
    # 400 x 719.4 / 617.3 = 466.2 fpm
    Limit("thermal", H38, WEB | HYDRAULIC, "web_speed", 465, 468),
    # 0.46 x 100 / 0.2426 = 189.6 h
    Limit("pad_life", H38, WEB | LINING, "min_life", 189, 190.5),
    # The small disc is 6 5/16 in, whatever its name.
    Limit("disc_size", "H38x1-D6.3", WEB | HYDRAULIC | {"web_speed": 100}, "max_disc", 6.3125, 6.3),
]
VEHICLE = [
    # 1532 / 2.975 = 515.0 psi
    Limit("torque", H38, CART | HYDRAULIC, "pressure", 516, 514),
    # 600 x 2.975 / 12 = 148.75 lb.ft; (148.75 x 4 / 2000 - 0.1) x 32.2 = 6.360 ft/s^2
    Limit("torque", H38, ROLLING | HYDRAULIC, "deceleration", 6.34, 6.38),
    # 15^2 / (2 x 6.360) = 17.69 ft
    Limit("torque", H38, ROLLING | HYDRAULIC, "stop_distance", 17.75, 17.65),
    # 148.75 x 4 / 2000 - 5 / 32.2 = 14.22%
    Limit("torque", H38, CART | HYDRAULIC, "grade", 14.1, 14.3),
    # 719.4 / 8.9815 = 80.10 stops
    Limit("thermal", H38, CART | HYDRAULIC, "stops_per_hour", 79.9, 80.3),
    # 0.46 x 100 / 0.2117 = 217.3 h
    Limit("pad_life", H38, CART | LINING, "min_life", 216.5, 218),
]


def caliper_limits(duty):
    return [
        Limit("actuation", H38, duty | HYDRAULIC, "actuation", "hydraulic", "pneumatic"),
        Limit("rating", H38, duty | HYDRAULIC, "pressure", 1000, 1001),
        Limit("rating", "H493x1-D10", duty | HYDRAULIC, "pressure", 1500, 1501),
        # The caliper bears the whole pressure, whatever the back pressure.
        Limit("rating", H38, duty | HYDRAULIC | {"back_pressure": 100}, "pressure", 1000, 1001),
        Limit("rating", "M38x1-D10", duty | LEVER, "lever_force", 450, 451),
        Limit("rating", "M200x1-D10", duty | LEVER, "lever_force", 580, 581),
        Limit("disc_size", H38, duty | HYDRAULIC, "max_disc", 10, 9.99),
    ]


LIMITS = {
    "magnum": MAGNUM,
    "kebco": KEBCO,
    "fsb": FSB,
    "branham-stopping": STOPPING + caliper_limits(FLYWHEEL),
    "branham-tensioning": TENSIONING + caliper_limits(WEB),
    "branham-vehicle": VEHICLE + caliper_limits(CART),
}


@pytest.mark.parametrize(
    ("name", "limit"),
    [
        pytest.param(name, limit, id=f"{name}-{limit.rule}-{limit.part}-{limit.input}")
        for name, limits in LIMITS.items()
        for limit in limits
    ],
)
def test_just_inside_and_just_outside(name, limit):
    inside = limit.duty | {limit.input: limit.inside}
    outside = limit.duty | {limit.input: limit.outside}
    assert reasons(name, limit.part, inside) == {}
    assert reasons(name, limit.part, outside) == {limit.rule: limit.outcome}
    assert limit.part in {part.part_number for part in product(name).select(inside).valid}
    assert limit.part not in {part.part_number for part in product(name).select(outside).valid}


@pytest.mark.parametrize("name", PRODUCTS)
def test_every_rule_has_a_limit(name):
    # `parking` has no figure to be near; it has the next test.
    rules = {rule.name for rule in model(name).rules} - {"parking"}
    assert {limit.rule for limit in LIMITS[name]} == rules


def test_one_stop_is_for_a_stop_time_with_no_cycle_rate():
    heavy = SPIN | {"inertia": 501}
    assert reasons("fsb", FSB050, heavy | HOLD) == {}
    assert "one_stop" in {each.rule for each in product("fsb").count(heavy | HOLD).skipped}
    assert reasons("fsb", FSB050, heavy | COAST | {"cycles_per_minute": 0}) == {
        "thermal": "unknown"
    }


def test_the_heaviest_stops_are_those_of_the_cycle_chart():
    tables = yaml.safe_load((ROOT / "catalogs" / "fsb.yaml").read_text(encoding="utf-8"))["tables"]
    heaviest = {}
    for name, speed, inertia, rate in tables["cycles"]["rows"]:
        if rate != "N.A.":
            heaviest[name] = max(heaviest.get(name, 0), inertia * speed**2)
    stated = {name: inertia * speed**2 for name, speed, inertia in tables["heaviest_stops"]["rows"]}
    assert stated == heaviest


def test_parking_is_at_best_consult():
    # 600 / 2.975 = 201.7 psi
    parked = PARKED | HYDRAULIC
    assert product("branham-vehicle").select(parked).counts.valid == 0
    assert reasons("branham-vehicle", H38, parked | {"pressure": 202}) == {"parking": "unknown"}
    assert reasons("branham-vehicle", H38, parked | {"pressure": 201})["torque"] == "failed"


@pytest.mark.parametrize("load_torque", [16.5, 16.6, 100])
def test_a_load_that_overhauls_a_kebco_brake_never_stops(load_torque):
    duty = {"inertia": 0.001, "stop_time": 60, "stops_per_minute": 1, "safety_factor": 1}
    found = reasons("kebco", SIZE_04, duty | {"load_torque": load_torque})
    assert found["deceleration"] == "failed"
    assert [found[rule] for rule in ("stop_time", "energy", "thermal")] == ["unknown"] * 3


def test_a_load_that_a_kebco_brake_only_just_holds_is_not_valid_in_motion():
    duty = {"inertia": 0.001, "load_torque": 16.5, "safety_factor": 1}
    assert reasons("kebco", SIZE_04, duty) == {"energy": "unknown"}


@pytest.mark.parametrize("name", BRANHAM)
@pytest.mark.parametrize(
    "hopeless", [{"ambient": 300}, {"ambient": 600}, {"back_pressure": 600}, {"pad_inset": 8}]
)
def test_no_caliper_is_valid_where_a_factor_reaches_zero(name, hopeless):
    counts = product(name).select(BRANHAM[name] | HYDRAULIC | hopeless).counts
    assert counts.rejected == counts.offered


@pytest.mark.parametrize("name", BRANHAM)
@pytest.mark.parametrize(
    "drive", [HYDRAULIC, HYDRAULIC | {"actuation": "pneumatic"}, LEVER | {"lever_force": 200}]
)
def test_a_caliper_is_judged_on_torque_and_rating_whatever_drives_it(name, drive):
    result = product(name).select(BRANHAM[name] | drive)
    assert {skipped.rule for skipped in result.skipped} == {"disc_size", "pad_life"}
    assert result.counts.consult == 0
    assert {part.part_number[0] for part in result.valid} == {drive["actuation"][0].upper()}
