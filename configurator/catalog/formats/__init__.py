"""From the bytes of a CSV, XLSX, ODS, XLS or YAML file to a grid of texts."""
