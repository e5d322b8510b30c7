"""Records a release's answers, once. In a checkout of that release:

    python -m tests.release.record tests/release/formatN

To pin a new format, copy the last folder without its answers and quotes, empty its exceptions,
and add files and questions for what the format adds. The earlier folders stay as they are.
"""

import json
import shutil
import sys
import tempfile
from pathlib import Path

from tests.release import asking, surface


def record(release):
    questions = asking.read_yaml(release / "questions.yaml")
    for question in questions["stored"]:
        asking.command(question, release / "files")
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(release / "files", Path(scratch).resolve() / "files")
        answers = {each: asking.command(each, folder) for each in questions["commands"]}
        with asking.service(questions["serve"], folder) as client:
            answers |= {each: asking.route(each, client, folder) for each in questions["routes"]}
        for name, written in asking.read_yaml(release / "cases.yaml").items():
            answers[name] = asking.case(written, folder)
        names = surface.session(questions["variables"], folder)
        for each in surface.reachable([*questions["variables"], *questions["python"]], names):
            answers[f">>> {each}"] = {"python": surface.describe(eval(each, names))}
    return answers | {f"{each} --help".strip(): surface.flags(each) for each in surface.commands()}


def write(path, answers):
    """One answer on each line. A recording is never replaced."""
    lines = (
        json.dumps({question: answer}, ensure_ascii=False, separators=(",", ":"))[1:-1]
        for question, answer in answers.items()
    )
    with path.open("x", encoding="utf-8", newline="\n") as file:
        file.write("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    release = Path(sys.argv[1]).resolve()
    write(release / "answers.json", record(release))
