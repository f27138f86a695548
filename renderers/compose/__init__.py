"""From an evaluated model and its prose to a document."""

from .assemble import Composed, check_prose, compose, once_per_place

__all__ = ["Composed", "check_prose", "compose", "once_per_place"]
