"""Stocks that may not be what their author means."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..diagnostics import Report
from ..model import tree
from ..model.cells import YEAR
from ..model.model import Model
from ..model.variables import Formula
from .interpreter import Interpreter


def warn_of_odd_stocks(model: Model, report: Report) -> None:
    for variable in model.relied_on:
        formula = variable.definition
        for node in tree.walk(formula.tree) if isinstance(formula, Formula) else ():
            if isinstance(node, tree.Stock):
                for code, message, hint in (*_start(node, model), *_kept(node, model)):
                    if code not in variable.silenced:
                        report.warning(code, message, node.place, hint)


def _start(stock: tree.Stock, model: Model) -> Iterator[tuple[str, str, str]]:
    first, doubt = stock.first_year, stock.doubt
    hint = f"state the first year: `stock(inflow, kept, from={first})`"
    if doubt and doubt.endless:
        message = f"the inflow has no first year of its own, so the stock starts in {first}"
        yield "stock-start", message, hint
    elif doubt and doubt.passed_over:
        message = (
            f"part of the inflow has figures from {doubt.passed_over}, but the stock starts"
            f" in {first}, when all of it has"
        )
        yield "stock-start", message, f"give the rest those years too, or {hint}"
    elif doubt and first > min(model.years, default=first):
        message = f"the inflow has no figures before {first}, so until then the stock is zero"
        yield "stock-start", message, hint
    for reset in stock.resets:
        span, is_zero = reset.when.get(YEAR), getattr(reset.node, "value", 0) == 0
        if isinstance(span, tree.Span) and (span.last or first) < first and not is_zero:
            message = f"the stock starts in {first}, so it does not build on the figure for {span}"
            yield "stock-start", message, "override the inflow, or a later year"


def _kept(stock: tree.Stock, model: Model) -> Iterator[tuple[str, str, str]]:
    with np.errstate(all="ignore"):
        kept = Interpreter(model.axes, model.values).evaluate(stock.kept)
    if YEAR in stock.kept.dims:
        years = np.array(model.axes[YEAR].members)
        kept = kept[(years > stock.first_year) & (years <= max(model.years, default=0))]
    if (odd := kept[(kept < 0) | (kept > 1 + 1e-12)]).size:
        message = f"this stock keeps {100 * float(odd[0]):g}% of itself each year"
        hint = "the second argument is the share that is left after a year, such as `1 - loss`"
        yield "stock-kept", message, hint
