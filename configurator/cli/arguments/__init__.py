"""Reading the command line: shared options, values, wildcards and Tab completion."""
