"""A spec as it is typed."""
