"""python-constraint's solutions are the parts shown: tamper with it, and the answers change."""

import itertools
from unittest import mock

import constraint
import pytest

import configurator
from configurator.solving import listing
from tests.reference.products import regime
from tests.solving.wide import chained
from tests.web.serving import client_for

FILES = {
    "hooks.csv": "hook,rating,price\nH1,100,1\nH2,300,2\nH3,150,3\nH4,400,4\n",
    "ropes.csv": "rope,rating,price\nR1,100,10\nR2,300,20\nR3,400,30\n",
}
HOOK = """
input load: number
choose hook from "hooks.csv"
rule strength: hook.rating >= load
prefer low hook.price
"""
SLING = """
input load: number
choose hook from "hooks.csv"
choose rope from "ropes.csv"
offer eye: not (hook == "H4" and rope == "R2")
rule strength: hook.rating + rope.rating >= load
prefer low hook.price + rope.price
"""
LOAD = {"load": 500}
VALID = ["H4-R1", "H2-R2", "H1-R3", "H2-R3", "H3-R3", "H4-R3"]  # at 14, 22, 31, 32, 33 and 34


@pytest.fixture(params=["one table", "tree", "convolved"])
def sling(request, tmp_path, monkeypatch):
    for name, text in (FILES | {"sling.rules": SLING}).items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    thresholds = (chained if request.param == "convolved" else regime)(request.param)
    with thresholds, mock.patch.object(listing, "_FIRST_SLICE", len(VALID)):
        yield configurator.load("sling.rules")


def numbers(parts):
    return [part.part_number for part in parts]


def served(route, **body):
    reply = client_for("sling.rules").post(f"/products/sling/{route}", json=body)
    if reply.status_code == 500:
        raise BrokenSolverError
    return reply.json()


def drop(monkeypatch, name):
    every = listing.restrictions
    monkeypatch.setattr(
        listing, "restrictions", lambda q: [r for r in every(q) if r.rule.name != name]
    )


PATHS = {
    "page": (lambda p: numbers(p.select(LOAD).valid[1:3]), VALID[1:3]),
    "best": (lambda p: p.select(LOAD).valid[0].part_number, VALID[0]),
    "stream": (lambda p: list(p.select(LOAD).valid.part_numbers()), VALID),
    "service": (
        lambda p: [part["part_number"] for part in served("select", values=LOAD)["valid"]],
        VALID,
    ),
    "batch": (
        lambda p: served("batch", lines=[{"values": LOAD}])["lines"][0]["part_number"],
        VALID[0],
    ),
    "suggestion": (lambda p: p.select({"load": 900}).suggestions[0].part_number, "H4-R3"),
    "repair": (lambda p: p.explain("H3-R2", LOAD).repair.part_number, "H2-R2"),
}


@pytest.mark.parametrize("path", PATHS)
def test_each_path_gets_its_valid_parts_from_the_solver(sling, monkeypatch, path):
    ask, expected = PATHS[path]
    assert ask(sling) == expected

    def broken(problem):
        raise BrokenSolverError

    monkeypatch.setattr(constraint.Problem, "getSolutionIter", broken)
    with pytest.raises(BrokenSolverError):
        ask(sling)


class BrokenSolverError(Exception):
    pass


def test_a_part_that_the_solver_does_not_find_is_not_shown(sling, monkeypatch):
    solve = constraint.Problem.getSolutionIter
    monkeypatch.setattr(
        constraint.Problem, "getSolutionIter", lambda p: (s for s in solve(p) if s.get(0) != 1)
    )
    assert numbers(sling.select(LOAD).valid) == [n for n in VALID if not n.startswith("H2")]


def test_a_solver_that_finds_nothing_leaves_nothing_to_show_or_suggest(sling, monkeypatch):
    monkeypatch.setattr(constraint.Problem, "getSolutionIter", lambda problem: iter(()))
    assert numbers(sling.select(LOAD).valid) == []
    assert sling.select({"load": 900}).suggestions == ()
    assert sling.explain("H3-R2", LOAD).repair is None


def test_bypassing_the_constraints_lets_other_parts_through(sling, monkeypatch):
    monkeypatch.setattr(constraint.Problem, "addConstraint", lambda *arguments: None)
    assert {"H1-R2", "H3-R2"} <= set(numbers(sling.select(LOAD).valid))


def test_without_its_constraint_a_rule_rejects_nothing(sling, monkeypatch):
    drop(monkeypatch, "strength")
    assert {"H1-R2", "H3-R2"} <= set(numbers(sling.select(LOAD).valid))


def test_without_its_constraint_an_offer_excludes_nothing(monkeypatch):
    ruleless = configurator.loads(SLING.replace("rule strength", "# "), files=FILES)
    assert "H4-R2" not in numbers(ruleless.select(LOAD).valid)
    drop(monkeypatch, "eye")
    assert "H4-R2" in numbers(ruleless.select(LOAD).valid)


def test_a_lone_choice_gets_a_domain_that_holds_rejected_options_too(monkeypatch):
    hook = configurator.loads(HOOK, files=FILES)
    assert numbers(hook.select({"load": 200}).valid) == ["H2", "H4"]
    drop(monkeypatch, "strength")
    assert numbers(hook.select({"load": 200}).valid) == ["H1", "H2", "H3", "H4"]


def test_the_problem_names_each_constraint(sling, monkeypatch):
    added, add = [], constraint.Problem.addConstraint

    def noting(problem, rule, variables):
        added.append((rule.name, variables))
        add(problem, rule, variables)

    monkeypatch.setattr(constraint.Problem, "addConstraint", noting)
    solutions = sling.problem(LOAD).getSolutions()
    assert added == [("eye", ["hook", "rope"]), ("strength", ["hook", "rope"])]
    assert sorted(map(sling.encode, solutions)) == sorted(VALID)


@pytest.mark.parametrize("size", ["one table", "tree", "tree, deep pages"])
def test_every_page_agrees_with_the_counts_and_with_a_plain_loop(size):
    prices = [[(7 * choice + 11 * row * row) % 23 for row in range(4)] for choice in range(5)]
    files = {
        f"t{c}.csv": "key,size,price\n" + "".join(f"{r},{r},{p}\n" for r, p in enumerate(own))
        for c, own in enumerate(prices)
    }
    lines = [f'choose c{c} from "t{c}.csv"' for c in range(5)]
    lines += ["offer apart: c0.size != c1.size", "rule room: c1.size + c2.size + c3.size <= 6"]
    lines += ["prefer low " + " + ".join(f"c{c}.price" for c in range(5))]
    parts = [p for p in itertools.product(range(4), repeat=5) if p[0] != p[1] and sum(p[1:4]) <= 6]
    parts.sort(key=lambda part: sum(own[row] for own, row in zip(prices, part, strict=True)))
    expected = ["-".join(map(str, part)) for part in parts]
    with regime(size):
        valid = configurator.loads("\n".join(lines), files=files).select().valid
        assert valid.total == len(expected)
        assert list(valid.part_numbers()) == expected
        for start in (0, 1, 255, 400, len(expected) - 3):
            assert numbers(valid[start : start + 20]) == expected[start : start + 20]
