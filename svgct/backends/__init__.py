"""From a scene to bytes, a module for each format, so that a format loads only what it needs."""
