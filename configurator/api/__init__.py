"""The public interface: loading, `Product`, its answers, quotes and orders."""
