"""Small edits of a product's files, made as a person would make them: in the text."""

import re

# Any word of a group may be typed in place of another.
_WORDS = (
    "< <= > >= == !=",
    "and or implies",
    "min max",
    "round floor ceil",
    "least most",
    "from above to below",
    "+ -",
    "rule offer",
    "low high",
    "steel brass nylon Steel TBD *",
    "yes no x",
    "B1 B2 B3 L1 L2",
    "body.a lid.a a maybe_a",
    "body.b lid.b b maybe_b",
    "medium maybe_medium body.material lid.material",
    "wet maybe_wet body.sealed lid.sealed",
    "mm in m ft mm/rev",
    "kg g lb t",
    "N kN lbf kgf",
    "N.m lbf.in Ncm J",
    "bar kPa psi",
    "s ms h",
    "V mV kV",
    "deg rad rev arcmin",
    "rpm rps rad/s Hz",
    "°C °F K delta_degC delta_degF",
    "% ppm number",
    "text number integer boolean",
    "point comma",
    "month/day day/month",
)
_GROUPS = [group.split() for group in _WORDS]
_WORD = re.compile(r"[<>=!]=?|\d+(?:\.\d+)?(?![\w.])|[\w°][\w./]*|[*%+]|(?<= )-(?= )")
_SETTINGS = (
    *("unknown: [steel]", "unknown: ['0']", "last_row: 3", "header_row: 2", "skip_rows: [2]"),
    *("decimal: comma", "key: material", "key: [code, material]", "repeated_keys: number"),
    *("encoding: cp1251", "delimiter: semicolon", "columns: {material: text}"),
)


def _retyped(word, dice):
    if word[0].isdigit():
        return dice.choice([f"{word}0", f"0{word}", f"{word}1", "0", "", "-", f"-{word}"])
    return dice.choice([other for group in _GROUPS if word in group for other in group] + [""])


def _word_edit(text, dice):
    known = {word for group in _GROUPS for word in group}
    words = [word for word in _WORD.finditer(text) if word[0] in known or word[0][0].isdigit()]
    word = dice.choice(words)
    return text[: word.start()] + _retyped(word[0], dice) + text[word.end() :]


def _line_edit(text, dice):
    lines = text.splitlines(keepends=True)
    line = lines.pop(dice.randrange(len(lines)))
    for _ in range(dice.choice([0, 1, 2])):  # deleted, moved or doubled
        lines.insert(dice.randrange(len(lines) + 1), line)
    return "".join(lines)


def _setting_edit(text, dice):
    places = [found.end() for found in re.finditer(r"(?m)^  \w+:\n", text)]
    place = dice.choice(places)
    return f"{text[:place]}    {dice.choice(_SETTINGS)}\n{text[place:]}"


def edited(files, dice):
    """The name of one file and its new text, which may well not load."""
    name = dice.choice([*files, "p.rules"])
    edits = [_word_edit] * 4 + [_line_edit] + [_setting_edit] * 4 * name.endswith(".yaml")
    return name, dice.choice(edits)(files[name], dice)
