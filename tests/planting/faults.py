"""Faults as overrides of a sound model. None of this knows how the audit looks for them."""

from itertools import pairwise
from typing import NamedTuple

from emfact.engine.model.cells import Cell
from emfact.engine.model.variables import Input

PATTERNS = ["shifted", "swapped", "copied", "wrong-unit", "factor"]
FACTORS = [1000, 1 / 1000, 44 / 28, 28 / 44, 365 / 365.25, 44 / 12]


class Planted(NamedTuple):
    typed: dict  # the text that each cell gets
    lost: frozenset = frozenset()  # cells whose right figure stands nowhere in the table any more
    factor: float = 1  # of all published figures


def overrides(model, *planted):
    return [f"{model.name(cell)}={text}" for one in planted for cell, text in one.typed.items()]


def mistype(text, chance):
    """One of four kinds. `other` is a figure that is no single slip away."""
    places = [n for n, c in enumerate(text.upper().split("E")[0]) if c.isdigit()]
    swaps = [(a, b) for a, b in pairwise(places) if text[a] != text[b]]
    kinds = ["digit"] + ["swap"] * bool(swaps) + ["mark", "other"] * bool(float(text))
    kind, letters = chance.choice(kinds), list(text)
    if kind == "digit":
        n = chance.choice(places)
        letters[n] = chance.choice("0123456789".replace(text[n], ""))
    elif kind == "swap":
        a, b = chance.choice(swaps)
        letters[a], letters[b] = text[b], text[a]
    else:
        factor = (
            chance.choice([0.1, 10])
            if kind == "mark"
            else chance.uniform(1.2, 3) ** chance.choice([-1, 1])
        )
        return kind, f"{float(text) * factor:.{len(places)}g}"
    return kind, "".join(letters)


def tables(model):
    """The typed cells of each input."""
    found = [
        {Cell(v.name, k): e for k, e in v.definition.listed.items() if e.kind != "missing"}
        for v in model.relied_on
        if isinstance(v.definition, Input)
    ]
    return [cells for cells in found if cells]


def typo(rng, model, among=None):
    typed = [pair for cells in tables(model) for pair in cells.items()]
    cell, entry = rng.choice([pair for pair in typed if pair[0] in (among or ())] or typed)
    if dim := model.variables[cell.variable].member_of:
        return Planted({cell: rng.choice([m for m in model.axes[dim].members if m != entry.text])})
    if entry.number is None:
        return None
    return Planted({cell: f"{mistype(entry.text, rng)[1]} {entry.typed_unit}"})


def pattern(rng, model, kind):
    """None where the draw does not move two cells."""
    if kind == "factor":
        return Planted({}, factor=rng.choice(FACTORS))
    cells = rng.choice(tables(model))
    variable = model.variables[next(iter(cells)).variable]
    if not variable.dims or variable.member_of:
        return None
    if kind == "wrong-unit":
        power = rng.choice([3, -3, 3, -3, 2, -2, 6])
        numbers = {cell: entry for cell, entry in cells.items() if entry.value}
        typed = {c: f"{_times_ten(e.text, power)} {e.typed_unit}" for c, e in numbers.items()}
        return Planted(typed) if len(typed) > 1 else None
    axis = rng.randrange(len(variable.dims))
    rows = sorted({c.key[axis] for c in cells}, key=model.axes[variable.dims[axis]].positions.get)
    if len(rows) < 2 + (kind == "shifted"):
        return None
    rows, lost = rows[:: rng.choice([1, -1])], None

    def at(cell, member):
        return Cell(cell.variable, (*cell.key[:axis], member, *cell.key[axis + 1 :]))

    if kind == "shifted":
        column = at(rng.choice(list(cells)), None)
        cells = {cell: entry for cell, entry in cells.items() if at(cell, None) == column}
        sources, lost = dict(pairwise(rows)), rows[0]
    elif kind == "swapped":
        a, b = rng.sample(rows, 2)
        sources = {a: b, b: a}
    else:
        lost, source = rng.choice(list(pairwise(rows)))
        sources = {lost: source}
    typed = {}
    for cell, entry in cells.items():
        new = cells.get(at(cell, sources.get(cell.key[axis])))
        if new and new.value != entry.value:
            typed[cell] = f"{new.text} {new.typed_unit}"
    gone = frozenset(cell for cell in typed if cell.key[axis] == lost)
    return Planted(typed, gone) if len(typed) > 1 else None


def _times_ten(text, power):
    digits, _, exponent = text.upper().partition("E")
    return f"{digits}E{int(exponent or 0) + power}"
