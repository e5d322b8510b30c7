"""What a request may hold, and how it is read: nothing doubtful is guessed at."""

from __future__ import annotations

import json
import math
import re
from typing import TYPE_CHECKING, Annotated, Any, Literal, NotRequired, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError, WrapValidator, with_config
from typing_extensions import TypedDict  # pydantic refuses Python 3.11's own

from configurator.api.quotes import Quote
from configurator.diagnostics.errors import Diagnostic, InputError, did_you_mean, listing
from configurator.evaluation.facts import echo
from configurator.web.schemas import in_json

_DEEPEST = 8
_SURROGATE = re.compile("[\ud800-\udfff]")
_SEE = "See /openapi.json for what this route takes."
# Not `SkipValidation`, for which pydantic 2.10 writes a schema with a reference to nothing.
_AS_IT_CAME = WrapValidator(lambda value, _: value)

B = TypeVar("B", bound=BaseModel)


@with_config(ConfigDict(strict=True, extra="forbid"))
class GivenQuantity(TypedDict):
    """A value with its unit, as in an answer's `inputs`. With no unit it is a bare value."""

    value: str | int | float | bool | None
    unit: NotRequired[str]


_Cell = str | int | float | bool | GivenQuantity | None
_Named = dict[str, _Cell]  # a list input's row, by column; or a collection's quantities, by key
Values = dict[str, _Named | _Cell | list[_Named | _Cell | list[_Cell]]]


class Strict(BaseModel):
    """A body in which no field is unknown and no value is converted."""

    model_config = ConfigDict(strict=True, extra="forbid", use_attribute_docstrings=True)


class Pinned(Strict):
    """What every question may say."""

    revision: str | None = None
    """The revision to answer by. Without it, the newest answers."""
    units: Literal["metric", "imperial"] | None = None
    """The units of the reply. A bare number is always read in its input's own unit."""


class Question(Pinned):
    """An application to ask about."""

    values: Values = Field(default_factory=dict)
    """Inputs and picks by name, such as {"speed": "1750 rpm"}. Null is a value not given."""
    part_number: str | None = None
    limit: int | None = Field(default=None, ge=0)
    """The size of a page, up to the server's cap."""
    offset: int = Field(default=0, ge=0)


class SelectQuestion(Question):
    """An application, and the page of parts that is wanted."""

    detail: bool = False
    """Add each part's `checks`, and the `rejections` by rule."""


class OptionsQuestion(Question):
    """An application, and the options that are wanted."""

    search: dict[str, str] = Field(default_factory=dict)
    """For a choice, list only the keys that hold this text, and the one that is picked."""
    available_first: bool = False
    """List the picked option, then the available ones, then the rest."""


class PartQuestion(Question):
    """An application and one part."""

    part_number: str


class ValidateQuestion(PartQuestion):
    """A part to judge for an application."""

    detail: bool = False
    """Add the part's `checks`: every rule, those that pass too."""


class ExplainQuestion(PartQuestion):
    """A part to explain, or two to compare."""

    versus: str | None = None
    """Another part's number, to set beside this one."""


class Sieve(Strict):
    """How the page's reader has sorted and filtered a list."""

    sort: str = ""
    """A column's key, after `-` for the highest first."""
    text: str = Field(default="", max_length=200)
    limits: dict[str, Annotated[list[float | None], Field(min_length=2, max_length=2)]] = {}
    """The least and the most, by a column's key."""


class ViewQuestion(Question):
    """Asks for what the page draws. Its fields may change with any release."""

    of: Literal[
        "select", "explain", "validate", "decode", "list", "compare", "looks", "unasked"
    ] = "select"
    """What is wanted. `explain`, `validate` and `decode` need a `part_number`."""
    status: Literal["valid", "consult", "rejected", "offered"] = "valid"
    """The list that is wanted. With `offered`, no input is read, in a comparison either."""
    sieve: Sieve = Field(default_factory=Sieve)
    part_numbers: list[str] = Field(default_factory=list, max_length=4)
    """The parts to compare."""


