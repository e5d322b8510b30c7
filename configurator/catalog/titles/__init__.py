"""From a header's titles to the columns' names, units and factors."""
