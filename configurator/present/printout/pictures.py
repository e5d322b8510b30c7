"""Margin bars and rating plots, as SVG that needs no style sheet, and the pictures of the looks."""

from __future__ import annotations

import math
from base64 import b64encode
from collections.abc import Iterator, Sequence
from itertools import groupby
from xml.etree.ElementTree import Element

from configurator.explain.records import Curve, Quantity, Reason
from configurator.language.looks.addresses import media_type
from configurator.present.blocks import Address
from configurator.present.printout.markup import serialise, tag
from configurator.units import format_number

_COLOURS = {"passed": "#17734a", "failed": "#b3261e", "unknown": "#8f5b00", "skipped": "#5b6875"}
_INK, _MUTED, _GRID, _CURVE = "#16222e", "#5b6875", "#e1e6eb", "#14508c"
_WIDTH, _HEIGHT = 440, 260
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 420, 48, 216
_LARGEST_PICTURE = 1_000_000  # bytes
_HALO = {"stroke": "#fff", "stroke_width": "4", "paint_order": "stroke"}  # where a line crosses
_FARTHEST = 1e300  # an axis that reached further could not be divided into steps


def embedded(picture: Address | None) -> Element | None:
    """A picture that is a file, carried in the printout. As an image, no script in it runs."""
    if picture is None or picture.file is None:
        return None
    try:
        with picture.file.open("rb") as file:
            data = file.read(_LARGEST_PICTURE + 1)
    except OSError:
        return None
    if len(data) > _LARGEST_PICTURE:
        return None
    source = f"data:{media_type(picture.text)};base64,{b64encode(data).decode()}"
    return tag("img", src=source, alt="")


def band(colour: str) -> Element:
    """A stripe in the maker's colour. It is no style, since the page allows only ours."""
    return tag("svg.band", tag("rect", width="100%", height="100%", fill=colour or _CURVE))


def margin_bar(share: float, outcome: str) -> Element:
    """Right of the line is to spare, left of it is short. Each half is 100%."""
    length = max(abs(share) * 40, 1.5)
    start = 40 - length if outcome == "failed" else 40
    return tag(
        "svg.bar",
        tag("rect", y=2, width=80, height=8, fill=_GRID),
        tag("rect", x=start, y=2, width=length, height=8, fill=_COLOURS[outcome]),
        tag("path", d="M40 0V12", stroke=_INK),
        viewBox="0 0 80 12",
        aria_hidden="true",
    )


class _Axis:
    """Round ticks that cover some numbers, and zero too unless that would flatten them."""

    def __init__(self, numbers: Sequence[float | None], start: float, end: float) -> None:
        known = [n for n in numbers if n is not None and abs(n) < _FARTHEST] or [0.0]
        low, high = min(known), max(known)
        if 0 < low < 0.6 * high:
            low = 0
        if high - low <= max(abs(high) * 1e-6, 1 / _FARTHEST):
            low, high = low - (abs(low) / 2 or 1), high + (abs(high) / 2 or 1)
        power = 10.0 ** math.floor(math.log10((high - low) / 6))
        step = next(m * power for m in (1, 2, 5, 10, 20) if (high - low) / (m * power) <= 6.001)
        first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
        self.ticks = [n * step for n in range(first, last + 1)]
        self._start, self._end = start, end

    def __call__(self, number: float) -> float:
        share = (number - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self._start + min(max(share, 0), 1) * (self._end - self._start), 2)


def rating_plot(curve: Curve, checks: Sequence[Reason]) -> Element:
    """The curve with the duty point on it, in the colour of the rule's verdict."""
    outcome = next(check.outcome for check in checks if check.rule == curve.rule)
    colour = _COLOURS[outcome]
    x = _Axis([*(x for x, _ in curve.points), curve.x], _LEFT, _RIGHT)
    y = _Axis([*(y for _, y in curve.points), curve.required], _BOTTOM, _TOP)
    title, caption = _titled(curve.y_label, curve.y_unit), _caption(curve, outcome == "passed")
    return tag(
        "svg.plot",
        tag("title", f"{title}. {caption}"),
        _grid(x, y),
        _text(0, 13, title, "start", _INK, font_weight="600", font_size=13),
        _text(0, 31, caption, "start", colour),
        _text((_LEFT + _RIGHT) / 2, _HEIGHT - 7, _titled(curve.x_label, curve.x_unit), "middle"),
        _line(curve, x, y),
        _duty(curve, x, y, colour),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {_WIDTH} {_HEIGHT}",
        role="img",
        font_family="'Segoe UI', Helvetica, Arial, sans-serif",
        font_size=12,
    )


