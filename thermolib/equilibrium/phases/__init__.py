"""What a solver knows of a model, and of a set of phases."""
