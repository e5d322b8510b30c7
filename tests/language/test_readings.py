"""What a sentence is taken to mean. Every expected verdict is worked out by hand."""

import pickle

import pytest

import configurator


def load(rules, **files):
    named = {f"{name}.csv": text for name, text in files.items()}
    return configurator.loads(rules, files=named)


def sorted_out(product, **values):
    """The valid parts, those to consult on, and the codes of the notices."""
    result = product.select(values)
    valid, consult = (
        [part.part_number for part in each] for each in (result.valid, result.consult)
    )
    return valid, consult, sorted({notice.code for notice in result.notices} - {"idle-input"})


COILS = "coil,volts\nA,24 VAC\nD,24 VDC\nU,24 V\nH,110 VAC\n"


@pytest.mark.parametrize(
    ("unit", "typed", "test", "valid", "consult"),
    [
        ("VDC", "24", "p.volts == supply", "DU", ""),
        ("VAC", "24", "supply == p.volts", "AU", ""),
        ("V", "24 VAC", "p.volts == supply", "AU", ""),
        ("VDC", "24", "p.volts != supply", "AH", ""),
        ("VDC", "24", "p.volts >= supply", "DU", "AH"),
        ("VDC", "24", "not (p.volts < supply)", "DU", "AH"),
        ("VDC", "24", "rated == supply", "DU", ""),
        ("VDC", "12", "p.volts one of (supply, 110 VAC)", "H", ""),
        ("VDC", "24", 'listed("t.csv", coil: p, volts: supply)', "DU", ""),
        ("V", "24 VDC", 'listed("t.csv", coil: p, volts: supply)', "DU", ""),
        ("VDC", "24", 'lookup("t.csv".volts, coil: p) == supply', "DU", ""),
    ],
)
def test_ac_is_not_dc(unit, typed, test, valid, consult):
    rules = f'input supply: {unit}\nchoose p from "t.csv"\nlet rated: V = p.volts\nrule r: {test}'
    assert sorted_out(load(rules, t=COILS), supply=typed)[:2] == ([*valid], [*consult])


def test_a_supply_that_says_neither_is_noticed_and_a_quote_keeps_one_that_does():
    product = load('input supply: V\nchoose p from "t.csv"\nrule r: p.volts == supply', t=COILS)
    assert sorted_out(product, supply=24) == (["A", "D", "U"], [], ["mixed-varieties"])
    quote = product.validate("A", {"supply": "24 VDC"}).quote()
    assert (quote.status, product.replay(quote).verdict.status) == ("rejected", "rejected")


def test_a_pick_does_not_find_a_key_of_the_other_variety():
    product = load('choose volts from "t.csv"', t="volts\n24 VAC\n24 VDC\n")
    assert sorted_out(product, volts="24.0 VDC")[0] == ["24 VDC"]


def test_a_formula_may_turn_ac_into_dc():
    rules = 'input mains: VAC\nchoose p from "t.csv"\n'
    coils = "coil,volts (VDC)\nA,90\nB,180\n"
    doubtful = load(rules + "rule r: p.volts == 0.9 * mains", t=coils)
    assert sorted_out(doubtful, mains=200) == (["B"], [], ["mixed-varieties"])
    said = load(rules + "let dc: VDC = 0.9 * mains\nrule r: p.volts == dc", t=coils)
    assert sorted_out(said, mains=200) == (["B"], [], [])


@pytest.mark.parametrize(
    ("demand", "expected"),
    [
        ("line", ([], ["A", "B"], ["mixed-varieties"])),
        ("1.1 * line", (["A", "B"], [], ["mixed-varieties"])),
        ("line + 1 atm", (["B"], [], [])),
    ],
)
def test_gauge_and_absolute_never_mix_silently(demand, expected):
    rules = f'input line: barg\nchoose p from "t.csv"\nrule r: p.most >= {demand}'
    assert sorted_out(load(rules, t="p,most (bara)\nA,5\nB,6\n"), line=4.5) == expected


