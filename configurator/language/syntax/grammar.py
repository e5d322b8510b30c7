"""Lark's parser for grammar/rules.lark, whose tables are worked out once and then kept."""

from __future__ import annotations

import hashlib
import os
import threading
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

import lark

from configurator.support.resources import GRAMMAR

# Beside the bytecode, where only those who may change the code can write.
_KEPT_IN = Path(__file__).parent / "__pycache__"


class _FedByHand(lark.lexer.Lexer):
    """Lark needs a lexer, but the tokens come from ours."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, *state: object) -> Iterator[lark.Token]:
        return iter(())


@cache
def grammar() -> tuple[lark.Lark, dict[str, str]]:
    """The parser, which holds no state between statements, and its name for each keyword."""
    parser = kept_parser((GRAMMAR / "rules.lark").read_text(encoding="utf-8"), _KEPT_IN)
    return parser, {terminal.pattern.value: terminal.name for terminal in parser.terminals}


def kept_parser(text: str, folder: Path) -> lark.Lark:
    """The grammar's parser, from the tables kept in a folder if they are there."""
    version = hashlib.sha256(f"{lark.__version__} {text}".encode()).hexdigest()[:16]
    path = folder / f"rules.{version}.tables"
    with suppress(Exception), path.open("rb") as file:  # a damaged pickle may raise anything
        return lark.Lark.load(file)
    parser = lark.Lark(
        text, parser="lalr", lexer=_FedByHand, keep_all_tokens=True, maybe_placeholders=False
    )
    # Written whole and then renamed, since several workers may start at once.
    draft = path.with_suffix(f".{os.getpid()}-{threading.get_ident()}")
    with suppress(OSError):  # a read-only installation works the tables out each time
        folder.mkdir(exist_ok=True)
        with draft.open("wb") as output:
            parser.save(output)
        draft.replace(path)
    return parser
