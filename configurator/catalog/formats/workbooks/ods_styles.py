"""The styles of an ODS workbook, with each number style turned into the format that Excel has."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from configurator.catalog.formats.workbooks.archive import Attributes
from configurator.catalog.formats.workbooks.book import Style
from configurator.catalog.formats.workbooks.formats import Format, format_of
from configurator.catalog.formats.workbooks.runs import Font

_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style", "text-style")
_CONDITION = re.compile(r"value\(\) *([<>!=]+) *(\S+)")
_BY_SIGN = (["[>=0]"], ["[>0]", "[<0]"], ["[>0]", "[<0]", "[=0]"])  # what sections imply anyway
_LINE = ("style", "type")  # LibreOffice writes only the second for a part of a cell
_MOST_PARENTS = 50
_MOST_DIGITS = 30
_PLACES = 15  # the whole digits that a text may stand between


@dataclass
class _NumberStyle:
    percent: bool = False
    signs: list[str] = field(default_factory=list)  # one for each digit, so texts can go between
    ones: int = 0  # where the whole digits end
    maps: list[tuple[str, str]] = field(default_factory=list)  # a test, and the style it leads to


class Styles:
    """Is given the elements of `styles.xml`, and those of `content.xml` before its sheets."""

    def __init__(self) -> None:
        self._styles: dict[tuple[str, str], Attributes] = {}  # by family and name
        self._numbers: dict[str, _NumberStyle] = {}
        self._style: Attributes = {}
        self._number: _NumberStyle | None = None
        self._position = 0
        self._pieces: list[str] = []
        self._cells: dict[str, Style] = {}

    def start(self, name: str, given: Attributes) -> None:
        """Take the start of an element."""
        self._pieces.clear()
        if name == "style":
            self._style = self._styles[given.get("family", ""), given.get("name", "")] = given
        elif name in ("text-properties", "table-properties"):
            self._style.update(given)
        elif name in _NUMBER_STYLES:
            self._number = _NumberStyle(name == "percentage-style")
            self._numbers[given.get("name", "")] = self._number
        elif name == "embedded-text":
            self._position = _digits(given, "position")
        elif self._number:
            _add(self._number, name, given)

    def text(self, text: str) -> None:
        """Take an element's text."""
        self._pieces.append(text)

    def end(self, name: str) -> None:
        """Take the end of an element."""
        number = self._number
        if name == "style" or name in _NUMBER_STYLES:
            self._style, self._number = {}, None
        elif number and name in ("text", "currency-symbol"):
            text = _literal("".join(self._pieces))
            number.signs.append(text.replace("%", '"%"') if number.percent else text)
        elif number and name == "embedded-text":
            digits = (index for index in range(number.ones) if number.signs[index][-1] in "0#")
            places = list(digits)
            if 0 < self._position <= len(places):
                index = places[-self._position]
                number.signs[index] = _literal("".join(self._pieces)) + number.signs[index]
            elif not self._position:
                number.signs.insert(number.ones, _literal("".join(self._pieces)))

    def is_hidden(self, sheet_style: str) -> bool:
        """Whether a sheet of this style is hidden."""
        return self._inherited("table", sheet_style, "display") == "false"

    def cell(self, name: str) -> Style:
        """The cell style of this name."""
        if name not in self._cells:
            format = self._format(self._inherited("table-cell", name, "data-style-name"))
            self._cells[name] = Style(format, self.font("table-cell", name, Font()))
        return self._cells[name]

    def font(self, family: str, name: str, around: Font) -> Font:
        """The font of a style, which is that `around` it in all that the style leaves unsaid."""
        line = {self._inherited(family, name, f"text-line-through-{part}") for part in _LINE} - {""}
        position = self._inherited(family, name, "text-position").partition(" ")[0]
        level = not position.strip("+-0.%")
        rise = 0 if level else -1 if position.startswith(("sub", "-")) else 1
        struck = "none" not in line if line else around.struck
        return Font(struck, rise if position else around.rise)

    def _inherited(self, family: str, name: str, attribute: str) -> str:
        for _ in range(_MOST_PARENTS):
            style = self._styles.get((family, name))
            if style is None or attribute in style:
                return style[attribute] if style else ""
            name = style.get("parent-style-name", "")
        return ""

    def _format(self, name: str) -> Format:
        style = self._numbers.get(name)
        if style is None:
            return Format()
        maps = [(test, self._numbers[to]) for test, to in style.maps if to in self._numbers]
        implied = [test for test, _ in maps] in _BY_SIGN
        sections = [("" if implied else test) + "".join(other.signs) for test, other in maps]
        code = ";".join([*sections, "".join(style.signs)])
        if not re.search(r'[",]', code):
            return Format()
        format = format_of(code, padded=False)
        return Format(format.number, format.hides_scale)  # a text is stored as it is shown


def _add(style: _NumberStyle, name: str, given: Attributes) -> None:
    if name == "number":
        zeros = _digits(given, "min-integer-digits")
        style.signs += ("0" * zeros).rjust(_PLACES, "#")
        style.ones = len(style.signs)
        least = "min-decimal-places" if "min-decimal-places" in given else "decimal-places"
        if decimals := _digits(given, least):
            style.signs.append("." + "0" * decimals)
        factor = _digits(given, "display-factor", 10**15)  # LibreOffice heeds only thousands
        style.signs += "," * sum(factor >= 1000**power for power in range(1, 6))
    elif name in ("fraction", "scientific-number", "text-content"):
        style.signs.append({"fraction": "# ?/?", "text-content": "@"}.get(name, "0E+0"))
    elif name == "map" and (test := _CONDITION.fullmatch(given.get("condition", ""))):
        sign = {"!=": "<>", "==": "="}.get(test[1], test[1])
        style.maps.append((f"[{sign}{test[2]}]", given.get("apply-style-name", "")))


def _digits(given: Attributes, name: str, most: int = _MOST_DIGITS) -> int:
    try:
        return max(int(min(float(given.get(name, 0)), most)), 0)
    except (ValueError, OverflowError):
        return 0


def _literal(text: str) -> str:
    return '"' + text.replace('"', '"\\""') + '"'
