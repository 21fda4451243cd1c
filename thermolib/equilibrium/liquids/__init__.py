"""Liquids alone, by an activity model: splits, binodals and ternary diagrams."""
