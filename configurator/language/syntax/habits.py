"""What authors write from habit, in a spreadsheet's words or another language's, and the cure."""

from __future__ import annotations

from configurator.language.syntax.tree import Token

_MEMBERS = 'Write it like `sum(cards.points when cards.kind == "input")`.'
_HAS = 'Write it like `extras has "heater"`.'
_AFTER_A_VALUE = {
    "between": "Write `low <= x <= high`. In a `lookup`, write `column: between x`.",
    "contains": _HAS,
    "includes": _HAS,
}
ROW_INPUT = "Write it like `input fluid from fluids`."
_ITEM_ORDER = "After its label, an `item` takes `quantity`, `at` and `when`, in that order."


def phrase_begun(words: list[Token]) -> str:
    """The form of a statement that its first words aim at, where no keyword has yet shown it."""
    keyword, rest = words[0].value, [word for word in words[2:] if word.kind != "STRING"]
    values = {word.value for word in rest}
    if keyword == "choose" and "up" in values:
        return "up to"
    if keyword == "choose" and "one of" not in values and "key" not in values:
        return "step" if "between" in values or any(w.kind == "NUMBER" for w in rest) else ""
    if keyword == "input" and "list" in values:
        return "list of"
    return (
        "function"
        if keyword == "let" and rest and rest[0].value == "(" and "=" not in values
        else ""
    )


def habit(words: list[Token], expected: set[str], inside: bool) -> tuple[str, str] | None:
    """The message and the help for the last word. `inside` is whether a bracket is open."""
    keyword, found = words[0].value, words[-1]
    word = "" if found.kind == "STRING" else found.value
    after_a_value = "COMPARE" in expected
    if word in ("where", "if") and ("when" in expected or (after_a_value and inside)):
        return f"`{word}` has no meaning here.", "Write `when`."
    if keyword == "input" and [each.value for each in words[2:4]] == [":", "from"]:
        return "An input that names a row has no `:`.", ROW_INPUT
    totalled = any(each.value in ("sum", "count", "any", "all") for each in words[1:])
    if word == "when" and words[-2].value == ")" and totalled and not inside:
        return "A total's `when` goes inside its brackets.", _MEMBERS
    if not after_a_value:
        return None
    if word in _AFTER_A_VALUE:
        return f"`{word}` does not compare.", _AFTER_A_VALUE[word]
    if keyword == "item" and word in ("quantity", "at") and not inside:
        return f"`{word}` comes too late here.", _ITEM_ORDER
    late = found.kind == "STRING" or word in ("optional", "fixed", "from", "above")
    if keyword == "input" and late:
        return "An input's `when` comes last.", "Put its label and its other modifiers before it."
    return None
