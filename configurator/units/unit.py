"""A unit: its spelling, what it measures, and how it converts to SI."""

from __future__ import annotations

from dataclasses import field
from typing import TYPE_CHECKING, TypeVar

from configurator.diagnostics.errors import ConfiguratorError, Diagnostic
from configurator.support.records import dataclass
from configurator.units.dimension import DIMENSIONLESS, Dimension

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Amount = TypeVar("Amount", float, "NDArray[np.float64]")

# Units of one size whose values never stand for each other. A variety's index is its code.
VARIETIES = ("", "AC", "DC", "gauge", "absolute")


@dataclass(frozen=True)
class Unit:
    """A unit: its symbol, what it measures, and its size in SI."""

    symbol: str
    dimension: Dimension
    factor: float = 1.0
    offset: float = 0.0
    # °F and °C. The kelvin starts at zero, so it serves for points and differences alike,
    # may be multiplied, and is not marked.
    point: bool = False
    # The power of angle, which the dimension leaves out. It tells rpm from Hz, and deg from %.
    angle: float = 0
    variety: str = field(default="", repr=False)  # one of VARIETIES; a compound has none

    def __hash__(self) -> int:
        return hash(self.symbol)

    def to_si(self, x: Amount) -> Amount:
        """An amount of this unit, in SI."""
        return x * self.factor + self.offset

    def from_si(self, x: Amount) -> Amount:
        """An amount in SI, in this unit."""
        return (x - self.offset) / self.factor


PLAIN = Unit("", DIMENSIONLESS)


class UnitError(ConfiguratorError):
    """A number or a unit cannot be read. The caller knows where it stands."""

    def __init__(self, message: str, help: str = "", code: str = "bad-value") -> None:
        super().__init__([Diagnostic(code, message, help)])
        self.args = (message, help, code)
        self.message, self.help, self.code = message, help, code


def quoted(text: str) -> str:
    """A user's text for a message: on one line, and cut short."""
    shown = " ".join(text[:200].split())
    return f"`{shown[:57]}…`" if len(shown) > 60 else f"`{shown}`"
