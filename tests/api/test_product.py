import dataclasses
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import constraint
import pytest

import configurator

RULES = 'input load: N\nchoose hook from "hooks.csv"\nrule strength: hook.rating >= load\n'
HOOKS = "hook,rating (N)\nH1,100\nH2,200\nH3,300\n"
WEB = {"max_roll": 60, "min_roll": 6, "max_width": 36, "max_speed": 1200, "max_tension": 2}

# Programs are written against these names. Add to them; never take one away.
HEADING = "inputs picks product revision skipped notices"
PART = "items price checks choices part_number reasons status to_dict values warnings"
PUBLIC = {
    "Budget": "megabytes seconds",
    "Comparison": "first message second terms to_dict winner",
    "ConfiguratorError": "errors one to_dict",
    "Description": "choices inputs offered part_number product reports revision rules title"
    " to_dict",
    "Diagnostic": "code help labels message name place to_dict",
    "Explanation": f"{HEADING} {PART} curves headroom quote repair working",
    "InputError": "errors one to_dict",
    "LimitError": "errors one to_dict",
    "LoadError": "errors one to_dict",
    "Notice": "code file help line message name place to_dict",
    "Options": f"{HEADING} get items keys to_dict values",
    "Part": PART,
    "Parts": "count index part_numbers stream to_dict total",
    "Product": "budget compare count decode describe encode explain id options parts problem"
    " replay revision select title validate with_budget",
    "Quantity": "to_dict unit value",
    "Quote": "from_dict from_json part_number product reasons revision status to_dict to_json"
    " values items price priced",
    "Reason": "actual file hint label line margin message outcome required rule to_dict",
    "Replay": "price_changed quote rules_changed to_dict verdict verdict_changed",
    "Result": f"{HEADING} conflict consult counts explain nearest ranked rejected rejections"
    " suggestions to_dict valid values warnings",
    "Tally": f"{HEADING} counts to_dict values warnings",
    "Verdict": f"{HEADING} {PART} quote",
}


@pytest.fixture
def hooks():
    return configurator.loads(RULES, files={"hooks.csv": HOOKS})


def test_the_public_names(hooks):
    assert dir(configurator) == sorted([*PUBLIC, "load", "loads", "shipped"])
    values = {"load": 150}
    result, verdict = hooks.select(values), hooks.validate("H1", values)
    samples = [
        *(hooks, hooks.budget, hooks.describe(), hooks.count(values), hooks.options(values)),
        *(hooks.explain("H1", values), hooks.compare("H1", "H2", values)),
        *(result, result.valid, result.valid[0], result.inputs["load"]),
        *(verdict, verdict.reasons[0], verdict.quote(), hooks.replay(verdict.quote())),
        *(getattr(configurator, name)([]) for name in PUBLIC if name.endswith("Error")),
        configurator.Diagnostic("code", "message"),
        configurator.Notice("code", "message"),
    ]
    found = {
        type(sample).__name__: {name for name in dir(sample) if name[0] != "_"}
        - set(dir(Exception))
        for sample in samples
    }
    assert found == {name: set(members.split()) for name, members in PUBLIC.items()}
    assert all(type(sample) is getattr(configurator, type(sample).__name__) for sample in samples)


def test_the_library_is_silent_and_imports_no_front_end():
    program = f"""
import sys, configurator
configurator.load("magnum").select({WEB}).to_dict()
sys.exit(any(name in sys.modules for name in ("rich", "typer", "fastapi", "uvicorn")))
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")


def test_a_product_is_immutable_and_its_answers_share_nothing(hooks):
    with pytest.raises(dataclasses.FrozenInstanceError):
        hooks.revision = "other"
    result = hooks.select({"load": 150})
    result.to_dict()["valid"][0]["choices"].clear()
    result.to_dict()["rejected"][0]["reasons"][0]["actual"].clear()
    assert result.valid[0].choices == {"hook": "H2"}
    assert result.rejected[0].reasons[0].actual.value == 100


@pytest.mark.parametrize("name", configurator.shipped())
def test_a_product_survives_pickling(name):
    product = configurator.load(name).with_budget(configurator.Budget(seconds=7))
    copy = pickle.loads(pickle.dumps(product))
    assert (copy.describe(), copy.budget) == (product.describe(), product.budget)
    assert copy.parts().to_dict() == product.parts().to_dict()


def test_an_error_survives_pickling(hooks):
    with pytest.raises(configurator.InputError) as raised:
        hooks.select()
    assert pickle.loads(pickle.dumps(raised.value)).errors == raised.value.errors


def test_threads_get_the_answers_that_one_thread_gets():
    def ask(product, number):
        values = WEB | {"shaft": 1 + number / 8, "min_roll": 1 + number % 5}
        answers = (
            product.select(values),
            product.options(values),
            product.explain("340/3", values),
        )
        return [answer.to_dict() for answer in answers]

    alone, shared = configurator.load("magnum"), configurator.load("magnum")
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            found = list(pool.map(lambda number: ask(shared, number), range(32)))
    finally:
        sys.setswitchinterval(interval)
    assert found == [ask(alone, number) for number in range(32)]


def test_rules_from_a_text_never_reach_the_disk(tmp_path):
    (tmp_path / "hooks.csv").write_text(HOOKS)
    with pytest.raises(configurator.LoadError):
        configurator.loads(RULES.replace("hooks.csv", str(tmp_path / "hooks.csv")))


@pytest.mark.parametrize("way_out", ["../hooks.csv", "link.csv", "{folder}/hooks.csv"])
def test_a_root_confines_every_file(tmp_path, way_out):
    root = tmp_path / "root"
    root.mkdir()
    (tmp_path / "hooks.csv").write_text(HOOKS)
    (root / "link.csv").symlink_to(tmp_path / "hooks.csv")
    (root / "p.rules").write_text(RULES.replace("hooks.csv", way_out.format(folder=tmp_path)))
    assert configurator.load(root / "p.rules", root=tmp_path).parts().total == 3
    with pytest.raises(configurator.LoadError, match="outside"):
        configurator.load(root / "p.rules", root=root)


def test_a_caller_can_add_a_constraint(hooks):
    problem = hooks.problem({"load": 150})
    problem.addConstraint(lambda hook: hook != "H2", ["hook"])
    assert problem.getSolutions() == [{"hook": "H3"}]
    assert hooks.problem({"load": 301}).getSolutions() == []


def test_no_part_is_listed_as_valid_unless_the_solver_finds_it(hooks):
    nothing = mock.patch.object(constraint.Problem, "getSolutionIter", return_value=iter(()))
    with nothing:
        assert list(hooks.select({"load": 150}).valid) == []


def test_parts_behave_as_a_sequence(hooks):
    valid = hooks.select({"load": 1}).valid
    assert [valid[i].part_number for i in (0, 1, 2, -3)] == ["H1", "H2", "H3", "H1"]
    assert [part.part_number for part in valid[::-2]] == ["H3", "H1"]
    assert (len(valid), valid.index(valid[1]), valid[5:]) == (3, 1, [])
    with pytest.raises(IndexError):
        valid[3]
    with pytest.raises(configurator.InputError):
        valid.to_dict(limit=-1)
