"""`dataclass`, without its cost at import.

The standard one compiles up to six methods for each class as it is defined, which was a sixth of a
whole command. This one has it find the fields, so that `fields` and `replace` work as ever. Then
`__init__` is compiled when it is first needed, and the other methods are shared. A class that
extends one of these must be one too.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable
from functools import partial
from operator import attrgetter
from reprlib import recursive_repr
from typing import TYPE_CHECKING

__all__ = ["dataclass"]

if TYPE_CHECKING:
    from dataclasses import dataclass

    from _typeshed import DataclassInstance
else:

    def dataclass(cls=None, /, *, frozen=False, eq=True, kw_only=False):
        """Takes these options of the standard one, with the same meanings."""
        if cls is None:
            return partial(dataclass, frozen=frozen, eq=eq, kw_only=kw_only)
        own = set(vars(cls))
        cls.__doc__ = cls.__doc__ or cls.__name__  # or a signature would be worked out for it
        dataclasses.dataclass(cls, init=False, repr=False, eq=False, kw_only=kw_only)
        methods = {"__init__": _Init(cls, frozen), "__repr__": _repr}
        if frozen:
            methods |= {"__setattr__": _refuse, "__delattr__": _refuse}
        if eq:
            methods |= _by_value(cls, frozen)
        for name in methods.keys() - own:
            setattr(cls, name, methods[name])
        return cls


class _Init:
    """Stands for a class's `__init__` until that is asked for."""

    def __init__(self, owner: type, frozen: bool) -> None:
        self._owner, self._frozen = owner, frozen

    def __get__(self, instance: object, owner: type | None = None) -> object:
        init = _compiled_init(self._owner, self._frozen)
        type.__setattr__(self._owner, "__init__", init)
        return init if instance is None else partial(init, instance)


def _compiled_init(owner: type, frozen: bool) -> Callable[..., None]:
    """The source holds nothing but the names of the class's fields."""
    scope: dict[str, object] = {"_unset": dataclasses.MISSING}
    parameters: tuple[list[str], list[str]] = [], []
    lines = ["_fields = _self.__dict__" if frozen else "pass"]
    for field in dataclasses.fields(owner):
        name, parameter, value = field.name, field.name, field.name
        if field.default_factory is not dataclasses.MISSING:
            scope[f"_make_{name}"], parameter = field.default_factory, f"{name}=_unset"
            value = f"_make_{name}()" + f" if {name} is _unset else {name}" * field.init
        elif field.default is not dataclasses.MISSING:
            scope[f"_usual_{name}"], parameter = field.default, f"{name}=_usual_{name}"
            value = name if field.init else f"_usual_{name}"
        elif not field.init:
            continue
        parameters[field.kw_only is True].extend([parameter] * field.init)
        lines.append(f"_fields[{name!r}] = {value}" if frozen else f"_self.{name} = {value}")
    lines += ["_self.__post_init__()"] * hasattr(owner, "__post_init__")
    signature = ", ".join(["_self", *parameters[0], *["*"] * bool(parameters[1]), *parameters[1]])
    made: dict[str, Callable[..., None]] = {}
    exec(f"def __init__({signature}): {'; '.join(lines)}", scope, made)
    made["__init__"].__qualname__ = f"{owner.__qualname__}.__init__"
    return made["__init__"]


def _by_value(owner: type, frozen: bool) -> dict[str, object]:
    key = attrgetter("__class__", *(f.name for f in dataclasses.fields(owner) if f.compare))

    def equal(self: object, other: object) -> object:
        return key(self) == key(other) if type(self) is type(other) else NotImplemented

    return {"__eq__": equal, "__hash__": (lambda self: hash(key(self))) if frozen else None}


@recursive_repr()
def _repr(self: DataclassInstance) -> str:
    shown = (f"{f.name}={getattr(self, f.name)!r}" for f in dataclasses.fields(self) if f.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _refuse(self: object, name: str, *_: object) -> None:
    raise dataclasses.FrozenInstanceError(f"cannot change field {name!r}")
