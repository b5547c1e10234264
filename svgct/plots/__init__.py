"""The plots: options, and geometry dressed as a scene."""
