"""Pydantic models of the answers, made from their declared fields, for OpenAPI to describe."""

from __future__ import annotations

import dataclasses
import inspect
from collections.abc import Iterable, Mapping
from functools import cache, reduce
from operator import or_
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, create_model

from configurator.api.batch import Checked
from configurator.api.quotes import Quote
from configurator.diagnostics.errors import Diagnostic
from configurator.diagnostics.fields import Serializable, declaration, fields_of

_NAMES: dict[type, str] = {Checked: "CheckedLine", Diagnostic: "Error", Quote: "StoredQuote"}


def in_json(kind: Any) -> Any:
    """A type as JSON has it: a model for an answer, a list for a tuple, a dict for a mapping."""
    origin, arguments = get_origin(kind), get_args(kind)
    if origin is None:
        is_answer = isinstance(kind, type) and issubclass(kind, Serializable)
        return _model(kind) if is_answer else kind
    inner: Any = tuple(map(in_json, arguments))
    if origin in (Union, UnionType):
        return reduce(or_, inner)
    if origin is Iterable or inner[1:] == (...,):
        origin, inner = list, inner[0]
    return (dict if origin is Mapping else origin)[inner]


@cache
def _model(owner: Any) -> type[BaseModel]:
    # A quote is also read, and an older one may lack a field that has a default.
    stored = dataclasses.fields(Quote) if owner is Quote else ()
    defaulted = {field.name for field in stored if field.default is not dataclasses.MISSING}
    fields: dict[str, Any] = {}
    for field in fields_of(owner):
        kind, words = declaration(owner, field)
        if field.when == field.source and NoneType in get_args(kind):  # left out, never null
            kind = reduce(or_, (k for k in get_args(kind) if k is not NoneType))
        optional = field.when or field.detail or field.name in defaulted
        absent: Any = {"default_factory": lambda: None} if optional else {}
        about = Field(description=inspect.cleandoc(words) or None, **absent)
        fields[field.name] = (in_json(kind), about)
    return create_model(
        _NAMES.get(owner, owner.__name__),
        __config__=ConfigDict(strict=True, extra="forbid"),
        __doc__=owner.__doc__,
        **fields,
    )
