"""The ranges, their numbers, their order and their reported values, against the vendors' pages."""

import pytest

from configurator.authoring.examples import run_examples, untested
from tests.products.duties import (
    CART,
    FLYWHEEL,
    HYDRAULIC,
    PRODUCTS,
    UNWIND,
    figures,
    model,
    product,
    reasons,
)

SIZES = {"magnum": 320, "kebco": 51, "fsb": 456}
SIZES |= {f"branham-{duty}": 320 for duty in ("stopping", "tensioning", "vehicle")}

KEBCO_PRINTED = """
    02.17.670-710U 02.17.670-810U 02.17.670-910U  03.17.670-710U 03.17.670-810U 03.17.670-910U
    03.17.670-720U 03.17.670-820U 03.17.670-920U  04.17.670-710U 04.17.670-810U 04.17.670-910U
    04.17.670-720U 04.17.670-820U 04.17.670-920U  05.17.670-720U 05.17.670-820U 05.17.670-920U
    06.17.670-730U 06.17.670-830U 06.17.670-930U  07.17.670-730U 07.17.670-830U 07.17.670-930U
    07.17.670-740U 07.17.670-840U 07.17.670-940U  07.17.670-750U 07.17.670-850U 07.17.670-950U
    08.17.670-740U 08.17.670-840U 08.17.670-940U  08.17.670-750U 08.17.670-850U 08.17.670-950U
"""

# Warner's charts: a part, the inertias, and the cycles at 1800 and at 3600 rpm.
# None is a dash or a misprint; FSB035's last 1800 rpm cell is corrected from 5.
SMALL, LARGE, REVERSE = (1, 5, 10, 50), (10, 50, 100, 500), (5, 10, 50, 100)
CYCLE_CHART = [
    ("1701-1321", SMALL, (60, 12, 6, 1), (15, 3, 1.5, None)),
    ("1702-1321", SMALL, (80, 16, 8, 2), (20, 4, 2, None)),
    ("1703-1321", SMALL, (150, 30, 15, 3), (None, None, None, None)),
    ("1704-1321", SMALL, (150, 30, 15, 3), (40, 8, 4, None)),
    ("1705-1621", LARGE, (25, 5, 2.5, 0.5), (5, 1, 0.5, None)),
    ("1706-1621", LARGE, (25, 5, 2.5, 0.5), (5, 1, 0.5, None)),
    ("1707-1621", LARGE, (50, 10, 5, 1), (12, 2.5, 1.2, None)),
    ("1903-1521", REVERSE, (30, 15, 3, None), (8, 4, 0.8, None)),
    ("1904-1521", REVERSE, (30, 15, 3, None), (8, 4, 0.8, None)),
    ("1905-1621", REVERSE, (50, 25, 5, 2.5), (10, 5, 1, 0.5)),
    ("1906-1621", REVERSE, (50, 25, 5, 2.5), (10, 5, 1, 0.5)),
    ("1907-1621", REVERSE, (100, 50, 10, 5), (25, 12, 2.5, 1.2)),
]


def ranked(name, values):
    return [part.part_number for part in product(name).select(values).valid]


@pytest.mark.parametrize("name", PRODUCTS)
def test_shipped_examples(name):
    outcomes = list(run_examples(product(name)))
    assert len(outcomes) == len(model(name).examples) > 0
    assert {outcome.name: outcome.failures for outcome in outcomes if outcome.failures} == {}
    # `parking` never fails: it is unknown, which its example shows.
    assert {gap.rule for gap in untested(product(name), outcomes)} <= {"parking"}


@pytest.mark.parametrize("name", PRODUCTS)
def test_every_part_has_its_own_number_and_reads_back(name):
    parts = list(product(name).parts())
    assert len({part.part_number for part in parts}) == len(parts) == SIZES[name]
    for part in parts:
        assert product(name).decode(part.part_number).choices == part.choices
        assert product(name).encode(part.choices) == part.part_number


