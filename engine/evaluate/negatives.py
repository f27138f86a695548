"""An emission or factor below zero, as when a formula is used outside its range."""

from __future__ import annotations

import numpy as np

from ..diagnostics import Report
from ..model.cells import cell_name
from ..model.model import Model
from .gaps import reported_part


def warn_of_negatives(model: Model, report: Report) -> None:
    for variable in model.relied_on:
        if variable.role not in ("factor", "emission") or "negative-value" in variable.silenced:
            continue
        values = reported_part(model.values[variable.name], variable.dims, model, model.years)
        if len(below := np.argwhere(values < 0)):
            at = {
                d: model.reported(d)[int(i)] for d, i in zip(variable.dims, below[0], strict=True)
            }
            more = f", and so are {len(below) - 1} more cells" * (len(below) > 1)
            message = f"the {variable.role} `{cell_name(variable.name, at)}` is negative{more}"
            hint = "if that is meant, add `silence: {negative-value: the reason}`"
            report.warning("negative-value", message, variable.place, hint)
