"""Where a sentence has two readings: takes the sensible one, or gives a notice."""
