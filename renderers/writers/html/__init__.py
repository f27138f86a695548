"""A static site."""
