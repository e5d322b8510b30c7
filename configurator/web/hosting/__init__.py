"""What `serve` adds around the application: sockets, processes, the log and reloading."""
