"""Questions put to an evaluated model, which they only read."""
