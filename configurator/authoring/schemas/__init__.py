"""JSON Schemas for the YAML files of a product, made from their readers' own settings."""
