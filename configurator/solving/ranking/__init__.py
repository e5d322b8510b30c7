"""Orders of parts, and the stretch of an order that holds a page."""
