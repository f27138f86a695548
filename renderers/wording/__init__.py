"""Every word that emfact itself puts in a document, in Dutch and English."""

from .catalogue import Wording, wording

__all__ = ["Wording", "wording"]
