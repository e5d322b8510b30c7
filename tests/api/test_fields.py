"""One declaration gives an answer's JSON and its schema."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated

from configurator import Quantity
from configurator.diagnostics.fields import (
    Field,
    Serializable,
    declare,
    fields_of,
    sometimes,
    under,
    writer,
)
from configurator.web.schemas import in_json


@dataclass(frozen=True)
class Strap(Serializable):
    sizes: Mapping[str, tuple[Quantity, ...]]
    spare: Annotated[int | None, "How many are left over."] = sometimes()


class Crate(Serializable):
    _fields = declare(
        "strap", Field("mass", when="weighed"), Field("contents", "_contents", detail=True)
    )
    strap: Strap

    def __init__(self, weighed):
        self.strap, self.weighed, self.opened = Strap({"a": (Quantity(2, "m"),)}), weighed, False

    @property
    def mass(self) -> Quantity | None:
        """Null if the scale failed."""
        return None

    @property
    def _contents(self) -> tuple[str, ...]:
        self.opened = True
        return ("bolts",)


@dataclass
class Pallet(Serializable):
    crate: Crate
    bay: int

    _fields = declare("bay", *under("crate", fields_of(Crate)))


STRAP = {"sizes": {"a": [{"value": 2, "unit": "m"}]}}


def test_a_field_is_there_only_when_its_condition_holds_and_may_then_be_null():
    assert Crate(weighed=False).to_dict() == {"strap": STRAP}
    assert Crate(weighed=True).to_dict() == {"strap": STRAP, "mass": None}
    assert Strap({}, spare=0).to_dict() == {"sizes": {}, "spare": 0}


def test_a_field_that_is_not_written_is_not_worked_out():
    crate = Crate(weighed=False)
    crate.to_dict()
    assert not crate.opened
    assert writer(Crate)(crate, True)["contents"] == ["bolts"]


def test_fields_come_in_their_declared_order_from_wherever_they_are_held():
    assert list(Pallet(Crate(weighed=True), 7).to_dict()) == ["bay", "strap", "mass"]


def test_the_schema_follows_from_the_same_declaration():
    schema = in_json(Pallet).model_json_schema()
    assert list(schema["properties"]) == ["bay", "strap", "mass", "contents"]
    assert schema["required"] == ["bay", "strap"]
    assert schema["properties"]["mass"]["description"] == "Null if the scale failed."
    assert {"type": "null"} in schema["properties"]["mass"]["anyOf"]
    strap = schema["$defs"]["Strap"]
    assert strap["required"] == ["sizes"]
    assert strap["properties"]["spare"]["type"] == "integer"
    assert strap["properties"]["spare"]["description"] == "How many are left over."
