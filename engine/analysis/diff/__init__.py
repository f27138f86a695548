"""What changed between two versions of a factsheet, and how much each change caused."""

from .compare import compare
from .records import (
    Cause,
    CellChange,
    ChangeRecord,
    Difference,
    EmissionChange,
    MemberChange,
    VariableChange,
    change_records,
)
from .sides import Side, load_side, read_side, read_sides

__all__ = [
    "Cause",
    "CellChange",
    "ChangeRecord",
    "Difference",
    "EmissionChange",
    "MemberChange",
    "Side",
    "VariableChange",
    "change_records",
    "compare",
    "load_side",
    "read_side",
    "read_sides",
]
