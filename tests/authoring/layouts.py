"""Rule files for `fmt`: statements drawn from the grammar itself, and any file in disarray."""

import re
from collections import defaultdict
from functools import cache
from random import Random

from configurator.diagnostics.errors import LoadError
from configurator.language.problems import Problems
from configurator.language.syntax.grammar import grammar
from configurator.language.syntax.layout import split_statements
from configurator.language.syntax.parser import parse_statement

# Many of the names are keywords elsewhere.
NAMES = ["x", "größe", "a_name_that_takes_up_much_of_a_line", "price", "item", "between", "low"]
NAMES += ["key", "any", "step", "rule", "valid", "torque_needed", "rated_torque", "hub"]
SAMPLES = {
    "NAME": NAMES,
    "COLUMN": ["torque", "50hz", "not"],
    "ID": ["jaw-coupling.2"],
    "MEMBER": ["AI-4", "big card"],
    "NEXT": [","],
    "STRING": ['"a  b"', '"no. #2, \\"or\\" {x+1}"', "“curly”", f'"{"long " * 19}"', '"😀"'],
    "NUMBER": ["1", "500", "2.5", ".5", "2e-3", "5/8", "1 1/8", "1⅛"],
    "UNIT": ["mm", "%", "°C", "kg.m^2", "ft lbs", "1/min", "W/(m.K)"],
    "TYPED": ["5  hp", "1,250.5 rpm", "6205#2", "1 s | 2 m; 3 s | 4 m"],
    "COMPARE": ["==", "<", "≥", "!="],
    "SIGN": ["+", "-", "−"],
    "TIMES": ["*", "/", "×"],
}
NESTING = {"expression", "implication", "disjunction", "conjunction", "negation", "comparison"}
NESTING |= {"sum", "term", "signed", "power"}
GAPS = [" "] * 12 + [""] * 4 + ["   ", "\t", "\u00a0", "\n ", "\n\t\t", "\n\n\n  "]
GAPS += [" #<>\n  ", "\n#<>  \n ", '\n      # <> "\n\n ']
ENDS = ["\n"] * 3 + [
    "  \n",
    "\n\n\n\n",
    " # <>\n",
    "      # <>\n",
    "\t# <>\n",
    "\n  # <>\n",
    "\n\n   # <>\n# <>\n",
    "\v",
]


@cache
def productions():
    found = defaultdict(list)
    for rule in grammar()[0].rules:
        if [symbol.name for symbol in rule.expansion] != ["field"]:  # no statement
            found[rule.origin.name].append(rule.expansion)
    return found


def drawn_words(dice, symbol="start", depth=0):
    """A random derivation. In an expression it mostly takes the shortest way, so that it ends."""
    ways = productions()[symbol]
    shortest = min(ways, key=lambda way: (any(s.name == symbol for s in way), len(way)))
    keywords = {name: word for word, name in grammar()[1].items()}
    freedom = 0 if depth > 24 else 0.25 if symbol in NESTING else 1
    for part in dice.choice(ways) if dice.random() < freedom else shortest:
        if not part.is_term:
            yield from drawn_words(dice, part.name, depth + 1)
        else:
            yield dice.choice(SAMPLES.get(part.name) or [keywords[part.name]])


def statements(text):
    problems = Problems()
    found = [parse_statement(lines) for lines in split_statements("a.rules", text, problems)]
    problems.raise_any()
    return found


def said(text):
    """Each statement's words, or None if one does not parse."""
    try:
        return [[(word.kind, word.value) for word in each.words] for each in statements(text)]
    except LoadError:
        return None


def scattered(dice, words, gaps):
    """The words with any gaps between them that leave them the words that they were."""
    spaces = list(gaps)

    def joined():
        return "".join(space + word for space, word in zip(spaces, words, strict=True))

    meant = said(joined())
    for at in dice.sample(range(1, len(words)), min(len(words) - 1, dice.choice([0, 3, 10]))):
        was, spaces[at] = spaces[at], dice.choice(GAPS)
        if said(joined()) != meant:
            spaces[at] = was
    return joined()


def numbered(dice, texts):
    """One file of the statements, in which each comment is `<N>`."""
    text, numbers = "".join(each + dice.choice(ENDS) for each in texts), iter(range(10**6))
    return re.sub("<>", lambda _: f"<{next(numbers)}>", text)


@cache
def drawn_file(seed):
    """Statements of any kind, and more of the two that have the most words of their own."""
    dice, texts = Random(seed), []
    for symbol in ["start"] * 6 + ["input", "example"] * 2:
        words = list(drawn_words(dice, symbol))
        if len(words) < 100 and said(" ".join(words)):
            texts.append(scattered(dice, words, ["", *" " * (len(words) - 1)]))
    return numbered(dice, texts)


def disarrayed(dice, text):
    """A file's statements on lines of any length."""
    texts = []
    for statement in statements(text):
        words = statement.words[:-1]
        spelt = [word.line.text[word.start : word.end] for word in words]
        gaps = ["", *(" " * word.spelling.startswith(" ") for word in words[1:])]
        texts.append(scattered(dice, spelt, gaps))
    return numbered(dice, texts)
