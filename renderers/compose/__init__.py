"""From an evaluated model and its prose to a document."""

from .assemble import Composed, check_prose, compose, once_per_place
from .prose.rendering import failed_claims
from .prose.review import review_prose

__all__ = [
    "Composed",
    "check_prose",
    "compose",
    "failed_claims",
    "once_per_place",
    "review_prose",
]
