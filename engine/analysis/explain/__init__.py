"""Where a number comes from, and what it moves."""

from .affects import AffectedCell, EffectRecord, affects, effect_records, owner_of
from .records import StepRecord, step_records
from .steps import Explainer, Part, Step, Subject, Term

__all__ = [
    "AffectedCell",
    "EffectRecord",
    "Explainer",
    "Part",
    "Step",
    "StepRecord",
    "Subject",
    "Term",
    "affects",
    "effect_records",
    "owner_of",
    "step_records",
]
