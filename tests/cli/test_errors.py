"""Bad input, limits and faults: the message, the stream and the exit status."""

from itertools import islice
from pathlib import Path

import pytest

from configurator import LimitError, Parts, Product
from tests.cli.products import HOIST, wide
from tests.cli.running import run

pytestmark = pytest.mark.usefixtures("hoist")

MISTAKES = [
    "select hoist.rules",
    "select hoist.rules laod=300",
    "select hoist.rules load=300 load=400",
    "select hoist.rules load=-5",
    "select hoist.rules load=nan",
    "select hoist.rules load=1e999",
    "select hoist.rules load=5hp",
    "select hoist.rules load=5kgg",
    "select hoist.rules load=",
    "select hoist.rules load=300 kg",
    "select hoist.rules load = 300",
    "select hoist.rules load=300 duty=hevy",
    "select hoist.rules load=300 outdoors=maybe",
    "select hoist.rules load=300 body=H5",
    "select hoist.rules load=300 lift=5 clearance=4",
    "select hoist.rules stray lift=0 lift=2 finsh=zinc",
    "select hoist.rules --inputs absent.yaml",
    "select hoist.rules --inputs list.yaml",
    "select hoist.rules load=300 --limit 5 --all",
    "select hoist.rules load=300 --excel",
    "select hoist.rules load=300 --as-example x --all",
    "select hoist.rules load=300 --max-seconds 0",
    "select absent.rules",
    "select broken.rules",
    "explain hoist.rules load=300",
    "validate hoist.rules",
    "validate hoist.rules H2-paint --quote q.json",
    "validate hoist.rules --quote list.yaml",
    "validate --quote q.json",
    "validate magnum --quote q.json",
    "validate hoist.rules H2-paint load=300 --save-quote q.json",
    "validate hoist.rules H2-paint load=300 --save-quote absent/q.json",
    "decode hoist.rules H2-gold",
]


@pytest.mark.parametrize("arguments", MISTAKES)
def test_a_mistake_exits_2_with_a_message(arguments, snapshot):
    Path("list.yaml").write_text("- 300\n")
    Path("broken.rules").write_text(HOIST.replace("body.chain", "body.chian"))
    run("validate hoist.rules H2-paint load=300 --save-quote q.json")
    done = run(arguments)
    assert (done.status, done.out) == (2, "")
    assert done.err == snapshot
    as_json = run(f"{arguments} --format json")
    assert (as_json.status, as_json.err) == (2, "")
    assert all(error["code"] and error["message"] for error in as_json.json["errors"])


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ("select", "RULES"),
        ("selcet", "'select'"),
        ("select hoist.rules --limit -1", "--limit"),
        ("select hoist.rules --limit many", "--limit"),
        ("select hoist.rules --limt 5", "--limit"),
        ("select hoist.rules --units furlongs", "'metric'"),
        ("select hoist.rules --max-seconds soon", "--max-seconds"),
        ("decode hoist.rules H1-paint load=3", "load=3"),
    ],
)
def test_a_usage_error_is_an_error_like_any_other(arguments, named):
    done = run(arguments)
    assert (done.status, done.out) == (2, "")
    assert named in done.err
    assert "--help" in done.err
    assert run(f"{arguments} --format json").json["errors"][0]["code"] == "usage"


def test_every_problem_is_reported_at_once():
    errors = run("select hoist.rules stray lift=0 lift=2 finsh=zinc --format=json").json["errors"]
    codes = ["bad-argument", "out-of-range", "repeated-input", "unknown-input", "missing-input"]
    assert [error["code"] for error in errors] == codes


@pytest.mark.parametrize(
    ("name", "content"),
    [("job.yaml", "load: 300 kg\nduty: heavy\n"), ("job.json", '{"load": 300, "duty": "heavy"}')],
)
def test_an_argument_overrides_the_inputs_file(name, content):
    Path(name).write_text(content)

    def needed(arguments):
        answer = run(f"count hoist.rules --inputs {name} {arguments} --format json").json
        return answer["values"]["needed"]["value"]

    assert (needed(""), needed("load=100")) == (600, 200)


@pytest.mark.parametrize(
    ("flag", "env"),
    [("--max-seconds 1e-9", {}), ("", {"CONFIGURATOR_MAX_SECONDS": "1e-9"})],
)
def test_the_time_budget_exits_3(flag, env):
    done = run(f"select hoist.rules load=300 {flag} --format json", env=env)
    assert (done.status, done.json["errors"][0]["code"]) == (3, "time-budget")


@pytest.mark.parametrize(
    ("flag", "env"), [("--max-memory 1", {}), ("", {"CONFIGURATOR_MAX_MEMORY": "1"})]
)
def test_the_memory_budget_exits_3_and_names_the_rule(flag, env, tmp_path):
    rules = wide(tmp_path, 13)
    total = " * ".join(f"c{n}" for n in range(13))
    rules.write_text(f"{rules.read_text()}\nrule total: {total} >= need\n")
    done = run(f"count {flag}", rules, env=env)
    assert (done.status, done.out) == (3, "")
    assert "rule `total`" in " ".join(done.err.split())


@pytest.mark.parametrize("error", [LimitError.one("time-budget", "Out of time."), MemoryError()])
@pytest.mark.parametrize(("before", "printed"), [(0, 0), (600, 500)])
@pytest.mark.parametrize(("command", "name"), [("parts", "parts"), ("select", "valid")])
def test_json_cut_short_is_whole(command, name, before, printed, error, tmp_path, monkeypatch):
    stream = Parts.stream

    def failing(self, offset=0, limit=None):
        if limit != 0:
            yield from islice(stream(self, offset, limit), before)
            raise error

    monkeypatch.setattr(Parts, "stream", failing)
    done = run(command, wide(tmp_path, 8), "--all", "--format", "json")
    assert done.status == 3
    assert len(done.json["errors"]) == 1
    # A list that was never reached is left out, since an empty one would mean "none".
    assert (name in done.json, len(done.json.get(name, []))) == (printed > 0, printed)
    assert "rejected" not in done.json


@pytest.mark.parametrize(
    ("error", "status", "code"),
    [(MemoryError, 3, "out-of-memory"), (ZeroDivisionError, 70, "internal-error")],
)
def test_no_failure_reads_as_nothing_fits(error, status, code, monkeypatch):
    def fail(*arguments, **options):
        raise error

    monkeypatch.setattr(Product, "select", fail)
    done = run("select hoist.rules load=300 --format json")
    assert (done.status, done.json["errors"][0]["code"]) == (status, code)
