"""A static site of figures, built from a manifest."""
