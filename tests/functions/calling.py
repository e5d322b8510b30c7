"""A one-rule product, to try a function on."""

import configurator


def product(test, declared="number"):
    return configurator.loads(f"input x: {declared}\nchoose part one of 3, 4\nrule r: {test}")


def status(test):
    """Part 3's status, alone and in a selection. `x` is 1, and `part / 3` is 1 in an array."""
    made = product(f"x > 0 and ({test})")
    alone = made.validate("3", {"x": 1}).status
    assert "3" in getattr(made.select({"x": 1}), alone).part_numbers()
    return alone


def reason(test):
    (found,) = product(test).validate("3", {"x": 1}).reasons
    return found.message


def headroom(test, x, declared="number"):
    (room,) = product(test, declared).explain("3", {"x": x}).headroom
    return tuple(end and end.value for end in (room.low, room.high))
