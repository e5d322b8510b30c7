"""Evaluation, the constraint problem, counting and ranking."""
