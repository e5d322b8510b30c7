"""Texts that stand in for a value that nobody knows."""

from configurator.catalog.cells.texts import is_error

# `NA` and `none` are left out: they are as often a region and an option.
_PLACEHOLDERS = {
    *("tbd", "tba", "tbc", "t.b.d.", "t.b.a.", "t.b.c.", "todo", "unknown", "not known"),
    *("n/a", "n.a.", "n.a", "nan", "null", "k.a.", "no data", "not available", "not specified"),
    *("on request", "upon request", "consult factory", "to be determined", "to be confirmed"),
}
_LONGEST = max(map(len, _PLACEHOLDERS)) + 2


def is_placeholder(text: str) -> bool:
    """Whether a text is `TBD`, `?`, a spreadsheet's error or their like."""
    if not text or len(text) > _LONGEST or text[0].isdigit():
        return False
    word = text.strip("()[]<> ").casefold()
    return word in _PLACEHOLDERS or set(word) == {"?"} or is_error(text)
