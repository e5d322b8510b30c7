"""Pieces of JSON Schema, in draft 7, which editors know best."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

Schema = Mapping[str, object]

DRAFT: Schema = {"$schema": "http://json-schema.org/draft-07/schema#"}
# The readers take every value as the text that was typed, whatever YAML would make of it.
# Said by `not`, so that an editor does not offer `true` and `null` for each of them.
TEXT: Schema = {"anyOf": [{"type": "string"}, {"not": {"type": ["array", "object", "null"]}}]}
TEXT_OR_NOTHING: Schema = {"anyOf": [{"type": "string"}, {"not": {"type": ["array", "object"]}}]}


def one_or_several(item: Schema) -> Schema:
    """A list, or a single value that stands for a list of one."""
    return {"anyOf": [item, {"type": "array", "items": item}]}


def by_name(value: Schema) -> Schema:
    """A mapping whose names are the author's own."""
    return {"type": "object", "additionalProperties": value}


def settings(known: Mapping[str, Schema]) -> Schema:
    """A mapping that has no names but these."""
    return {"type": "object", "properties": known, "additionalProperties": False}


def described(schema: Schema, meaning: str) -> Schema:
    """With the sentence that an editor shows."""
    return {"description": meaning, "markdownDescription": meaning, **schema}


def one_of(words: Iterable[str]) -> Schema:
    """Words to offer, which are then accepted in any letter case."""
    every = list(words)
    offered = [
        {"true": True, "false": False}.get(word, word) for word in every if word[0].isalpha()
    ]
    pattern = f"^(?:{'|'.join(''.join(map(_either_case, word)) for word in every)})$"
    return {"anyOf": [{"enum": offered}, {"type": "string", "pattern": pattern}]}


def _either_case(letter: str) -> str:
    return (
        f"[{letter}{letter.upper()}]" if letter.isalpha() else re.sub(r"[.|\\]", r"\\\g<0>", letter)
    )