DRUM = "input v: m/min = 300\ninput d: mm = 200\ninput n: rpm = 100\nchoose p one of 1\n"


# 300 m/min over 0.6283 m is 477.5 rpm. 100 rpm on that drum is 62.83 m/min.
@pytest.mark.parametrize(
    ("lets", "value", "notice"),
    [
        ("let x: rpm = v / (pi * d)", 477.46, "circumference"),
        ("let x: rpm = v / pi / d", 477.46, "circumference"),
        ("let x = v / (2 * pi * (d / 2))", 477.46, "circumference"),
        ("let c = d * 3.14159\nlet x: rpm = v / c * 2", 954.93, "circumference"),
        ("let x: m/min = pi * d * n", 62.832, "circumference"),
        (
            "let c: mm = pi * (d + 0 mm)\nlet x: m/min = max(n * c, 1 m/min)",
            62.832,
            "circumference",
        ),
        ("let x: N.m = 1 kW / (v / (pi * d))", 20.0, "circumference"),
        ("let x: W = 60 N * pi * d * n", 62.832, "circumference"),
        ("let y = pi * d * n\nlet x: m/min = y / (2 * pi)", 62.832, "circumference"),
        ("let x: m/min = pi * d * n / 1 rev", 62.832, None),
        ("let x: m/min = (pi * d * n) / (2 * pi)", 62.832, None),
        ("let x: m/min = pi * d * n / 6.2832", 62.832, None),
        ("let x: m/min = pi * d * (n / 1 rpm) / 1 min", 62.832, None),
        ("let x: rpm = v / (pi * d) * 1 rev", 477.46, None),
        ("let x: Hz = v / (pi * d)", 7.9577, None),
        ("let x = v / (pi * d) * 1 min", 477.46, None),
        ("let x: m/min = n * d / 2 / 1 rad", 62.832, None),
        ("let x: m/min = n * d / 2", 62.832, "unsaid-angle"),
        ("let x: rpm = v / 10 mm", 4774.6, "unsaid-angle"),
        ("let x: rpm = v / 10 mm/rev", 30000, None),
        ("let x: h = 6000 / n", 0.15915, "unsaid-angle"),
        ("let x: h = 6000 rev / n", 1, None),
        ("let x: L/min = pi / 4 * d^2 * 1 mm * n", 19.739, "unsaid-angle"),
        ("let x: N.m = pi / 32 * d^4 * d * 1000 kg/m^3 * n / 1 s", 0.32899, None),
        ("let x: W = 6 N.m * n", 62.832, None),
    ],
)
def test_turns(lets, value, notice):
    result = load(f"{DRUM}{lets}\nreport x").select({})
    assert result.values["x"].value == pytest.approx(value, rel=1e-4)
    assert [found.code for found in result.notices] == ([notice] if notice else [])


@pytest.mark.parametrize(
    ("test", "valid"),
    [
        ("p.article == wanted", ["B"]),
        ("p.article != wanted", ["A"]),
        ("p.article >= wanted", ["B"]),
        ("p.article one of (4012345678902, 7)", ["B"]),
        ("p.article - wanted == 0", ["B"]),
        ('listed("t.csv", p: p, article: wanted)', ["B"]),
        ("p.long == 40123456789012345678", ["A"]),
        ("p.size == 035", ["A"]),
        ("p.size one of (35)", ["B"]),
    ],
)
def test_codes_are_compared_exactly(test, valid):
    table = (
        "p,article,size,long\nA,4012345678901,035,40123456789012345678\n"
        "B,4012345678902,35,40123456789012345679\n"
    )
    product = load(f'input wanted: integer\nchoose p from "t.csv"\nrule r: {test}', t=table)
    assert sorted_out(product, wanted=4012345678902)[0] == valid


