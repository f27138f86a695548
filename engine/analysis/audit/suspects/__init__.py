"""Which single input, if it had another value, would reconcile the published figures."""

from .search import Suspect, find_suspects
from .slips import Slip, misprint_of

__all__ = ["Slip", "Suspect", "find_suspects", "misprint_of"]
