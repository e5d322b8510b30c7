"""Places, errors, notices, limits and the budget: how the product says that something is wrong."""
