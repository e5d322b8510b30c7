"""Reads the electronics trade's values, whose prefix stands for the decimal mark: `4k7`."""

from __future__ import annotations

from configurator.support.lazy import pattern
from configurator.units.unit import Unit

_MARKED = pattern(r"([0-9]{0,4})([pnuµμmkKMGRVA])([0-9]{0,3}) ?(\w{0,4})")
_POWERS = {"p": -12, "n": -9, "u": -6, "µ": -6, "μ": -6, "m": -3, "k": 3, "K": 3, "M": 6, "G": 9}
# For each kind of quantity: the marks that it takes, and the symbols that may follow, folded.
_KINDS = {
    "resistance": ("mRkKMG", ("ω", "ohm", "ohms")),
    "capacitance": ("pnuµμm", ("f",)),
    "inductance": ("pnuµμm", ("h",)),
    "voltage": ("mVkK", ("v",)),
    "current": ("uµμmAkK", ("a",)),
    "power": ("mkK", ("w",)),
    "rotational speed or rate": ("kKMG", ("hz",)),
}


def read_marked(text: str, unit: Unit) -> float | None:
    """In SI, `4k7`, `2n2`, `100n`, `R47` or `3V3` where `unit` is expected; None for other text."""
    found = _MARKED.fullmatch(text.strip())
    if not found or unit.angle:
        return None
    whole, mark, decimals, symbol = found.groups()
    marks, symbols = _KINDS.get(unit.dimension.name, ("", ()))
    if mark not in marks or symbol.casefold() not in ("", *symbols):
        return None
    if not (whole or (mark == "R" and decimals)):
        return None  # `M5` is a thread
    if not decimals and (symbol or (mark in "kK" and unit.factor != 1 and "R" not in marks)):
        return None  # `5 kV` is an ordinary value, and `5k` under `kW` may be 5 or 5000 of them
    return float(f"{whole or 0}.{decimals or 0}e{_POWERS.get(mark, 0)}")
