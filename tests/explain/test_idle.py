"""The notice for an input that was given to no effect."""

import itertools
import pickle
import re
from random import Random

import pytest

import configurator
from tests.reference.evaluator import judge
from tests.reference.products import NUMBERS, TEXTS, Author

HEADER = """
input x: kN optional
input y: kN optional
input z: kN optional
input k: number = 1.5
input wet: boolean = false
input mode: one of "pull", "lift" = "pull"
choose hook from hooks
"""
HOOKS = [{"hook": "H1", "rating (kN)": 1}, {"hook": "H2", "rating (kN)": 5}]
BRANCH = 'rule r: hook.rating >= (if mode == "lift" then x else y)'


def load(statements):
    return configurator.loads(HEADER + statements, tables={"hooks": HOOKS})


def idle(product, typed):
    notices = product.select(dict(word.split("=") for word in typed.split())).notices
    return {notice.name: notice.help for notice in notices if notice.code == "idle-input"}


@pytest.mark.parametrize(
    ("statements", "typed", "expected"),
    [
        ("rule r: hook.rating >= x", "x=1 y=1", "y"),
        ("let unread = y * 2\nrule r: hook.rating >= x", "x=1 y=1", "y"),
        ("rule r: hook.rating >= (x + y) * k", "x=1 k=2", "x k"),
        ("rule r: hook.rating >= (x + y) * k", "x=1 y=1 k=2", ""),
        ("rule r: hook.rating >= max(x, y)", "x=1 y=2", ""),
        ("rule r: hook.rating >= max(x, 1 kN) * k", "k=2", "k"),
        (BRANCH, "x=1 y=1", "x"),
        (BRANCH, "x=1 y=1 mode=lift", "y"),
        # The rule is skipped, but `mode` is why.
        (BRANCH, "y=1 mode=lift", "y"),
        ("rule r: hook.rating >= (if z > 1 kN then x else y)", "x=1 y=1", "x y"),
        ("let on = false\nrule r: hook.rating >= (if on then x else y)", "x=1 y=1", "x"),
        ("rule r when wet: hook.rating >= x", "x=1", "x"),
        ("rule r when wet: hook.rating >= x", "x=1 wet=yes", ""),
        ("rule r when wet: hook.rating >= x", "wet=yes", "wet"),
        ("rule r when y > 1 kN: hook.rating >= x", "x=1", "x"),
        ("rule r when y > 1 kN: hook.rating >= x", "x=1 y=1", "x"),
        ("rule r when y > 1 kN and not wet: hook.rating >= x", "x=1", "x"),
        ("rule r when not given(y): hook.rating >= x", "x=1 y=1", "x"),
        ("rule r: wet or hook.rating >= x", "x=1 wet=yes", "x"),
        ("rule r: hook.rating >= x or wet", "x=1 wet=yes", "x"),
        ("rule r: hook.rating >= x and not wet", "x=1 wet=yes", "x"),
        ("rule r: wet implies hook.rating >= x", "x=1", "x"),
        # Either would do alone, so neither is the idle one.
        ("rule r: x > 1 kN or y > 1 kN or hook.rating >= z", "x=2 y=2 z=2", "z"),
        # What depends on the part goes every way.
        ("rule r: hook.rating >= (if hook.rating > 2 kN then x else y)", "x=1 y=1", ""),
        ("rule r: hook.rating >= (if hook.rating > 2 kN then x else y)", "x=1", ""),
        ("rule r when hook.rating > y: hook.rating >= x", "y=2", ""),
        ("rule r: hook.rating >= x or hook.rating >= y", "x=1", ""),
        # Warnings, hints, rankings and reports are uses.
        ('warn w when x > 9 kN: "Heavy"', "x=1", ""),
        ('warn w when wet: "Wet, at {x}"', "x=1", "x"),
        ('warn w when wet: "Wet, at {x}"', "x=1 wet=yes", ""),
        ('rule r: hook.rating >= x hint "Try {y}"', "x=9 y=1", ""),
        ('rule r: hook.rating >= x hint "Try {y}"', "y=1", "y"),
        ("prefer low abs(hook.rating - x)", "x=1", ""),
        ("prefer low abs(hook.rating - x - y)", "x=1", "x"),
        ("let sum = x + y\nreport sum", "x=1 y=1", ""),
        ("let sum = x + y\nreport sum", "x=1", "x"),
        # A default says nothing new, however it is spelt.
        ("rule r: hook.rating >= x", "x=1 k=3/2 wet=no mode=PULL", ""),
        # A `require` is no use, unless it is the only one or demands the input.
        (f'{BRANCH}\nrequire q "Too heavy": x < 9 kN', "x=1 y=1", "x"),
        ('require q "Too heavy": x < 9 kN', "x=1", ""),
        (f'{BRANCH}\nrequire q "Give x": given(x)', "x=1 y=1", ""),
        (
            'rule r when wet: hook.rating >= x + y\nrequire q "Both": given(x) == given(y)',
            "x=1 y=1",
            "x y",
        ),
    ],
)
def test_which_inputs_are_idle(statements, typed, expected):
    assert list(idle(load(statements), typed)) == expected.split()


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        ("rule r: hook.rating >= x + y + z", "`y` and `z` are given"),
        ("rule r: hook.rating >= x + y\nrule s: x < z", "`y` is given, or when `z` is given"),
        ("rule r: hook.rating >= x + y\nrule s: x < y + z", "`y` is given"),
        (BRANCH, '`mode == "lift"` is true'),
        ("rule r when wet: hook.rating >= x + y", "`wet` is true and `y` is given"),
        ("let dry = not wet\nrule r: dry or hook.rating >= x", "`wet` is true"),
        ("rule r when given(y) and k > 2: hook.rating >= x", "`k > 2` is true and `y` is given"),
    ],
)
def test_the_help_says_what_would_make_it_count(statements, expected):
    assert idle(load(statements), "x=1") == {
        "x": f"It counts when {expected}. Otherwise leave it out."
    }


