"""Sheets of values: order lines, read as questions for one product, and the rows of a list."""

from configurator.api.orders.columns import PART_NUMBER
from configurator.api.orders.lines import Order, Orders

__all__ = ["PART_NUMBER", "Order", "Orders"]
