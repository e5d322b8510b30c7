"""What is said of an answer, in what order, and rounded how."""
