"""Holds this commit to what each release read and answered, but for its named exceptions."""

import json
import shutil

import pytest

from tests.release import asking
from tests.release.comparing import correct, differences


class Release:
    def __init__(self, home):
        self.home = home
        self.questions = asking.read_yaml(home / "questions.yaml")
        self.answers = json.loads((home / "answers.json").read_text("utf-8"))
        for exception in asking.read_yaml(home / "exceptions.yaml") or ():
            assert exception["name"] and exception["why"]
            for question, values in exception["right"].items():
                for path, right in values.items():
                    correct(self.answers[question], path, right)

    def hold(self, question, today):
        broken = list(differences(self.answers[question], today))
        assert not broken, "\n".join([question, *broken])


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
    RELEASES[name].hold(question, asking.command(question, folders[name]))


@pytest.mark.parametrize("name", RELEASES)
def test_routes(name, folders):
    release, folder = RELEASES[name], folders[name]
    with asking.service(release.questions["serve"], folder) as client:
        for question in release.questions["routes"]:
            release.hold(question, asking.route(question, client, folder))
