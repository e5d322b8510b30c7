"""The checked model: statements and expressions that cannot fail on a name or a type."""
