"""The looks file, `NAME.looks.yaml` beside `NAME.rules`: its settings, and its addresses."""
