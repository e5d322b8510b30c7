"""What the explanations say. The figures are worked by hand."""

import pytest

import configurator

RULES = """
input load: N above 0 N "Load"
input shaft: mm optional above 0 mm
input speed: rpm = 100 rpm from 0 rpm
input factor: number = 1 from 1 fixed
choose hub from hubs
choose finish one of "plain", "zinc"
let needed: N = load * factor
let derating = interpolate(speed, 0 rpm: 1, 100 rpm: 1, 300 rpm: 0.5)
let capacity: N = hub.rating * derating
rule strength: capacity >= needed
    hint "Try a hub above {hub}."
rule bore "Bore range": hub.min_bore <= shaft <= hub.max_bore
prefer low hub.rating
"""
COLUMNS = ("hub", "series", "rating (N)", "min_bore (mm)", "max_bore (mm)")
ROWS = [
    ("S1", "S", 100, 5, 30),
    ("S2", "S", 200, 5, 30),
    ("L1", "L", 400, 40, 60),
    ("L2", "L", 800, 40, None),
]
HUBS = configurator.loads(
    RULES, tables={"hubs": [dict(zip(COLUMNS, r, strict=True)) for r in ROWS]}
)


@pytest.mark.parametrize(
    ("number", "values", "message", "margin"),
    [
        ("S1-plain", {"load": 125}, "capacity 100 N is 20% short of 125 N", -0.2),
        ("S1-plain", {"load": 100.001}, "capacity 100 N is 0.001% short of 100.001 N", -1e-5),
        ("S1-plain", {"load": 1, "shaft": 4}, "hub min bore 5 mm is 25% over 4 mm", -0.25),
        ("S1-plain", {"load": 1, "shaft": 40}, "hub max bore 30 mm is 25% short of 40 mm", -0.25),
        ("L2-zinc", {"load": 1, "shaft": 50}, "the catalog has no max_bore for hub L2", None),
        (
            "S1-plain",
            {"load": 1, "speed": 301},
            "301 rpm is off the curve, which runs from 0",
            None,
        ),
    ],
)
def test_a_reason_names_the_clause_that_failed(number, values, message, margin):
    (reason,) = HUBS.validate(number, values).reasons
    assert message in reason.message
    assert reason.margin == (margin and pytest.approx(margin, rel=1e-4))


def test_units_change_the_words_and_not_the_verdict():
    (reason,) = HUBS.validate("S1-plain", {"load": 125}, units="imperial").reasons
    assert reason.message == "capacity 22.5 lbf is 20% short of 28.1 lbf"
    assert (reason.hint, reason.line) == ("Try a hub above S1.", 11)


def test_the_working_goes_down_through_the_lets():
    explanation = HUBS.explain("S2-plain", {"load": 50, "speed": 200, "factor": 2})
    assert [
        (s.depth, s.name, s.numbers, str(s.value)) for s in explanation.working["strength"]
    ] == [
        (0, "", "150 N >= 100 N", "true"),
        (1, "capacity", "200 N × 0.75", "150 N"),
        (2, "derating", "interpolate(200 rpm, 0 rpm: 1, 100 rpm: 1, 300 rpm: 0.5)", "0.75"),
        (1, "needed", "50 N × 2", "100 N"),
    ]
    (curve,) = explanation.curves
    assert (curve.points, curve.x, curve.y) == (((0, 1), (100, 1), (300, 0.5)), 200, 0.75)


def test_headroom_is_rounded_to_the_safe_side():
    rooms = {r.input: r for r in HUBS.explain("S2-plain", {"load": 150, "shaft": 20}).headroom}
    ends = {name: [end and end.value for end in (r.low, r.high)] for name, r in rooms.items()}
    assert ends == {"load": [None, 200], "shaft": [5, 30], "speed": [0, 200], "factor": [1, 1.333]}
    assert (rooms["shaft"].low_rules, rooms["speed"].low_rules) == (("bore",), ())


def test_nothing_fits():
    result = HUBS.select({"load": 100, "factor": 3, "shaft": 20})
    assert result.conflict.message == (
        "Only series L passes strength for 300 N, and none of those passes bore range: "
        "at best, hub min bore 40 mm is 100% over 20 mm."
    )
    assert [part.part_number for part in result.nearest] == ["S2-plain", "S1-plain", "L1-plain"]
    # 200 N / 3 = 66.67 N. The factor is fixed, so 2 is not suggested for it.
    assert [s.message for s in result.suggestions] == [
        "load ≤ 66.6 N gives S2-plain",
        "shaft ≥ 40 mm, up to 60 mm, gives L1-plain",
    ]


def test_a_pick_in_the_way_is_dropped():
    result = HUBS.select({"load": 150, "hub": "S1", "finish": "zinc"})
    assert (result.conflict.rules, result.conflict.picks) == (("strength",), ("hub",))
    assert (result.suggestions[0].change, result.suggestions[0].part_number) == (
        {"hub": None},
        "S2-zinc",
    )


@pytest.mark.parametrize(
    ("rules", "suggested"),
    [
        ("rule a: x == part * 1.2345", "x = 1.2345 gives 1"),
        (
            "rule a: 2 * x >= 3.001 * part\nrule b: 2 * x <= 3.003 * part",
            "x ≥ 1.5005, up to 1.501, gives 1",
        ),
        ("rule a: x > part * 2", "x ≥ 2.01 gives 1"),
        ('rule a: x > part * 2\nrequire r "No.": x > 5 or x < 2', "x ≥ 5.01 gives 1"),
    ],
)
def test_a_narrow_window_is_found(rules, suggested):
    product = configurator.loads(f"input x: number\nchoose part one of 1, 9\n{rules}")
    assert [s.message for s in product.select({"x": 1}).suggestions] == [suggested]


def test_a_repair_keeps_what_it_can_and_a_comparison_says_why():
    assert HUBS.explain("S1-zinc", {"load": 150}).repair.change == {"hub": "S2"}
    comparison = HUBS.compare("L1-plain", "S2-zinc", {"load": 150})
    assert comparison.message == "S2-zinc ranks first on hub rating: 200 N against 400 N."
    assert "S1-zinc is rejected" in HUBS.compare("S1-zinc", "L1-zinc", {"load": 150}).message
