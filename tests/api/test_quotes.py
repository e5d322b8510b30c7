import json

import pytest

import configurator
from tests.cli.running import run

RULES = (
    'product hooks\ninput load: N\nchoose hook from "hooks.csv"\nrule strong: hook.rating >= load\n'
)
HOOKS = "hook,rating (N),code\nH1,100,1.10\nH2,200,2\n"
# Format 1, as users have stored it. Every later release must read this text.
STORED = """{"format": 1, "product": "hooks", "revision": "0123456789abcdef", "part_number": "H2",
"values": {"load": "150 N"}, "status": "valid", "reasons": []}"""


def load(rules=RULES, hooks=HOOKS):
    return configurator.loads(rules, files={"hooks.csv": hooks})


@pytest.mark.parametrize(
    ("rules", "hooks", "rules_changed", "verdict_changed"),
    [
        (RULES, HOOKS, False, False),
        (
            f"# A comment.\n\n{RULES}".replace("\n", "\r\n"),
            HOOKS.replace("\n", "\r\n"),
            False,
            False,
        ),
        (RULES, HOOKS.replace("100", "110"), True, False),
        (RULES, HOOKS.replace("200", "140"), True, True),
        (RULES, HOOKS.replace("H2", "H3"), True, True),
        (RULES.replace("load: N", "load: kN"), HOOKS, True, False),
    ],
)
def test_a_replay_says_what_changed(rules, hooks, rules_changed, verdict_changed):
    stored = load().validate("H2", {"load": 150}).quote().to_json()
    replay = load(rules, hooks).replay(configurator.Quote.from_json(stored))
    assert (replay.rules_changed, replay.verdict_changed) == (rules_changed, verdict_changed)


def test_a_stored_quote_opens_whole():
    assert configurator.Quote.from_json(STORED).to_dict() == json.loads(STORED)
    assert load().replay(json.loads(STORED)).verdict.status == "valid"


def test_a_result_quotes_its_best_part():
    result = load().select({"load": "0.15 kN"})
    quote = result.explain(result.valid[0]).quote()
    assert quote.to_dict() == json.loads(STORED) | {"revision": result.revision}


def test_the_revision_follows_the_spelling_of_a_part_number_and_not_the_path(tmp_path):
    rules = f'{RULES}part_number "{{hook.code}}"'
    assert load(rules).revision != load(rules, HOOKS.replace("1.10", "1.1")).revision
    (tmp_path / "other.csv").write_text(HOOKS)
    (tmp_path / "other.rules").write_text(rules.replace("hooks.csv", "other.csv"))
    assert configurator.load(tmp_path / "other.rules").revision == load(rules).revision


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"format": 1', '"format": 2', "format 2"),
        ('"format": 1,', "", "no `format`"),
        ('"150 N"', "150", "`values`"),
        ('"150 N"', '"150 N", "load": "1 N"', "twice"),
        ('"valid"', '"fine"', "`status`"),
        ('"hooks"', '"eyes"', "is for `eyes`"),
        ("[]}", "[]", "not JSON"),
    ],
)
def test_a_doubtful_quote_is_refused(tmp_path, old, new, words):
    for name, text in {
        "q.json": STORED.replace(old, new),
        "h.rules": RULES,
        "hooks.csv": HOOKS,
    }.items():
        (tmp_path / name).write_text(text)
    done = run("validate --format json", tmp_path / "h.rules", "--quote", tmp_path / "q.json")
    assert done.status == 2
    assert words in done.json["errors"][0]["message"]
