"""Compartments and the sewer."""
