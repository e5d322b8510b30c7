"""What it means for today's answer to keep a released one."""

import math
import re

ABSENT = "<absent>"
# Sentences for people. They may be reworded, but one that was there may not go.
_WORDING = re.compile(
    r"/(message|help|hint|takes|notes/\d+)$|^/csv/\d+/(reasons|warnings)$"
    r"|/working/.*/(formula|numbers)$|/failures/\d+/actual$"
    r"|\.(message|help|hint|takes|formula|numbers)/python$"
    r"|^/json/products/\d+/revision$"  # the products shipped today are edited; their copies are not
)
# Lists that may gain members anywhere.
_GROWING = re.compile(r"/(findings|notes|products)$")


def broken(question, released, today):
    """A line for each place in an answer that breaks the promise."""
    if question.startswith(">>>"):  # the expression says whether its value is wording
        return [each.removeprefix(question) for each in differences(released, today, question)]
    return list(differences(released, today))


def differences(released, today, path=""):
    """Where `today` does not keep `released`. It may have more fields."""
    if isinstance(released, dict) and isinstance(today, dict):
        for name, value in released.items():
            yield from differences(value, today.get(name, ABSENT), f"{path}/{name}")
    elif isinstance(released, list) and isinstance(today, list):
        yield from _in_lists(released, today, path)
    elif not _kept(released, today, path):
        yield f"{path}: was {released!r}, is {today!r}"


def _in_lists(released, today, path):
    if path.endswith("/parameters"):
        if not _takes_the_same_calls(released, today):
            yield f"{path}: were {released}, are {today}"
    elif _GROWING.search(path):
        for index, member in enumerate(released):
            found = [list(differences(member, each, f"{path}/{index}")) for each in today]
            yield from min(found, key=len, default=[f"{path}/{index}: {member!r} is gone"])
    elif len(released) != len(today):
        yield f"{path}: had {len(released)} members, has {len(today)}: {today!r}"
    else:
        for index, pair in enumerate(zip(released, today, strict=True)):
            yield from differences(*pair, f"{path}/{index}")


def _takes_the_same_calls(released, today):
    """Parameters are spelt `name`, `name=default` and, if by keyword only, `*name=default`."""
    before, after = ([each for each in side if each[0] != "*"] for side in (released, today))
    added = set(today) - set(released)
    in_order = after[: len(before)] == before
    return in_order and set(released) <= set(today) and all("=" in each for each in added)


def _kept(released, today, path):
    if today == ABSENT:
        return released == ABSENT
    if _WORDING.search(path):
        return bool(today) and isinstance(today, str) if released else True
    if {type(released), type(today)} in ({float}, {float, int}):
        return math.isclose(released, today, rel_tol=1e-9, abs_tol=1e-12)
    return type(released) is type(today) and released == today


def correct(answer, path, right):
    """Puts a named exception's right value in place of the released one."""
    *steps, last = path.removeprefix("/").split("/")
    for step in steps:
        answer = answer[int(step) if isinstance(answer, list) else step]
    place = int(last) if isinstance(answer, list) else last
    assert answer[place] != right, f"{path} was released with this value, so it is no exception."
    answer[place] = right
