"""Explanations, the dependency graph and comparisons, for people to read."""