@pytest.mark.parametrize("name", PRODUCTS)
def test_all_that_a_user_sees_has_a_label(name):
    rules = model(name)
    reported = [rules.lets[let] for let in rules.reports]
    shown = [*rules.inputs.values(), *rules.choices, *rules.rules, *reported]
    assert rules.id == name
    assert [each.name for each in shown if not each.label] == []


@pytest.mark.parametrize(
    ("name", "number", "keys"),
    [
        ("magnum", "340/3", ("340/3", "plain", "standard")),
        ("magnum", "400/4LC-B-HS", ("400/4LC", "B", "HS")),
        ("magnum", "340/3-THIN-FAN", ("340/3", "THIN-FAN", "standard")),
        ("kebco", "07.17.670-840U", ("07", "213C", "230")),
        ("kebco", "03.17.670-920U", ("03", "145C", "460")),
        ("fsb", "1706-2621", ("FSB050", "24 VDC", "1/2", "hex", "lead wires")),
        ("fsb", "1703-4612", ("FSB007", "120 VAC", "1/2", "zero backlash", "screw terminals")),
        ("fsb", "1907-3821", ("FSBR100", "12 VDC", "3/4", "hex", "lead wires")),
        ("branham-stopping", "H47x2-D10", ("H47", "2", "10")),
        ("branham-vehicle", "P200Rx4-D6.3", ("P200R", "4", "6.3")),
    ],
)
def test_designations(name, number, keys):
    assert tuple(product(name).decode(number).choices.values()) == keys


@pytest.mark.parametrize(
    ("name", "number", "values", "offer"),
    [
        ("magnum", "260/1-B", UNWIND, "cooling_for_size"),
        ("magnum", "400/2-THIN", UNWIND, "cooling_for_size"),
        ("kebco", "05.17.670-730U", {"power": 1}, "frame_for_size"),
        ("fsb", "1701-2621", {"holding_torque": 0.5}, "bore_for_model"),
        ("fsb", "1707-21121", {"holding_torque": 0.5}, "bore_for_model"),
        ("fsb", "1707-2021", {"holding_torque": 0.5}, "bore_for_model"),
        ("fsb", "1707-2611", {"holding_torque": 0.5}, "drive_for_model"),
        ("fsb", "1906-2611", {"holding_torque": 0.5}, "drive_for_model"),
        ("fsb", "1704-2621", {"holding_torque": 0.5}, "half_inch_hub"),
        ("fsb", "1706-2624", {"holding_torque": 0.5}, "no_conduit_box"),
    ],
)
def test_numbers_that_are_not_offered(name, number, values, offer):
    assert product(name).validate(number, values).status == "not_offered"
    assert set(reasons(name, number, values)) == {offer}


def test_kebco_warns_of_every_number_but_the_36_printed():
    parts = product("kebco").select({"power": 0.25}).valid
    quiet = [part.part_number for part in parts if not part.warnings]
    assert sorted(quiet) == sorted(KEBCO_PRINTED.split())
    assert len(parts) - len(quiet) == 15


@pytest.mark.parametrize(("part", "inertias", "slow", "fast"), CYCLE_CHART)
def test_every_cell_of_warners_cycle_charts(part, inertias, slow, fast):
    for speed, row in ((1800, slow), (3600, fast)):
        for inertia, allowed in zip(inertias, row, strict=True):
            duty = {"holding_torque": 0.5, "speed": speed, "inertia": inertia}
            rates = (allowed, allowed * 1.01) if allowed else (0.01, 1000)
            found = [reasons("fsb", part, duty | {"cycles_per_minute": rate}) for rate in rates]
            assert found == (
                [{}, {"thermal": "failed"}] if allowed else [{"thermal": "unknown"}] * 2
            )


def test_magnum_ranks_by_size_fan_disc_actuators_and_torque():
    # 2160 lb.in needs 340/3 or more; 340/3LC has 2060. The thin brakes miss on heat.
    models = ["340/3", "340/4LC", "340/4", "340/5LC", "340/5", "340/6LC", "340/6"]
    fans = [f"{each}-{fan}" for each in models for fan in ("B", "PLUS")]
    size_340 = [each + disc for group in (models, fans) for disc in ("", "-HS") for each in group]
    assert ranked("magnum", UNWIND | {"shaft": 2})[:43] == [*size_340, "400/2"]