def plot_file(curve: Curve, checks: Sequence[Reason]) -> str:
    """The plot as an SVG file."""
    return serialise(rating_plot(curve, checks), "xml")


def _grid(x: _Axis, y: _Axis) -> Iterator[Element]:
    for tick in x.ticks:
        yield tag("path", d=f"M{x(tick)} {_TOP}V{_BOTTOM}", stroke=_GRID)
        yield _text(x(tick), _BOTTOM + 17, format_number(tick, 8), "middle")
    for tick in y.ticks:
        yield tag("path", d=f"M{_LEFT} {y(tick)}H{_RIGHT}", stroke=_GRID)
        yield _text(_LEFT - 7, y(tick) + 4, format_number(tick, 8), "end")


def _line(curve: Curve, x: _Axis, y: _Axis) -> Iterator[Element]:
    """An unknown rating leaves a gap: no line may suggest one."""
    for _, run in groupby(curve.points, lambda point: point[1] is None):
        spots = [(x(a), y(b)) for a, b in run if b is not None]
        if spots:
            points = " ".join(f"{a},{b}" for a, b in spots)
            yield tag("polyline", points=points, fill="none", stroke=_CURVE, stroke_width=2)
            yield from (tag("circle", cx=a, cy=b, r=2.5, fill=_CURVE) for a, b in spots)


def _duty(curve: Curve, x: _Axis, y: _Axis, colour: str) -> Iterator[Element]:
    if curve.x is None:
        return
    across, height = x(curve.x), curve.y if curve.required is None else curve.required
    yield tag("path", d=f"M{across} {_TOP}V{_BOTTOM}", stroke=colour, stroke_dasharray="3 3")
    if height is None:
        return
    up = y(height)
    yield tag("circle.duty", cx=across, cy=up, r=5, fill=colour, stroke="#fff", stroke_width=1.5)
    above = up > _BOTTOM - 18 or (curve.y is not None and height > curve.y)
    # The label goes to the side on which the curve moves away from it.
    ratings = [rating for _, rating in curve.points if rating is not None]
    rising = bool(ratings) and ratings[-1] > ratings[0]
    leftward = across > _RIGHT - 80 or (above == rising and across > _LEFT + 80)
    left, top = across + (-8 if leftward else 8), up + (-7 if above else 15)
    anchor = "end" if leftward else "start"
    yield _text(left, top, "Duty point", anchor, colour, font_weight="600", **_HALO)


def _caption(curve: Curve, passed: bool) -> str:
    if curve.x is None:
        return "The duty point is unknown"
    rating, needed = Quantity(curve.y, curve.y_unit), Quantity(curve.required, curve.y_unit)
    digits = next((d for d in range(3, 10) if f"{rating:{d}}" != f"{needed:{d}}"), 3)
    has = "no rating" if curve.y is None else f"{rating:{digits}}"
    under = curve.y is not None and curve.required is not None and curve.y < curve.required
    verb = "allows" if passed and under and has != f"{needed:{digits}}" else "needs"
    needs = "" if curve.required is None else f"; the duty {verb} {needed:{digits}}"
    return f"At {Quantity(curve.x, curve.x_unit):4}: {has}{needs}"


def _titled(label: str, unit: str) -> str:
    return label[:1].upper() + label[1:] + (f" ({unit})" if unit else "")


def _text(
    x: float, y: float, words: str, anchor: str, colour: str = _MUTED, **style: str | float
) -> Element:
    return tag("text", words, x=x, y=y, text_anchor=anchor, fill=colour, **style)
