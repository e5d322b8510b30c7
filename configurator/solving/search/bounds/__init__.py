"""Expressions in forms that can be bounded for a part that is only partly chosen."""
