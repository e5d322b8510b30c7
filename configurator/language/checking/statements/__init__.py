"""Checks each kind of statement."""
