"""Draws the blocks of a view in a terminal, as its width allows."""
