"""Checks the names, types and units of expressions."""
