"""The editor extension, held against the language's own parser.

The grammar has only one-line `match` patterns, so TextMate's way of reading it is short: the
earliest match wins, and of equals the first listed. Its patterns mean the same to Python's `re`.
"""

import json
import re

import pytest

from configurator.language.problems import Problems
from configurator.language.syntax.layout import STATEMENTS
from configurator.language.syntax.sources import Sources
from configurator.support import resources
from configurator.support.files import Files
from tests.authoring.drafts import RULES, save
from tests.cli.running import run

FOLDER = resources.GRAMMAR / "vscode"
CONTRIBUTES = json.loads((FOLDER / "package.json").read_text("utf-8"))["contributes"]
GRAMMAR = json.loads((FOLDER / CONTRIBUTES["grammars"][0]["path"]).read_text("utf-8"))
SCOPES = {
    "STRING": "string",
    "NUMBER": "constant.numeric",
    "UNIT": "support.type",
    "COLUMN": "variable.other.property",
    "ID": "entity.name",
    **dict.fromkeys(("COMPARE", "SIGN", "TIMES"), "keyword.operator"),
}
BUILT_IN = ("support.function", "constant.language")


def scopes(line):
    """The scope of each character."""
    found, at = [""] * len(line), 0
    while hits := [
        (m, p) for p in GRAMMAR["patterns"] if (m := re.compile(p["match"]).search(line, at))
    ]:
        match, pattern = min(hits, key=lambda hit: hit[0].start())
        for group, rule in (("0", pattern), *pattern.get("captures", {}).items()):
            start, end = match.span(int(group))
            if "name" in rule and start >= 0:
                found[start:end] = [rule["name"]] * (end - start)
        at = match.end()
    return found


def test_the_extension_names_files_that_exist_and_a_grammar_of_one_line_patterns():
    (language,), (grammar,) = CONTRIBUTES["languages"], CONTRIBUTES["grammars"]
    assert (grammar["language"], grammar["scopeName"]) == (language["id"], GRAMMAR["scopeName"])
    settings = json.loads((FOLDER / language["configuration"]).read_text("utf-8"))
    assert settings["comments"] == {"lineComment": "#"}
    assert all(pattern.keys() <= {"match", "name", "captures"} for pattern in GRAMMAR["patterns"])


@pytest.mark.parametrize("name", resources.shipped())
def test_every_word_of_a_shipped_file_is_coloured_as_the_parser_reads_it(name):
    statements = Sources(str(resources.shipped()[name]), Files(), Problems()).statements
    words = [word for statement in statements for word in statement.words if word.kind != "TYPED"]
    words = [word for word in words if word.value]  # a statement ends with an empty one
    lines = {line: scopes(line.text) for line in {word.line for word in words}}
    for word in words:
        (scope,) = set(lines[word.line][word.start : word.end])
        if word.kind in SCOPES:
            assert scope.startswith(SCOPES[word.kind]), word
        elif word.kind == "NAME":
            assert not scope or scope.startswith(("variable", "entity", *BUILT_IN)), word
        elif word.value[0].isalpha():
            assert scope.startswith("keyword"), word
    assert len(words) > 100


@pytest.mark.parametrize("sample", STATEMENTS.values())
def test_every_statement_opens_with_a_keyword(sample):
    assert scopes(sample)[0] == "keyword.control.statement.rules"


@pytest.mark.parametrize(
    ("line", "part", "scope"),
    [
        ('rule a: x > 1  # "why" if', '# "why" if', "comment"),
        ('warn a: "no. #2 if"', "#2 if", "string"),
        ("# allow dead-option: soon", "allow dead-option:", "keyword.other.allow"),
        ("rule a: hub.high > 2", "high", "variable.other.property"),
    ],
)
def test_comments_texts_and_columns_hide_keywords(line, part, scope):
    start = line.index(part)
    assert all(found.startswith(scope) for found in scopes(line)[start : start + len(part)])


def test_the_problem_matcher_reads_findings_errors_and_failed_examples(tmp_path):
    pattern = re.compile(CONTRIBUTES["problemMatchers"][0]["pattern"]["regexp"], re.MULTILINE)
    for command, more, place in (
        ("check", "input idle: mm", ("13", "7")),
        ("check", "rule r: nothing", ("13", "9")),
        ("test", 'example "e" given torque = 1 expect none', ("13", "37")),
    ):
        path = save(tmp_path, RULES + more)
        done = run(command, path)
        assert [found[:3] for found in pattern.findall(done.out + done.err)] == [
            (str(path), *place)
        ]