def test_an_input_that_must_be_given_is_not_told_to_go():
    product = load("input air: kN\nrule r when wet: hook.rating >= air")
    assert idle(product, "air=1") == {"air": "It counts when `wet` is true."}


def test_one_question_does_not_colour_the_next():
    product = load("rule r when y > 2 kN: hook.rating >= x")
    found = [list(idle(product, f"x=1 y={y}")) for y in (1, 3, 2, 4)]
    assert found == [["x"], [], ["x"], []]
    assert list(idle(pickle.loads(pickle.dumps(product)), "x=1 y=1")) == ["x"]


def test_a_long_chain_of_lets_is_followed():
    lets = [f"let v{n + 1} = abs(v{n})" for n in range(95)]
    product = load("\n".join(["let v0 = x + y", *lets, "rule r: hook.rating >= v95"]))
    assert idle(product, "x=1") == {"x": "It counts when `y` is given. Otherwise leave it out."}


def test_every_kind_of_answer_carries_it():
    product, values = load(BRANCH), {"x": 1, "y": 1}
    verdict = product.validate("H2", values)
    answers = [verdict, product.explain("H2", values), product.replay(verdict.quote()).verdict]
    answers += [ask(values) for ask in (product.select, product.count, product.options)]
    for answer in answers:
        assert [notice["name"] for notice in answer.to_dict()["notices"]] == ["x"]


class Steering(Author):
    """Writes one statement, in which inputs and not cells settle most branches."""

    def number(self, depth):
        pick = self.random.choice
        if depth > 0 and self.random.random() < 0.4:
            return ("if", self.test(depth - 1), self.number(depth - 1), self.number(depth - 1))
        if depth > 0 or self.random.random() < 0.2:
            return super().number(depth)
        return pick([("input", pick("xyz")), ("constant", pick(NUMBERS))])

    def test(self, depth):
        pick = self.random.choice
        if depth > 0:
            kind = pick(["and", "or", "implies", "not", "if"])
            return (kind, *(self.test(depth - 1) for _ in range({"not": 1, "if": 3}.get(kind, 2))))
        name = ("input", pick("xyz"))
        tests = [("==", ("input", "mode"), ("constant", "p")), ("given", pick("yz"))]
        return pick([*tests, (">", name, ("constant", 1)), (">=", self.cell("a"), name)])

    def product(self):
        self.spec.choices[1:] = []
        self.focus(1)
        when = self.random.choice([None, self.test(0), self.test(1)])
        test = self.random.choice(
            [self.test(1), self.test(2), ("<", self.cell("a"), self.number(2))]
        )
        self.spec.rules = {"r": (when, test)}
        return self.spec


def outcome(spec, values):
    return [(part.number, part.status) for part in judge(spec, values)[0]]


def test_no_value_of_the_idle_inputs_changes_any_part():
    read_but_idle = 0
    for seed in range(200):
        author = Steering(Random(seed))
        spec = author.product()
        product, rule = spec.load(), spec.text().partition("choose")[2]
        for _ in range(4):
            inputs, _ = author.application()
            names = [n.name for n in product.count(inputs).notices if n.code == "idle-input"]
            read_but_idle += any(re.search(rf"\b{name}\b", rule) for name in names)
            others = {"x": [-1, 1.5, 6], "mode": TEXTS} | dict.fromkeys("yz", (None, -1, 1.5, 6))
            before = outcome(spec, inputs)
            for change in itertools.product(*(others[name] for name in names)):
                changed = inputs | dict(zip(names, change, strict=True))
                values = {name: value for name, value in changed.items() if value is not None}
                assert outcome(spec, values) == before, f"{rule}\n{inputs}\n{values}"
    assert read_but_idle > 200
