"""Which variable depends on which."""

from .dependencies import Graph

__all__ = ["Graph"]
