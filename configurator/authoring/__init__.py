"""The product manager's tools: check, test, diff and new."""
