"""The tangent-plane test, which every solver uses."""
