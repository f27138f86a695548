"""From an evaluated model and its prose to a document."""

from .assemble import Composed, check_prose, compose

__all__ = ["Composed", "check_prose", "compose"]
