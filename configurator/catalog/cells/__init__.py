"""From a column's texts to its typed values."""