def test_a_key_that_lost_its_zero_still_matches_with_a_notice():
    rules = 'choose body from "a.csv"\nchoose lid from "b.csv"\nrule r: lid.body == body'
    product = load(rules, a="body\n035\n050\n", b="lid,body\nL,35\n")
    assert sorted_out(product) == (["035-L"], [], ["leading-zero"])


@pytest.mark.parametrize(
    ("test", "valid", "notices"),
    [
        ("grade <= p.most", ["B"], []),
        ("p.most >= 20%", ["B"], []),
        ("limit >= grade", ["B"], []),
        ('listed("t.csv", p: p, most: at least grade)', ["B"], []),
        ("p.most >= 10", ["B"], []),
        ("p.most / 100 >= grade", ["B"], ["bare-column"]),
        ("p.most * 0.9 >= grade", ["A", "B"], ["bare-column"]),
    ],
)
def test_a_title_with_a_percent_sign(test, valid, notices):
    rules = f'input grade: %\nchoose p from "t.csv"\nlet limit = p.most\nrule r: {test}'
    assert sorted_out(load(rules, t="p,most %\nA,5\nB,25\n"), grade=20) == (valid, [], notices)


HOSES = "p,seal\nA,NBR\nB,FKM\nC,TBD\nD,\nE,?\nF,n/a\n"


@pytest.mark.parametrize(
    ("test", "valid", "consult"),
    [
        ('p.seal != "NBR"', "B", "CDEF"),
        ('not ("NBR" == seal)', "B", "CDEF"),
        ('not p.seal one of ("NBR")', "B", "CDEF"),
        ("p.seal != banned", "B", "CDEF"),
        ('lookup("t.csv".seal, p: p) != "NBR"', "B", "CDEF"),
        ('not listed("bans.csv", seal: p.seal)', "B", "CDEF"),
        ('if p.seal == "NBR" then false else true', "B", "CDEF"),
        ("p.seal == p.seal", "AB", "CDEF"),
        ('p.seal == ""', "D", "CEF"),
        ('p.seal != "TBD" and p.seal != "NBR"', "B", "DEF"),
    ],
)
def test_an_unclear_text_is_unknown(test, valid, consult):
    rules = 'input banned: text = "NBR"\nchoose p from "t.csv"\nlet seal = p.seal\nrule r: '
    product = load(rules + test, t=HOSES, bans="seal\nNBR\n")
    assert sorted_out(product)[:2] == ([*valid], [*consult])


def test_an_empty_cell_in_a_ban_list_may_be_the_ban():
    rules = 'choose p one of "NBR", "FKM"\nrule r: not listed("b.csv", seal: p, fluid: "oil")'
    product = load(rules, b="id,seal,fluid\n1,NBR,\n2,EPDM,oil\n3,EPDM,fuel\n")
    assert sorted_out(product)[:2] == (["FKM"], ["NBR"])


def test_another_letter_case_is_unknown_unless_the_file_names_both():
    rules, fits = 'choose p from "t.csv"\nrule r: p.fit != "H7"', "p,fit\nA,H7\nB,h7\nC,k6\n"
    assert sorted_out(load(rules, t=fits)) == (["C"], ["B"], ["letter-case"])
    both = load(rules + '\nwarn shaft when p.fit == "h7": "A shaft."', t=fits)
    assert sorted_out(both) == (["B", "C"], [], [])


@pytest.mark.parametrize(
    ("statement", "cell", "valid", "notices"),
    [
        ('rule r: p.flag != "x"', "", ["B"], ["empty-text"]),
        ('rule r: p.flag != "x"', "-", ["B"], []),
        ('rule r: p.flag == ""', "", ["B"], []),
        ('offer o: p.flag != "x"', "TBD", ["B"], ["empty-text"]),
        ('let ok = p.flag != "x"\noffer o: ok', "", ["B"], ["empty-text"]),
        ('part_number "{p}{p.flag}"', "", ["Ax", "B"], ["empty-text"]),
    ],
)
def test_where_an_empty_cell_is_an_answer(statement, cell, valid, notices):
    product = load(f'choose p from "t.csv"\n{statement}', t=f"p,flag\nA,x\nB,{cell}\n")
    assert sorted_out(product) == (valid, [], notices)


