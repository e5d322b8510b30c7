"""From the text of a rule file to syntax trees."""
