"""Holds this commit to what each release read and answered, but for its named exceptions."""

import json
import shutil

import pytest

from tests.release import asking, surface
from tests.release.comparing import broken, correct


class Release:
    def __init__(self, home):
        self.home = home
        self.questions = asking.read_yaml(home / "questions.yaml")
        self.questions["cases"] = asking.read_yaml(home / "cases.yaml")
        self.answers = json.loads((home / "answers.json").read_text("utf-8"))
        for exception in asking.read_yaml(home / "exceptions.yaml") or ():
            assert exception["name"] and exception["why"]
            for question, values in exception["right"].items():
                for path, right in values.items():
                    correct(self.answers[question], path, right)

    def hold(self, answers):
        found = [
            f"{question}\n    {line}"
            for question, today in answers.items()
            for line in broken(question, self.answers[question], today)
        ]
        if found:
            pytest.fail("\n".join(found), pytrace=False)


RELEASES = {home.name: Release(home) for home in asking.FORMATS}


def each(kind):
    asked = [(name, one) for name, release in RELEASES.items() for one in release.questions[kind]]
    return pytest.mark.parametrize(("name", "question"), asked)


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("releases")
    return {
        name: shutil.copytree(release.home / "files", scratch / name)
        for name, release in RELEASES.items()
    }


@each("commands")
def test_commands(name, question, folders):
    RELEASES[name].hold({question: asking.command(question, folders[name])})


@each("cases")
def test_cases(name, question, folders):
    release = RELEASES[name]
    release.hold({question: asking.case(release.questions["cases"][question], folders[name])})


@pytest.mark.parametrize("name", RELEASES)
def test_routes(name, folders):
    release, folder = RELEASES[name], folders[name]
    with asking.service(release.questions["serve"], folder) as client:
        release.hold(
            {one: asking.route(one, client, folder) for one in release.questions["routes"]}
        )


@pytest.mark.parametrize("name", RELEASES)
def test_flags(name):
    asked = [question for question in RELEASES[name].answers if question.endswith("--help")]
    assert asked
    RELEASES[name].hold({one: surface.flags(one.removesuffix("--help")) for one in asked})


@pytest.mark.parametrize("name", RELEASES)
def test_python(name, folders):
    release = RELEASES[name]
    names = surface.session(release.questions["variables"], folders[name])
    asked = [question for question in release.answers if question.startswith(">>> ")]
    assert asked
    release.hold({one: {"python": surface.describe(eval(one[4:], names))} for one in asked})


@pytest.mark.parametrize(
    ("released", "today", "kept"),
    [
        ({"a": 1.0}, {"a": 1, "b": 2}, True),
        ({"a": 1.0}, {"a": 1.001}, False),
        ({"a": 1}, {"a": True}, False),
        ({"a": None}, {}, False),
        ({"valid": ["A", "B"]}, {"valid": ["B", "A"]}, False),
        ({"valid": ["A"]}, {"valid": ["A", "B"]}, False),
        ({"message": "Too hot."}, {"message": "It is too hot."}, True),
        ({"message": "Too hot."}, {"message": ""}, False),
        ({"findings": [{"code": "a"}]}, {"findings": [{"code": "b"}, {"code": "a"}]}, True),
        ({"findings": [{"code": "a"}]}, {"findings": [{"code": "b"}]}, False),
        ({"parameters": ["a", "*b=1"]}, {"parameters": ["a", "c=2", "*b=1"]}, True),
        ({"parameters": ["a", "b=1"]}, {"parameters": ["a", "c=2", "b=1"]}, False),
        ({"parameters": ["a"]}, {"parameters": ["a", "*c"]}, False),
        ({"parameters": ["*b=1"]}, {"parameters": ["*b=2"]}, False),
    ],
)
def test_what_counts_as_a_break(released, today, kept):
    assert (not broken("select", released, today)) == kept
