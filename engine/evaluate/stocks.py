"""A stock that keeps less than nothing, or more than all."""

from __future__ import annotations

import numpy as np

from ..cells import YEAR
from ..check import tree
from ..diagnostics import Report
from ..model import Model
from ..silence import is_silenced
from ..variables import Formula
from .interpreter import Interpreter


def warn_of_odd_stocks(model: Model, report: Report) -> None:
    interpreter = Interpreter(model.axes, model.values)
    for variable in model.own:
        formula = variable.definition
        if not isinstance(formula, Formula) or "stock" not in formula.text:
            continue
        for node in (node for node in tree.walk(formula.tree) if isinstance(node, tree.Stock)):
            with np.errstate(all="ignore"):
                kept = interpreter.evaluate(node.kept)
            if YEAR in node.kept.dims:
                kept = kept[np.greater(model.axes[YEAR].members, node.first_year)]
            odd = kept[(kept < 0) | (kept > 1 + 1e-12)]
            if odd.size and not is_silenced(model.spec, "stock-kept", variable.name):
                message = f"this stock keeps {100 * float(odd[0]):g}% of itself each year"
                hint = (
                    "the second argument is the share that is left after a year, such as `1 - loss`"
                )
                report.warning("stock-kept", message, formula.place, hint)
