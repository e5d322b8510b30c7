"""Lets plain arguments past typer's conversion, which imports pydantic: a fifth of a whole run.

Anything doubtful still goes to typer, so its checks and messages stand. typer does not document
the hook, so it is used only with the series that it is tested on. Any other converts for itself.
"""

from __future__ import annotations

from typing import Any

import typer

TESTED_SERIES = ("0.29.",)
_DOUBTFUL = object()


def with_shortcuts(parameters: list[Any]) -> list[Any]:
    """The same parameters, made quick if this typer is one that the shortcut is tested on."""
    if not typer.__version__.startswith(TESTED_SERIES):
        return parameters
    for parameter in parameters:
        hook = getattr(parameter, "get_runtime_param", None)
        if hook and hasattr(parameter, "type_descriptor") and not isinstance(hook, _Shortcut):
            parameter.get_runtime_param = _Shortcut(parameter)
    return parameters


class _Shortcut:
    def __init__(self, parameter: Any) -> None:
        self._parameter, self._typers_own = parameter, parameter.get_runtime_param

    def __call__(self) -> _Shortcut:
        return self

    def coerce(self, value: Any, **context: Any) -> Any:
        plain = self._plain(value)
        return self._typers_own().coerce(value, **context) if plain is _DOUBTFUL else plain

    def _plain(self, value: Any) -> Any:
        parameter, kind = self._parameter, self._parameter.type_descriptor
        if parameter.multiple or parameter.nargs == -1:
            return list(value or ()) if kind.annotation == list[str] else _DOUBTFUL
        if value is None or kind.annotation is str or value in (kind.choices or ()):
            return value
        digits, bounds = str(value), kind.parameter_info
        if kind.annotation is int and digits.isascii() and digits.isdigit() and len(digits) < 99:
            inside = int(digits) >= (bounds.min or 0) and bounds.max is None
            return int(digits) if inside else _DOUBTFUL
        return _DOUBTFUL