def test_magnum_thin_fan_misses_by_one_and_a_half_percent():
    # 2.5 + 0.389 x 0.2 = 2.578 hp, against 72 x 1200 / 33,000 = 2.618 hp
    (reason,) = product("magnum").validate("340/3-THIN-FAN", UNWIND).reasons
    assert "heat rating 2.58 hp is 1.5% short of 2.62 hp" in reason.message.lower()


def test_kebco_ranks_by_size_frame_and_voltage():
    expected = [f"0{size}.17.670-{v}{frame}0U" for size in "78" for frame in "345" for v in "789"]
    assert ranked("kebco", {"power": 5}) == expected


def test_fsb_ranks_by_rating_with_flange_and_hex_first():
    duty = {"holding_torque": 30, "shaft": 0.5, "voltage": "24 VDC", "connection": "lead wires"}
    assert ranked("fsb", duty) == ["1706-2621", "1706-2611", "1906-2621", "1707-2621", "1907-2621"]


def test_calipers_rank_by_count_series_and_disc():
    found = ranked("branham-stopping", FLYWHEEL | HYDRAULIC)
    assert found[:6] == [
        *("H38x1-D10", "H38x1-D12", "H38x1-D16"),
        *("H47x1-D10", "H47Rx1-D10", "H47x1-D12"),
    ]
    assert [number.split("x")[1][0] for number in found] == sorted("1234" * 21)


@pytest.mark.parametrize(
    ("switching", "engage", "release"),
    [
        ("AC side", 725, 140),
        ("DC side", 38, 140),
        ("Power Box AC side", 620, 70),
        ("Power Box DC side", 20, 70),
    ],
)
def test_kebco_times(switching, engage, release):
    # 104.6 x (0.1 + 0.0039) x 1800 / 61 = 320.7 ms of slipping
    found = figures("kebco", "07.17.670-730U", {"inertia": 0.1, "switching": switching})
    expected = {"engage_time": engage, "release_time": release}
    assert found == pytest.approx(expected | {"time_to_stop": (320.7 + engage) / 1000}, rel=0.002)


@pytest.mark.parametrize(("cycles", "counted"), [(10, 10), (0.2, 1)])
def test_fsb_report(cycles, counted):
    duty = {"inertia": 10, "speed": 1800, "stop_time": 1, "cycles_per_minute": cycles}
    expected = {
        "coil_current": 0.717,
        "coil_resistance": 33.5,
        "pick_time": 68,
        "drop_time_diode": 60,
        "drop_time_varistor": 32,
        "thermal_load": 10.084 * 1800**2 * counted / 4.63e8,  # Warner's constant is 0.4% low
        "resistor": 201,
        "resistor_power": 4.302,
        "zener_voltage": 48,
    }
    assert figures("fsb", "1706-2621", duty) == pytest.approx(expected, rel=0.005)


def test_fsb_has_no_resistance_at_120_vac():
    found = figures("fsb", "1706-4621", {"holding_torque": 1})
    assert found["coil_current"] == pytest.approx(0.140)
    assert (found["coil_resistance"], found["resistor"]) == (None, None)


def test_vehicle_report():
    # At 135 °F a disc sheds 165 / 220 of its rating: 538.9 / (660 x 0.75) = 1.089 ft^2.
    # 2 x 0.83 x 100 = 166 hp.h; / 0.2117 = 784 h; / (6988 / 1,980,000) = 47,030 stops.
    duty = CART | HYDRAULIC | {"lining_life": 100, "ambient": 135}
    expected = {"torque_needed": 1532, "heat": 538.9, "area_needed": 1.089}
    expected |= {"life_hours": 784, "life_stops": 47_030}
    assert figures("branham-vehicle", "H47x2-D16", duty) == pytest.approx(expected, rel=0.002)
