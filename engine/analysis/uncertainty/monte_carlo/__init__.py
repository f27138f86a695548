"""Intervals from random draws."""
