"""Answers laid out for a terminal. These modules import rich, so commands import them late."""
