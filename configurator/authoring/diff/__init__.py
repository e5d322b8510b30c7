"""What `diff` compares between two versions of a product."""
