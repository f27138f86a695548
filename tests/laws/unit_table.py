"""The few units that generated specs use. A unit is its text; sizes are in kg, m² and days."""

import math
import re
from collections import Counter
from functools import cache

# The unit of a class, which is never written, and the members that its cells hold.
CLASS, ENGINES = "class", ["slow", "fast", "turbine"]
OWN_UNITS = {
    "anode": {"en": "anode, anodes"},
    "lb": {"size": "0.45359237 kg"},
    "acre": {"size": "0.40468564224 ha"},
}

ATOMS = {
    CLASS: (CLASS, 1),
    "lb": ("mass", 0.45359237),
    "acre": ("area", 4046.8564224),
    "mg": ("mass", 1e-6),
    "g": ("mass", 1e-3),
    "kg": ("mass", 1),
    "t": ("mass", 1e3),
    "m2": ("area", 1),
    "ha": ("area", 1e4),
    "km2": ("area", 1e6),
    "day": ("time", 1),
    "year": ("time", None),
    "ship": ("ship", 1),
    "anode": ("anode", 1),
    "%": ("ratio", 0.01),
}

KINDS = {
    CLASS: [CLASS],
    "share": ["%", "%", "%", "1"],
    "ships": ["ship"],
    "anodes": ["anode"],
    "area": ["m2", "ha", "km2", "acre"],
    "size": ["m2/ship", "ha/ship"],
    "per_ship": ["kg/ship/year", "g/ship/year", "g/ship/day"],
    "per_anode": ["kg/anode/year", "mg/anode/day"],
    "per_area": ["g/m2/year", "kg/ha/year", "mg/m2/day", "lb/acre/year"],
    "duration": ["day", "year"],
    "rate": ["kg/year", "t/year", "g/year", "kg/day", "lb/year"],
    "mass": ["kg", "g", "t", "lb"],
}


@cache
def powers(unit):
    """Reads `g/ship/day` as typed, and `g/(ship·day)` as emfact shows it."""
    found = Counter()
    for position, part in enumerate((unit or "").split("/")):
        for atom in re.findall(r"[^·()]+", part.replace("m²", "m2")):
            if atom not in ("1", "-"):
                found[atom.rstrip("²")] += (-1 if position else 1) * (2 if "²" in atom else 1)
    return {atom: power for atom, power in found.items() if power}


def size(unit, year_length):
    return math.prod((ATOMS[a][1] or year_length) ** power for a, power in powers(unit).items())


def measures(unit):
    found = Counter()
    for atom, power in powers(unit).items():
        found[ATOMS[atom][0]] += power
    return {measure: power for measure, power in found.items() if power and measure != "ratio"}


@cache
def kind_of(unit):
    return next(kind for kind, units in KINDS.items() if measures(units[0]) == measures(unit))


def product(left, right):
    """The unit of a product, less what cancels. None where the manual does not settle it."""
    if left is None or right is None:
        return None
    found = Counter(powers(left))
    found.update(powers(right))
    measured = measures(left) | measures(right)
    if not measured:
        return None if found["%"] else "1"
    kept = {}
    for measure in measured:
        atoms = {a: power for a, power in found.items() if power and ATOMS[a][0] == measure}
        if sum(atoms.values()):
            if len(atoms) > 1:
                return None
            kept |= atoms
    above = [atom for atom, power in kept.items() if power > 0] or ["1"]
    return "/".join(["·".join(above), *(atom for atom, power in kept.items() if power < 0)])
