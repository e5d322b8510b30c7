"""Output for other programs: CSV, and files of checked orders."""
