"""Reasons, conflicts and suggestions, in the words of an application engineer."""
