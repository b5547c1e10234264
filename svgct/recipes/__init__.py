"""A figure as data, and the Python call and shell command that draw it."""
