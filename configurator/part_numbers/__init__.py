"""Part numbers: writing them, reading them, and proving them unique."""
