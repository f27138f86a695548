"""Spreading emissions over regions, in proportion to a locator."""