class PlotQuestion(PartQuestion):
    """A part, and which of its curves to draw."""

    curve: int = Field(default=0, ge=0)
    """Which of the explanation's `curves` to draw, counting from 0."""


class SheetQuestion(Question):
    """An application, and the part or parts to print."""

    versus: str | None = None
    """Another part's number, to set beside `part_number`."""


if TYPE_CHECKING:
    StoredQuote = BaseModel
else:
    StoredQuote = in_json(Quote)


class ReplayQuestion(Pinned):
    """A stored quote to check again."""

    quote: StoredQuote


class OrderLine(Strict):
    """One line of a batch."""

    values: Values = Field(default_factory=dict)
    part_number: str | None = Field(default=None, min_length=1)
    """Without one, the line gets the best part."""
    id: str | int | float | None = None
    """Any text or number. It comes back on the line's result."""


class BatchQuestion(Pinned):
    """Order lines to check or fill."""

    lines: list[Annotated[OrderLine, _AS_IT_CAME]]
    """Each is read by itself, so a bad one gets its own error."""


def parse(data: bytes) -> Any:
    """JSON that every reader would take to mean the same. No body at all is an empty one."""
    try:
        document = json.loads(data.decode("utf-8-sig") or "{}", object_pairs_hook=_no_repeats)
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise _refused(f"is not JSON: it goes wrong at {where}") from None
    except UnicodeDecodeError:
        raise _refused("is not text in UTF-8") from None
    except RecursionError:
        raise _refused("is nested too deeply") from None
    except ValueError:
        raise _refused("holds a number that is too long") from None
    _inspect(document, 0)
    return document


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        _inspect(name, 0)
        if name in fields:
            raise _refused(f"gives {echo(name)} twice")
        fields[name] = value
    return fields


def _inspect(value: object, depth: int) -> None:
    if depth > _DEEPEST:
        raise _refused("is nested too deeply")
    if isinstance(value, str) and _SURROGATE.search(value):
        raise _refused("holds half of a Unicode surrogate pair")
    if isinstance(value, float) and not math.isfinite(value):
        raise _refused("holds a number that is not finite")
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            _inspect(item, depth + 1)


def _refused(problem: str) -> InputError:
    help = 'Send one JSON object, such as {"values": {"speed": "1750 rpm"}}.'
    return InputError.one("bad-json", f"The body {problem}.", help)


def checked(kind: type[B], document: object) -> B:
    """A document as a body of this kind, or an `InputError` with all that is wrong in it."""
    try:
        return kind.model_validate(document)
    except ValidationError as error:
        problems = (_problem(kind, e["type"], e["loc"], e["msg"]) for e in error.errors())
        raise InputError(dict.fromkeys(problems)) from None


def _problem(
    kind: type[BaseModel], fault: str, path: tuple[int | str, ...], words: str
) -> Diagnostic:
    if path[:1] == ("values",) and len(path) > 1:
        message = f"{echo(path[1])} has a list or an object where one value should be."
        help = 'A value is a text, a number, or a quantity such as {"value": 60, "unit": "in"}.'
        return Diagnostic("bad-value", message, help, name=str(path[1]))
    if path[:1] == ("id",) and fault != "extra_forbidden":
        return Diagnostic("bad-field", "`id` should be a text or a number.", _SEE)
    field = echo(".".join(map(str, path))) if path else "The question"
    if fault == "extra_forbidden":
        names = kind.model_fields
        help = did_you_mean(str(path[0]), names) or f"The fields are {listing(names)}."
        message = f"{field} is not a field of this question."
        return Diagnostic("unknown-field", message, help if len(path) == 1 else _SEE)
    if fault == "missing":
        return Diagnostic("missing-field", f"{field} is missing.", _SEE)
    wanted = words.partition(" ")[2].replace("valid ", "")
    if fault in ("model_type", "dict_type"):
        wanted = "should be a JSON object"
    return Diagnostic("bad-field", f"{field} {wanted.replace('a integer', 'an integer')}.", _SEE)
