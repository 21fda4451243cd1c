"""Flashes, bubble and dew points and phase diagrams, by an equation of state or a GammaPhi."""
