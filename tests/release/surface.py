"""The names that a program can use: flags of the commands, and Python names and parameters."""

import contextlib
import inspect
import pickle
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

import configurator
from tests.release.asking import run

_KINDS = {"POSITIONAL_OR_KEYWORD": "", "KEYWORD_ONLY": "*"}


def commands():
    listed = run(["--help"])[1].decode().partition("Commands:")[2]
    return ["", *re.findall(r"(?m)^  (\w+)", listed)]


def flags(command):
    """From `--help`: each flag, whether it takes a value, and each word that it takes."""
    text = run([*command.split(), "--help"])[1].decode()
    found = dict.fromkeys(re.findall(r"CONFIGURATOR_\w+", text), "variable")
    for names, value in re.findall(r"(?m)^  (-[\w-]+(?:, -[\w-]+)*)( \S+)?", text):
        for name in names.split(", "):
            found[name] = "takes a value" if value else "switch"
            if "|" in value:
                found |= {f"{name} {word}": "choice" for word in re.findall(r"\w+", value)}
    return found


def _raised(call, *arguments, **named):
    try:
        call(*arguments, **named)
    except configurator.ConfiguratorError as error:
        return error


def session(definitions, folder):
    """The variables of a program that runs in `folder`."""
    names = {"configurator": configurator, "pickle": pickle, "Path": Path, "raised": _raised}
    with contextlib.chdir(folder):
        for name, expression in definitions.items():
            names[name] = eval(expression, names)
    return names


def _is_ours(value):
    return type(value).__module__.partition(".")[0] == "configurator"


def _parameters(function):
    return [
        _KINDS.get(each.kind.name, f"{each.kind.name} ")
        + each.name
        + ("" if each.default is each.empty else f"={each.default!r}")
        for each in inspect.signature(function).parameters.values()
    ]


def describe(value):
    """What a program may rely on in a value, as JSON."""
    if value is None or isinstance(value, str | int | float):
        return value
    if inspect.isroutine(value) or inspect.isclass(value):
        return {"parameters": _parameters(value)}
    ours = [getattr(configurator, name) for name in configurator.__all__]
    kinds = [*filter(inspect.isclass, ours), Sequence, Mapping, tuple, list, dict, Exception]
    return {"is": {kind.__name__: True for kind in kinds if isinstance(value, kind)}}


def reachable(starts, names):
    """The expressions, and one for each public attribute of each class that they lead to."""
    queue, seen = list(starts), set()
    for expression in queue:
        value = eval(expression, names)
        if _is_ours(value) and type(value) not in seen:
            seen.add(type(value))
            public = (name for name in dir(value) if not name.startswith("_"))
            queue += [f"{expression}.{name}" for name in public if name not in dir(Exception)]
        if isinstance(value, Mapping) and value:
            queue.append(f"{expression}[{next(iter(value))!r}]")
        elif isinstance(value, Sequence) and not isinstance(value, str) and value:
            queue.append(f"{expression}[0]")
    return list(dict.fromkeys(queue))
