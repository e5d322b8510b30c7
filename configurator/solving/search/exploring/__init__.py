"""Narrowing the domains, and backtracking through them with python-constraint."""
