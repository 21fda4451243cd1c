"""One component, by any equation of state, and a solvent measured against it."""
