"""The applications that the products' tests start from, and how they read a verdict."""

from functools import cache
from pathlib import Path

import configurator
from configurator.language import load_model
from configurator.support.files import Files

ROOT = Path(__file__).parents[2]
PRODUCTS = sorted(path.stem for path in (ROOT / "rules").glob("*.rules"))

# Wichita's worked example: 72 lb of tension, 2160 lb.in, 138.9 rpm for cooling, 2.618 hp.
UNWIND = {"max_roll": 60, "min_roll": 6, "max_width": 36, "max_speed": 1200, "max_tension": 2}

HYDRAULIC = {"actuation": "hydraulic", "pressure": 600}
# 200 x 1^2 x 600 / (308 x 4) x 12 = 1169 lb.in; 200 x 1^2 x 600^2 / 4,570,000 = 15.755 Btu a stop,
# which is 630.2 Btu/h, or 630.2 x 778 / 1,980,000 = 0.2476 hp.
FLYWHEEL = {"weight": 200, "gyration": 1, "speed": 600, "stop_time": 4, "stops_per_hour": 40}
# 20 x 1 x 15 = 300 lb.in at 400 / 7.854 = 50.93 rpm; 300 x 50.93 / 24.75 = 617.3 Btu/h = 0.2426 hp.
WEB = {"width": 20, "tension": 1, "roll_radius": 15, "web_speed": 400}
# Parked: 2000 x 1 x 0.1 / 4 x 12 = 600 lb.in.
PARKED = {"weight": 2000, "tire_radius": 1, "grade": "10%", "reduction": 4}
# 2000 x 15^2 / 64.4 / 778 = 8.9815 Btu a stop, which is 538.9 Btu/h = 0.2117 hp.
ROLLING = PARKED | {"vehicle_speed": 15, "stops_per_hour": 60}
# 2000 x 1 x (15 / 3 / 32.2 + 0.1) / 4 x 12 = 1532 lb.in.
CART = ROLLING | {"stop_time": 3}
BRANHAM = {"branham-stopping": FLYWHEEL, "branham-tensioning": WEB, "branham-vehicle": CART}

product = cache(configurator.load)


@cache
def model(name):
    return load_model(ROOT / "rules" / f"{name}.rules", Files())


def reasons(name, part, values):
    """Each rule that the part does not pass, with its outcome."""
    return {reason.rule: reason.outcome for reason in product(name).validate(part, values).reasons}


def figures(name, part, values):
    """The reported values of the application and the part, each in its declared unit."""
    reported = {**product(name).select(values).values}
    reported |= product(name).validate(part, values).values
    return {let: quantity.value for let, quantity in reported.items()}
