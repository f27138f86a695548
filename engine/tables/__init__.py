"""Figures from pasted tables and data files, as people save them."""

from .reading import read_file, read_pasted
from .request import TableRequest

__all__ = ["TableRequest", "read_file", "read_pasted"]
