"""Arithmetic on the checked tree, with numpy."""
