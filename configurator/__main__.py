"""`python -m configurator` is the `configurator` command."""

from configurator.cli import main

if __name__ == "__main__":
    main()
