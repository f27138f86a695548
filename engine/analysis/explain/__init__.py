"""Where a number comes from, and what it moves."""

from .affects import Effect, EffectRecord, affects, effect_records, owner_of
from .records import StepRecord, step_records
from .steps import Explainer, Part, Step, Subject, Term

__all__ = [
    "Effect",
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
