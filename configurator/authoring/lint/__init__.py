"""What `check` looks for in a product that loads. Each check reports only what it has proved."""
