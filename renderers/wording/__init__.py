"""Every word that emfact itself writes: a folder per language, with a file per kind of output."""

from .catalogue import Wording, wording

__all__ = ["Wording", "wording"]
