"""The page's colours, from the one that a maker gives."""

from __future__ import annotations

Colour = tuple[float, ...]

_BLACK, _WHITE = (0.0, 0.0, 0.0), (1.0, 1.0, 1.0)
_LEAST_CONTRAST = 5.5  # against white; WCAG asks for 4.5, which this keeps on the page's tints too


def palette(colour: str) -> dict[str, str]:
    """`accent` is the colour itself. `brand` is it too, darkened until text in it can be read."""
    own = tuple(int(colour[n : n + 2], 16) / 255 for n in (1, 3, 5))
    shades = (_mixed(own, _BLACK, step / 50) for step in range(51))
    brand = next(shade for shade in shades if 1.05 / (_luminance(shade) + 0.05) >= _LEAST_CONTRAST)
    colours = {
        "accent": own,
        "brand": brand,
        "brand-dark": _mixed(brand, _BLACK, 0.45),
        "brand-tint": _mixed(own, _WHITE, 0.93),
    }
    return {name: "#" + bytes(round(255 * c) for c in each).hex() for name, each in colours.items()}


def _mixed(one: Colour, other: Colour, share: float) -> Colour:
    return tuple(a + (b - a) * share for a, b in zip(one, other, strict=True))


def _luminance(colour: Colour) -> float:
    """Relative luminance, as WCAG 2 defines it."""
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
