"""What a quantity measures, as powers of the base dimensions."""

from __future__ import annotations

from fractions import Fraction
from functools import cache

from configurator.support.records import dataclass

BASE_SYMBOLS = {
    "mass": "kg",
    "length": "m",
    "time": "s",
    "current": "A",
    "temperature": "K",
    "substance": "Nm3",
    "luminosity": "cd",
    "solid_angle": "sr",
}


@dataclass(frozen=True)
class Dimension:
    """Powers of the base dimensions and of each currency. The radian is 1."""

    powers: tuple[tuple[str, Fraction | int], ...] = ()

    @classmethod
    def of(cls, **powers: Fraction | int) -> Dimension:
        return cls(tuple(sorted((base, power) for base, power in powers.items() if power)))

    def __mul__(self, other: Dimension) -> Dimension:
        powers = dict(self.powers)
        for base, power in other.powers:
            powers[base] = powers.get(base, 0) + power
        return Dimension.of(**powers)

    def __truediv__(self, other: Dimension) -> Dimension:
        return self * other**-1

    def __pow__(self, exponent: Fraction | int) -> Dimension:
        return Dimension.of(**{base: power * exponent for base, power in self.powers})

    @property
    def name(self) -> str:
        """The dimension in plain words."""
        if self in named_dimensions():
            return named_dimensions()[self][0]
        if len(self.powers) == 1 and self.powers[0][1] == 1:
            return f"money in {self.powers[0][0]}"
        above = [base + exponent_text(power) for base, power in self.powers if power > 0]
        below = [base + exponent_text(-power) for base, power in self.powers if power < 0]
        return " / ".join([" × ".join(above) or "1", *below])


DIMENSIONLESS = Dimension()


def exponent_text(power: Fraction | int) -> str:
    """A power as it follows a unit's symbol."""
    if power == 1:
        return ""
    return f"^{power}" if power.denominator == 1 else f"^({power})"


# Name, SI unit, and the powers of the bases in the order of BASE_SYMBOLS; the rest are 0.
_NAMED = (
    ("a plain number", "", 0, 0, 0, 0, 0),
    ("mass", "kg", 1, 0, 0, 0, 0),
    ("length", "m", 0, 1, 0, 0, 0),
    ("time", "s", 0, 0, 1, 0, 0),
    ("current", "A", 0, 0, 0, 1, 0),
    ("temperature", "K", 0, 0, 0, 0, 1),
    ("area", "m^2", 0, 2, 0, 0, 0),
    ("volume", "m^3", 0, 3, 0, 0, 0),
    ("rotational speed or rate", "1/s", 0, 0, -1, 0, 0),
    ("angular acceleration", "rad/s^2", 0, 0, -2, 0, 0),
    ("linear speed", "m/s", 0, 1, -1, 0, 0),
    ("acceleration", "m/s^2", 0, 1, -2, 0, 0),
    ("force", "N", 1, 1, -2, 0, 0),
    ("force per length", "N/m", 1, 0, -2, 0, 0),
    ("torque or energy", "N.m", 1, 2, -2, 0, 0),
    ("power", "W", 1, 2, -3, 0, 0),
    ("power per area", "W/m^2", 1, 0, -3, 0, 0),
    ("pressure", "Pa", 1, -1, -2, 0, 0),
    ("inertia", "kg.m^2", 1, 2, 0, 0, 0),
    ("density", "kg/m^3", 1, -3, 0, 0, 0),
    ("mass per length", "kg/m", 1, -1, 0, 0, 0),
    ("mass per area", "kg/m^2", 1, -2, 0, 0, 0),
    ("flow", "m^3/s", 0, 3, -1, 0, 0),
    ("mass flow", "kg/s", 1, 0, -1, 0, 0),
    ("voltage", "V", 1, 2, -3, -1, 0),
    ("resistance", "ohm", 1, 2, -3, -2, 0),
    ("inductance", "H", 1, 2, -2, -2, 0),
    ("capacitance", "farad", -1, -2, 4, 2, 0),
    ("charge", "A.s", 0, 0, 1, 1, 0),
    ("torque per current", "N.m/A", 1, 2, -2, -1, 0),
    ("thermal resistance", "K/W", -1, -2, 3, 0, 1),
    ("power per degree", "W/K", 1, 2, -3, 0, -1),
    ("energy per degree", "J/K", 1, 2, -2, 0, -1),
    ("conductance", "siemens", -1, -2, 3, 2, 0),
    ("conductivity", "siemens/m", -1, -3, 3, 2, 0),
    ("magnetic flux density", "tesla", 1, 0, -2, -1, 0),
    ("amount of gas", "Nm3", 0, 0, 0, 0, 0, 1),
    ("flow of gas", "Nm3/s", 0, 0, -1, 0, 0, 1),
    ("luminous intensity", "cd", 0, 0, 0, 0, 0, 0, 1),
    ("solid angle", "sr", 0, 0, 0, 0, 0, 0, 0, 1),
    ("luminous flux", "lm", 0, 0, 0, 0, 0, 0, 1, 1),
    ("illuminance", "lx", 0, -2, 0, 0, 0, 0, 1, 1),
)


@cache
def named_dimensions() -> dict[Dimension, tuple[str, str]]:
    """The dimensions that have a name of their own, each with that name and its SI unit."""
    return {
        Dimension.of(**dict(zip(BASE_SYMBOLS, powers, strict=False))): (name, symbol)
        for name, symbol, *powers in _NAMED
    }
