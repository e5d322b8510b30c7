"""The best parts first: branch and bound, and the pages that it gives."""
