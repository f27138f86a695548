"""Explanations, the dependency graph and comparisons, for people to read."""

from .scheme.picture import scheme_alt, scheme_picture
from .site import SiteExplanations, explanations

__all__ = ["SiteExplanations", "explanations", "scheme_alt", "scheme_picture"]
