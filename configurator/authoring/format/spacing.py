"""Which words of a statement have a space before them."""

from __future__ import annotations

from configurator.language.syntax.tree import Node, Token

_CLINGS_LEFT = {"RPAR", "COMMA", "NEXT", "COLON", "DOT", "CIRCUMFLEX"}
_CLINGS_RIGHT = {"LPAR", "DOT", "CIRCUMFLEX"}


def gaps(statement: Node) -> list[str]:
    """For each word, the space or nothing that parts it from the word before."""
    words = statement.words[: statement.last + 1]
    spaced = [
        word.kind not in _CLINGS_LEFT and before.kind not in _CLINGS_RIGHT
        for before, word in zip([words[0], *words], words, strict=False)
    ]
    for node in statement.walk():
        if node.kind == "call":
            spaced[node.first + 1] = False
        elif node.kind == "let" and node.find("parameter"):
            spaced[node.first + 2] = False
        elif node.kind == "signed":
            spaced[node.first + 1] = False
        elif node.kind == "power" and words[base := node.parts[0].last].kind == "UNIT":
            spaced[base + 1] = spaced[base + 2] = True  # `2 m^2` would be another unit
        elif node.kind in ("quantity", "signed_quantity"):
            # An option's spelling is its key: `8mm` and `8 mm` print different part numbers.
            for index in range(node.first + 1, node.last + 1):
                spaced[index] = words[index].spelling.startswith(" ")
    return [" " * wanted for wanted in spaced]


def written(word: Token) -> str:
    """A word as its author spelt it, with one space inside a phrase such as `one of`."""
    text = word.line.text[word.start : word.end]
    is_phrase = word.kind not in ("STRING", "TYPED", "MEMBER", "UNIT") and " " in word.value
    return " ".join(text.split()) if is_phrase else text
