"""The faults that are worth trying on a publication."""

from __future__ import annotations

import math
from dataclasses import replace

from ....model.variables import Input
from .evidence import Evidence
from .faults import Fault, Figure, Slot
from .patterns import result_factors, table_faults
from .slots import Reach, parts_of, slots_of

MOST_SLOTS = 1000
MOST_PATTERNS = 4000  # of one table
MOST_MEMBERS = 500  # that a class is tried with
UNSEEN_COST = 6.0
PART_COST = 1.0  # of one cell of a range, beside the choice of that cell


class Candidates:
    def __init__(self, evidence: Evidence, reach: Reach, rows: int) -> None:
        """`rows` is about the number of trials that the whole search can afford."""
        self.typos: list[Fault] = []  # each with one free slot
        self.moves = list(result_factors(evidence))
        self.cut_short = False
        model = evidence.model
        wrong = reach.bits(evidence.wrong)
        tables = {
            name: list(slots_of(model, variable))
            for name, variable in model.variables.items()
            if name in reach.cells and isinstance(variable.definition, Input)
        }
        slots = [slot for own in tables.values() for slot in own]
        suspicious = {
            name: {cell for cell, bits in reach.cells[name].items() if bits & wrong}
            for name in tables
        }
        names = [name for name in tables if suspicious[name]]
        most = max(min(MOST_PATTERNS, rows // 8 // max(len(names), 1)), 40)
        for name in names:
            faults, more = table_faults(
                model, model.variables[name], tables[name], suspicious[name], most
            )
            for fault in faults:
                # One cell that happens to need a figure from elsewhere is no sign of a pattern.
                seen = sum(bool(reach.of(cell)) for cell in fault.cells)
                cost = fault.cost + math.log(len(tables)) + UNSEEN_COST * (seen < 2)
                self.moves.append(replace(fault, cost=cost))
            self.cut_short |= more

        def merit(slot: Slot) -> tuple[bool, float, bool]:
            bits = reach.of(*slot.cells)
            hits = (bits & wrong).bit_count()
            return hits == 0, (bits.bit_count() - 2 * hits), slot.entry.is_default

        # What only a check rests on may have to make up for another cell of its table.
        checked = set(names).intersection(evidence.checked)
        ranked = [s for s in slots if reach.of(*s.cells) & wrong or s.cells[0].variable in checked]
        parts = {
            part: PART_COST + math.log(len(slot.cells))
            for slot in ranked
            for part in parts_of(slot, reach, wrong)
        }
        ranked = sorted([*ranked, *parts], key=merit)
        most = max(min(MOST_SLOTS, rows // 60), 20)
        if ranked[most:]:  # those of which the largest share differs must be among them
            ranked.sort(key=lambda slot: -reach.share(wrong, *slot.cells))
        self.cut_short |= any(reach.of(*slot.cells) & wrong for slot in ranked[most:])
        choice = math.log(max(sum(bool(reach.of(*slot.cells)) for slot in slots), 1))
        for slot in ranked[:most]:
            name, cost = slot.cells[0].variable, choice + parts.get(slot, 0)
            if dim := model.variables[name].member_of:
                count = min(len(model.axes[dim].members), MOST_MEMBERS)
                others = (Figure(n, 0) for n in range(count) if n != slot.entry.position)
                self.moves += [
                    Fault("typo", name, cost + math.log(count), dict.fromkeys(slot.cells, other))
                    for other in others
                ]
            else:
                self.typos.append(Fault("typo", name, cost, free=(slot,)))
