"""The operators and built-in functions, each declared once, and the arithmetic behind them."""
