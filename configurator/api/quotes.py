"""Quotes: verdicts that are stored, and checked again when the rules may have changed."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, get_args

from configurator.api.parts import Standing
from configurator.diagnostics.errors import LoadError, Place
from configurator.diagnostics.fields import Field, Serializable, declare
from configurator.explain.assessment import Assessor
from configurator.units import PLAIN, format_value

FORMAT = 1


@dataclass(frozen=True)
class Quote(Serializable):
    """A verdict to store: the part, the values, and the revision that judged them."""

    product: str
    revision: str
    part_number: str
    values: Mapping[str, str]  # what was given, with units; defaults belong to the rules
    status: str
    reasons: tuple[str, ...] = ()  # the names of the rules that did not pass

    _fields = declare(
        Field("format", "_format"),
        "product",
        "revision",
        "part_number",
        "values",
        Field("status", kind=Standing),
        "reasons",
    )

    @property
    def _format(self) -> int:
        return FORMAT

    def to_json(self) -> str:
        """The text of a quote's file."""
        return json.dumps(self.to_dict(), indent=2, ensure_ascii=False) + "\n"

    @classmethod
    def from_json(cls, text: str, file: str = "<quote>") -> Quote:
        """Read what `to_json` wrote. `file` names it in errors."""
        try:
            return cls.from_dict(json.loads(text, object_pairs_hook=_no_repeats), file)
        except json.JSONDecodeError as error:
            raise _refused("it is not JSON", Place(file, error.lineno, error.colno)) from None
        except (RecursionError, ValueError) as error:
            problem = "it is nested too deeply" if isinstance(error, RecursionError) else str(error)
            raise _refused(problem, Place(file)) from None

    @classmethod
    def from_dict(cls, fields: Mapping[str, Any], file: str = "<quote>") -> Quote:
        """Read what `to_dict` gave. Anything else is a `LoadError`."""
        place = Place(file)
        if not isinstance(fields, Mapping) or type(fields.get("format")) is not int:
            raise _refused("it has no `format` number", place)
        if fields["format"] != FORMAT:
            message = (
                f"This quote is in format {fields['format']}; this release reads format {FORMAT}."
            )
            raise LoadError.one("quote-format", message, "Upgrade configurator.", place)
        for name in ("product", "revision", "part_number", "status"):
            if not isinstance(fields.get(name), str):
                raise _refused(f"its `{name}` is missing or is not a text", place)
        values, reasons = fields.get("values"), fields.get("reasons", [])
        if not isinstance(values, Mapping) or not all(isinstance(v, str) for v in values.values()):
            raise _refused("its `values` are missing or are not texts", place)
        if not isinstance(reasons, list | tuple) or not all(isinstance(r, str) for r in reasons):
            raise _refused("its `reasons` are not names of rules", place)
        if fields["status"] not in get_args(Standing):
            raise _refused("its `status` is not a verdict", place)
        heading = (fields["product"], fields["revision"], fields["part_number"])
        return cls(*heading, dict(values), fields["status"], tuple(reasons))


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise ValueError(f"`{name}` stands in it twice")
        fields[name] = value
    return fields


def _refused(problem: str, place: Place) -> LoadError:
    help = "Save a quote with `validate --save-quote FILE`, and keep it unedited."
    return LoadError.one("bad-quote", f"This is not a quote: {problem}.", help, place)


def typed_values(assessor: Assessor) -> dict[str, str]:
    """The given inputs as texts that mean the same even if an input's declared unit changes."""
    application, texts = assessor.question.application, {}
    for name, spec in assessor.model.inputs.items():
        if name in application.given:
            fact = application.facts[name]
            if name in application.spellings:
                texts[name] = application.spellings[name]
            elif isinstance(fact, float):
                texts[name] = format_value(fact, spec.unit or PLAIN, 14)
            else:
                texts[name] = fact if isinstance(fact, str) else str(fact).lower()
    return texts
