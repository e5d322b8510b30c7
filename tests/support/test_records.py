"""Our `dataclass` and `pattern` against the standard ones."""

import copy
import dataclasses
import inspect
import re

import pytest

from configurator.support import records
from configurator.support.lazy import pattern


def behaviour(decorate, **options):
    @decorate(**options, kw_only=True)
    class Base:
        unit: str = "mm"

    @decorate(**options)
    class Size(Base):
        value: float
        marks: tuple = dataclasses.field(default_factory=tuple)
        note: str = dataclasses.field(default="", compare=False, repr=False)
        twice: float = dataclasses.field(init=False)

        def __post_init__(self):
            object.__setattr__(self, "twice", 2 * self.value)

    one = Size(1, note="a")
    for attempt in (
        lambda: (repr(one), vars(one), list(inspect.signature(Size).parameters)),
        lambda: (one == Size(1, note="b"), one == Size(1, unit="m"), one == Base(), one == 1),
        lambda: len({one, Size(1), Size(2)}),
        lambda: vars(dataclasses.replace(copy.deepcopy(one), value=3, marks=(1,))),
        lambda: Size(),
        lambda: Size(1, (), "", "m"),
        lambda: setattr(one, "value", 5),
        lambda: delattr(one, "value"),
    ):
        try:
            yield attempt()
        except (TypeError, AttributeError) as error:
            yield type(error)


@pytest.mark.parametrize("frozen", [True, False])
@pytest.mark.parametrize("eq", [True, False])
def test_a_dataclass_behaves_as_the_standard_one(frozen, eq):
    ours, standard = (
        list(behaviour(decorate, frozen=frozen, eq=eq))
        for decorate in (records.dataclass, dataclasses.dataclass)
    )
    assert ours == standard


def test_a_pattern_is_compiled_when_it_is_first_used():
    broken = pattern("(")
    with pytest.raises(re.error):
        broken.match("")
    assert pattern("a+", re.IGNORECASE).sub("-", "bAab") == "b-b"
