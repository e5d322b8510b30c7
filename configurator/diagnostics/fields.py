"""Each answer's fields are declared once. Its JSON and its OpenAPI schema both follow from that.

A dataclass's fields are its JSON's. Any other class lists its own in `_fields`, in order. A field's
type and description are those of the attribute that it reads, which is read only when it is
written. This is the lowest layer because errors and notices are parts of answers too.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from operator import attrgetter
from types import NoneType, UnionType
from typing import (
    Annotated,
    Any,
    ClassVar,
    Literal,
    NamedTuple,
    Union,
    get_args,
    get_origin,
    get_type_hints,
)

Json = dict[str, Any]
_Class = Any  # a subclass of Serializable, which mypy does not take to be hashable
_Converter = Callable[[Any, bool], Any]  # from a value, and whether detail is wanted, to its JSON


class Field(NamedTuple):
    """A key of an answer's JSON."""

    name: str
    source: str = ""  # the attribute, or a dotted path to it, where that is not `name`
    when: str = ""  # the key is there only if this attribute is neither None nor False
    detail: bool = False  # the key is there only if detail is asked for
    kind: object = None  # its type in JSON, where that is narrower than the attribute's


class Serializable:
    """An answer, or a part of one, that has a form in JSON."""

    _fields: ClassVar[tuple[Field, ...]] = ()

    def to_dict(self) -> Json:
        """The fields, as plain data for `json.dumps`."""
        return writer(type(self))(self, False)


def sometimes() -> Any:
    """The default of a dataclass's field whose key is left out while it is None."""
    return dataclasses.field(default=None, metadata={"sometimes": True})


def declare(*fields: Field | str) -> tuple[Field, ...]:
    """A class's `_fields`. A bare name stands for `Field(name)`."""
    whole = (Field(field) if isinstance(field, str) else field for field in fields)
    return tuple(field._replace(source=field.source or field.name) for field in whole)


def under(attribute: str, fields: Iterable[Field]) -> Iterable[Field]:
    """The fields of the answer at `attribute`, to be written as its holder's own."""
    for field in fields:
        when = field.when and f"{attribute}.{field.when}"
        yield field._replace(source=f"{attribute}.{field.source}", when=when)


def fields_of(owner: _Class) -> tuple[Field, ...]:
    """A serializable class's fields, in the order in which they are written."""
    return owner._fields or declare(
        *(Field(f.name, when=f.name if f.metadata else "") for f in dataclasses.fields(owner))
    )


def declaration(owner: object, field: Field) -> tuple[Any, str]:
    """A field's type and description: a property's docstring, or the text in `Annotated`."""
    kind: Any = owner
    for name in field.source.split("."):
        attribute = getattr(kind, name, None)
        if getter := getattr(attribute, "fget", None) or getattr(attribute, "func", None):
            kind, words = _annotations(getter)["return"], getter.__doc__ or ""
        else:
            kind, words = _annotations(kind)[name], ""
        if get_origin(kind) is Annotated:
            kind, words = get_args(kind)
    return field.kind or kind, words


_annotations = cache(partial(get_type_hints, include_extras=True))


def _writer(owner: _Class) -> Callable[[Any, bool], Json]:
    """What writes a class's JSON. The types are looked at once, here, and not for each answer."""
    steps = [
        (f.name, attrgetter(f.source), _converter(declaration(owner, f)[0]), _condition(f))
        for f in fields_of(owner)
    ]
    nested = [(name, convert) for name, _, convert, _ in steps if convert]

    def read_each(answer: object, detail: bool) -> Json:
        found = {}
        for name, read, convert, present in steps:
            if present is None or present(answer, detail):
                found[name] = convert(read(answer), detail) if convert else read(answer)
        return found

    def copy_all(record: object, detail: bool) -> Json:
        found = record.__dict__.copy()
        for name, convert in nested:
            found[name] = convert(found[name], detail)
        return found

    return read_each if owner._fields or any(step[3] for step in steps) else copy_all


writer: Callable[[_Class], Callable[[Any, bool], Json]] = cache(_writer)


def _condition(field: Field) -> Callable[[object, bool], bool] | None:
    if not field.when:
        return (lambda _, detail: detail) if field.detail else None
    read = attrgetter(field.when)
    return lambda answer, detail: (
        (detail or not field.detail) and (value := read(answer)) is not None and value is not False
    )


def _converter(kind: Any) -> _Converter | None:
    """What turns a value of this type into JSON, or None if it is JSON as it stands."""
    origin, arguments = get_origin(kind), get_args(kind)
    if kind in (str, int, float, bool, NoneType, ...) or origin is Literal:
        return None
    if origin is None and isinstance(kind, type) and issubclass(kind, Serializable):
        return writer(kind)
    inner = [convert for convert in map(_converter, arguments) if convert]
    if origin in (Union, UnionType):
        if len(inner) == 1 and arguments[1:] == (NoneType,):
            return lambda value, detail: None if value is None else inner[0](value, detail)
        return _plain if inner else None
    if origin in (Mapping, dict):
        if not inner:
            return lambda values, _: dict(values)
        return lambda values, detail: {k: inner[0](v, detail) for k, v in values.items()}
    if origin is Iterable or arguments[1:] == (...,):
        if not inner:
            return lambda values, _: list(values)
        return lambda values, detail: [inner[0](v, detail) for v in values] if values else []
    return _plain


def _plain(value: object, _: bool) -> object:
    return plain(value)


def plain(value: object) -> Any:
    """Answers, and mappings and tuples of them, as JSON."""
    if isinstance(value, Serializable):
        return value.to_dict()
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    if isinstance(value, Mapping):
        return {name: plain(item) for name, item in value.items()}
    return value
