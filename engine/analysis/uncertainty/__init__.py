"""95% intervals by error propagation or Monte Carlo, and the inputs that cause them."""

from .assessment import Assessment, assess
from .band import Band, band
from .records import Contribution, Interval
from .sampling import MonteCarlo, draw_chunks
from .subjects import Subject, total_subject, variable_subjects

__all__ = [
    "Assessment",
    "Band",
    "Contribution",
    "Interval",
    "MonteCarlo",
    "Subject",
    "assess",
    "band",
    "draw_chunks",
    "total_subject",
    "variable_subjects",
]