@pytest.mark.parametrize(
    "test", ['not listed("b.csv", seal: p, fluid: fluid)', 'p == "FKM" or fluid != "jet fuel"']
)
def test_a_typed_text_does_not_slip_past_a_ban(test):
    rules = f'input fluid: text\nchoose p one of "NBR", "FKM"\nrule r: {test}'
    product = load(rules, b="seal,fluid\nNBR,jet fuel\n")
    assert sorted_out(product, fluid="Jet  Fuel") == (["FKM"], [], ["letter-case"])
    assert "NBR" in sorted_out(product, fluid="TBD")[1]
    assert sorted_out(product, fluid="water") == (["NBR", "FKM"], [], [])


def test_own_rows_come_before_a_star_and_no_bound_counts_first():
    rules = 'input v: number\nchoose p one of "a", "b"\nrule r: lookup("t.csv".ok, {}) == 1'
    own = load(rules.format("top: at least v, p: p"), t="p,top,ok\n*,6,1\nb,8,0\n*,20,1\n")
    assert [sorted_out(own, v=v)[0] for v in (5, 9)] == [["a"], ["a", "b"]]
    grid = "x,y,ok\n10,50,1\n20,20,0\n30,60,0\n"
    for matches in ("x: at least v, y: at least v", "y: at least v, x: at least v"):
        product = load(rules.format(matches), t=grid)
        assert [sorted_out(product, v=v)[:2] for v in (5, 15)] == [([], ["a", "b"]), ([], [])]


HOOKS = (
    "input load: kN\ninput peak: kN optional\ninput waived: boolean optional\n"
    'input mode: one of "a", "b" = "b"\nchoose p one of 1 kN, 60 kN\nrule r: '
)


@pytest.mark.parametrize(
    ("test", "load_", "valid", "consult", "listed"),
    [
        ("p >= load or waived", 100, 0, 2, False),
        ("p >= load or p >= peak", 100, 0, 2, False),
        ("not (p < load and not waived)", 100, 0, 2, False),
        ("not waived implies p >= load", 100, 0, 2, False),
        ("p >= 100 kN or waived == true", 1, 0, 2, False),
        ("p one of (load, peak)", 100, 0, 2, False),
        ("p >= max(load, peak)", 50, 1, 0, True),
        ("p >= 1.1 * max(peak, load, 2 * peak)", 50, 1, 0, True),
        ("p <= min(load, peak)", 50, 1, 0, True),
        ("p >= (if given(peak) then max(load, peak) else load)", 50, 1, 0, False),
        # These say when to check, or set a limit, and the rule is skipped.
        ('mode == "a" or p >= peak', 100, 2, 0, True),
        ("load > 5 kN implies p >= peak", 100, 2, 0, True),
        ("p >= max(peak, 5 kN)", 100, 2, 0, True),
    ],
)
def test_an_absent_input_rescues_nothing(test, load_, valid, consult, listed):
    product = load(HOOKS + test)
    result = product.select({"load": load_})
    assert (result.counts.valid, result.counts.consult) == (valid, consult)
    assert [entry.rule for entry in result.skipped] == ["r"] * listed
    alone = [product.validate(part, {"load": load_}).status for part in ("1 kN", "60 kN")]
    assert (alone.count("valid"), alone.count("consult")) == (valid, consult)


def test_a_flag_that_nobody_set_does_not_waive_a_requirement():
    product = load(HOOKS + 'true\nrequire light "Too heavy.": load <= 5 kN or waived')
    with pytest.raises(configurator.InputError, match="Too heavy"):
        product.select({"load": 6})


