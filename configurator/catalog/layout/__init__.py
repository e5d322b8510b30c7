"""From a grid to its header and its rows, without the notes and totals around them."""
