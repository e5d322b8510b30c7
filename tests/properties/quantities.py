"""Kinds of quantity, with the size of each unit taken from its definition."""

import math
from dataclasses import dataclass, field

INCH, POUND = 0.0254, 0.45359237
LBF = POUND * 9.80665


@dataclass(frozen=True, eq=False)
class Kind:
    name: str
    units: dict[str, float]  # in the first one
    levels: tuple[float, ...]  # few, rising, and in the first unit, so that ties are common
    zeros: dict[str, float] = field(default_factory=dict)  # what a scale reads at 0 of the first
    difference: "Kind | None" = None  # for readings, which cannot be added or scaled

    def figure(self, amount, unit):
        return f"{round(amount / self.units[unit] + self.zeros.get(unit, 0), 20):.14g}"


RISE = Kind("rise", {"delta_degC": 1, "delta_degF": 5 / 9}, (0, 20, 40, 60))
RATIO = Kind("ratio", {"%": 1, "ppm": 1e-4}, (0, 50, 100, 200))
KINDS = (
    Kind("length", {"mm": 1, "in": 25.4, "m": 1000, "ft": 304.8}, (0, 3.175, 9.525, 12.7, 19.05)),
    Kind("mass", {"kg": 1, "g": 1e-3, "lb": POUND, "t": 1000}, (0.1, 0.2, 0.3, 0.6)),
    Kind("force", {"N": 1, "kN": 1000, "lbf": LBF, "kgf": 9.80665}, (-100, 0, 100, 200, 300)),
    Kind("torque", {"N.m": 1, "lbf.in": LBF * INCH, "Ncm": 0.01}, (1.1, 2.2, 3.3, 4.4)),
    Kind("pressure", {"bar": 1, "kPa": 0.01, "psi": LBF / INCH**2 / 1e5}, (0, 2, 4, 6)),
    Kind("time", {"s": 1, "ms": 1e-3, "min": 60, "h": 3600}, (0.7, 1.4, 2.1, 4.2)),
    Kind("voltage", {"V": 1, "mV": 1e-3, "kV": 1000}, (12, 24, 36, 48)),
    Kind("angle", {"deg": 1, "rad": 180 / math.pi, "rev": 360, "arcmin": 1 / 60}, (0, 30, 60, 90)),
    Kind("rotation", {"rpm": 1, "rps": 60, "rad/s": 30 / math.pi}, (500, 1000, 1500, 3000)),
    Kind(
        "temperature",
        {"°C": 1, "°F": 5 / 9, "K": 1},
        (-40, -20, 0, 20, 40),
        zeros={"°F": 32, "K": 273.15},
        difference=RISE,
    ),
    RISE,
    RATIO,
)


@dataclass(frozen=True)
class Amount:
    kind: Kind
    value: float
