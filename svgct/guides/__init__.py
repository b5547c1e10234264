"""Themes, axes, legends, labels and panels, shared by every plot."""
