"""Bubble points, dew points and phase diagrams, for an equation of state or a GammaPhi."""
