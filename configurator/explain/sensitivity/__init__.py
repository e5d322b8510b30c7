"""How a verdict changes as one input moves: headroom, and the value that would help."""
