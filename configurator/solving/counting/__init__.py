"""Exact counts over a junction tree, without listing the parts."""
