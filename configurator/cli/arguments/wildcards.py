"""Expands `*.rules`, which the shells of Windows leave to the program."""

from __future__ import annotations

import glob
import os

SHELL_EXPANDS = os.name != "nt"
_ONLY_FILES = ("check", "fmt", "test")  # the commands whose every argument is a rule file


def expanded(arguments: list[str]) -> list[str]:
    """Each pattern for rule files as the files that match. One that matches none stays as typed."""
    if SHELL_EXPANDS:
        return arguments
    only_files = bool(arguments) and arguments[0] in _ONLY_FILES
    return [found for word in arguments for found in _matches(word, only_files) or [word]]


def _matches(word: str, only_files: bool) -> list[str]:
    names_files = only_files or word.lower().endswith(".rules")
    if not names_files or word.startswith("-") or not set(word) & set("*?"):
        return []
    return sorted(glob.glob(word.replace("[", "[[]")))  # on Windows a bracket is only a bracket
