"""A product with list inputs, a collection and prices, and one answer to it worked by hand."""

import configurator

RACK = configurator.loads(
    """
product rack
input signals: list of (name: text, points: integer, current: mA = 0 mA)
input loads: list of kN optional
input ambient: degC = 40 degC
choose cards up to 4 from modules
let draw: mA = sum(signals.current)
rule points: sum(cards.points) >= sum(signals.points)
rule shelf: max(loads) <= 3 kN
rule heat: ambient <= 60 degC
item "{cards}" "Input card" at cards.price
prefer low price
report draw
""",
    tables={
        "modules": [
            {"card": "DI8", "points": 8, "price (USD)": 70},
            {"card": "DI16", "points": 16, "price (USD)": 109.41},
        ]
    },
)
SIGNALS = [
    {"name": "doors", "points": 12, "current": {"value": 0.1, "unit": "A"}},
    {"name": "valves", "points": 18},
]
# For 30 points, 2 × 109.41 is less than 109.41 + 2 × 70, and than 4 × 70.
BEST = "2xDI16"
BILL = {
    "price": {"value": 218.82, "unit": "USD"},
    "items": [
        {
            "item": "DI16",
            "label": "Input card",
            "quantity": 2,
            "price": {"value": 109.41, "unit": "USD"},
        }
    ],
}
