"""The HTTP service and the web page behind `configurator serve`. It needs the `web` extra."""