@pytest.mark.parametrize(
    ("doubtful", "notice", "said"),
    [
        ("500 N/r", "name-in-unit", "500 N / r"),
        ("min(2,5, r)", "decimal-comma", "min(2.5, r)"),
        ("max(r,1,5)", "decimal-comma", "max(r, 1, 5)"),
        ("r one of (1,5, 2)", "decimal-comma", "r one of (1,2,5)"),
        ("r^10/3", "split-exponent", "r^(10/3)"),
        ("r^-1/2", "split-exponent", "r^-1 / 2 + r^2/2"),
        ("round(r, 2)", "round-step", "round(r, 2.0) + round(r, 0.01) + ceil(r, 2)"),
        ("rise <= 60 °C", "kelvin-reading", "20 °C + rise <= 60 °C"),
        ("max(80 K, 20 °C)", "kelvin-reading", "max(300 K, 20 °C - rise)"),
        ("5 ML", "unit-case", "5 mL"),
    ],
)
def test_a_spelling_with_two_readings_is_noticed_until_it_is_said(doubtful, notice, said):
    start = "input r: number = 2\ninput rise: K = 5\nchoose p one of 1\nreport x\nlet x = "
    (found,) = load(start + doubtful).select({}).notices
    assert (found.code, found.line) == (notice, 5)
    assert load(start + said).select({}).notices == ()


def test_a_rise_typed_as_a_reading_is_noticed():
    product = load("input rise: K\nchoose p one of 90 K\nrule r: rise <= p")
    assert sorted_out(product, rise="80 °C") == ([], [], ["kelvin-reading"])


@pytest.mark.parametrize(
    ("test", "holds"),
    [
        ("p - shaft > 0", False),
        ("shaft - p < 0", False),
        ("p - shaft == 0", True),
        ("abs(shaft - p) <= 0 mm", True),
        ("ceil(p - shaft, 1 mm) == 0", True),
        ("0.1 + 0.2 - 0.3 == 0", True),
        ("p - shaft + 0.001 mm > 0", True),
    ],
)
def test_a_difference_of_equals_is_zero(test, holds):
    product = load(f"input shaft: in\nchoose p one of 9.525 mm\nrule r: {test}")
    assert product.select({"shaft": "3/8"}).counts.valid == holds


def test_a_part_number_rounds_halves_away_from_zero():
    rules = 'choose p one of 0.125, 2.675, -1.005, 2.5\npart_number "{p:.2f}/{p:03d}"'
    assert sorted_out(load(rules))[0] == ["0.13/000", "2.68/003", "-1.01/-01", "2.50/003"]


def test_a_long_chain_of_lets_is_answered_and_explained():
    chain = "\n".join(f"let a{n} = a{n - 1} + 1" for n in range(1, 901))
    rules = f"input a0: number optional\nchoose p one of 900, 1000\n{chain}\nrule r: p >= a900"
    product = pickle.loads(pickle.dumps(load(rules)))
    assert sorted_out(product, a0=50)[0] == ["1000"]
    assert product.explain("900", {"a0": 50}).reasons[0].required.value == 950
    assert [entry.rule for entry in product.select({}).skipped] == ["r"]


@pytest.mark.parametrize(
    ("test", "title", "edited"),
    [
        ("p.j >= 1 kg.m^2", "J (×10^-4 kg.m²)", "J (×10^4 kg.m²)"),
        ("p.noise >= 1 W", "noise (pW)", "noise (PW)"),
    ],
)
def test_a_title_that_a_rule_reads_is_in_the_revision(test, title, edited):
    rules = f'choose p from "t.csv"\nrule r: {test}'
    before, after = (load(rules, t=f"p,{text}\nA,2\n") for text in (title, edited))
    assert (sorted_out(before)[0], sorted_out(after)[0]) == ([], ["A"])
    assert before.revision != after.revision
