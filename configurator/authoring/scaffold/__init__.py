"""What `new` writes: a rule file and a catalog that already run."""
