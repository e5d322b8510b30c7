"""The extension's colours, by VS Code's own engine, held against the language's parser."""

import json
import re
import subprocess

import pytest

from configurator.language.syntax.grammar import grammar
from configurator.language.syntax.layout import STATEMENTS
from tests.authoring.drafts import RULES, save
from tests.authoring.layouts import said, statements
from tests.cli.running import run
from tests.editors.tools import EXTENSION, ROOT, built, program

CONTRIBUTES = json.loads((EXTENSION / "package.json").read_text("utf-8"))["contributes"]
KEYWORDS = [word for word in grammar()[1] if word[0].isalpha()]
SCOPES = {
    "STRING": "string",
    "NUMBER": "constant.numeric",
    "UNIT": "support.type",
    "COLUMN": "variable.other.property",
    "ID": "entity.name",
    **dict.fromkeys(("COMPARE", "SIGN", "TIMES"), "keyword.operator"),
}
OF_NAMES = ("variable", "entity", "support.function", "constant.language")
# Each place where a name may stand. `@` is the name.
PLACES = """\
input @: list of (@: one of @, b = @ optional, c: mm from 0 mm) when @ > 1 and @
input a from @ key @, @ = @ "A"
choose @ up to 3 from @ key @ "A"
choose @ any from @
choose @ from -1 mm to 5 mm step 1 mm
derive @ = @ + 2 * @
let @(@: mm, b: 1/min): N.m "A" = if @ then @.@ else max(@, @ - 1, @ when @)
let a = lookup(@.@, @: @, @: at least @, @: between @, @: at most 2 m * @)
rule @ when @ has @: @ within @ of @ or not @ one of (@, 1 1/8 in) implies @ hint "A"
warn @ when @: "A"
item "A" "B" quantity @ at @ when @
price @ * 90%
prefer low @, high @ / 2
report @, @
example "A" given @ = 1, @.b = 2 expect @ = @ for "A" expect rejected "A" by @, @
    expect error @ expect @ = 5 mm within 1%
"""


def scopes(texts):
    """For each text, line and character, its scope."""
    built("node_modules")
    command = [program("node"), EXTENSION / "scopes.mjs"]
    return json.loads(subprocess.check_output(command, input=json.dumps(texts).encode()))


def is_right(word, scope):
    if word.kind in SCOPES:
        return scope.startswith(SCOPES[word.kind])
    if word.kind == "NAME":
        return not scope or scope.startswith(OF_NAMES)
    return scope.startswith("keyword") or word.value not in KEYWORDS


def miscoloured(texts):
    """The words whose colour is not that of what the parser takes them for."""
    return [
        (word.value, word.kind, found, word.line.text)
        for text, lines in zip(texts, scopes(texts), strict=True)
        for statement in statements(text)
        for word in statement.words
        if word.kind not in ("TYPED", "MEMBER")
        for found in set(lines[word.line.number - 1][word.start : word.end])
        if not is_right(word, found)
    ]


def test_the_colours_know_every_keyword():
    source = (EXTENSION / "colours.mjs").read_text("utf-8")
    found = [word for word in KEYWORDS if re.search(rf"\b{word.replace(' ', '_')}\b", source)]
    assert set(KEYWORDS) - set(found) == {"any"}  # which is there as `any_from`


def test_the_shipped_files_and_the_manual_are_coloured_as_the_parser_reads_them():
    paths = [*ROOT.glob("rules/**/*.rules"), *ROOT.glob("examples/**/*.rules")]
    page = (ROOT / "docs/language.md").read_text("utf-8")
    texts = [path.read_text("utf-8") for path in paths] + list(STATEMENTS.values())
    texts += re.findall(r"```rules\n(.*?)```", page, re.DOTALL)
    assert miscoloured(texts) == []


def test_a_keyword_is_a_good_name_where_the_grammar_does_not_take_it():
    reserved = {"if", "then", "else", "and", "or", "not", "implies"}
    names = [word for word in KEYWORDS if " " not in word and word not in reserved]
    lines = re.split(r"\n(?=\S)", PLACES)
    texts = [line.replace("@", name) for line in lines for name in ["plain", *names]]
    parsed = [text for text in texts if said(text)]
    assert all(said(line.replace("@", "plain")) for line in lines)
    assert len(parsed) > 0.9 * len(texts)
    assert miscoloured(parsed) == []


@pytest.mark.parametrize(
    ("text", "part", "scope"),
    [
        ('rule a: x > 1  # "why" if', '# "why" if', "comment"),
        ('warn a: "no. #2 if"', "#2 if", "string"),
        ("# allow dead-option: soon", "allow dead-option:", "keyword.other.allow"),
        ('example "a" given b = 6205#2 expect none', "expect", "keyword"),
        ('let a "half typed = (1 +\nrule b: c', "rule", "keyword.control.statement"),
        ("input a: list of (b: one of\nprice 5 USD", "price", "keyword.control.statement"),
    ],
)
def test_comments_texts_and_half_typed_lines(text, part, scope):
    start = text.split("\n")[-1].index(part)
    found = scopes([text])[0][-1][start : start + len(part)]
    assert {each[: len(scope)] for each in found} == {scope}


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
