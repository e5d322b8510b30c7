"""Counts, ranks and lists the parts that satisfy the offers and the rules."""
