"""The substances that a factsheet emits, and the groups among them."""

from __future__ import annotations

from collections.abc import Iterable

from ..about import Substance
from ..cells import Axes
from ..diagnostics import Report
from ..spec.schema import Spec
from ..spec.schema_parts import as_text
from ..variables import Variable


def read_substances(
    spec: Spec, variables: Iterable[Variable], axes: Axes, report: Report
) -> dict[str, Substance]:
    axis = axes.get("substance")
    found = {str(m): Substance(str(m), axis.labels.get(m)) for m in axis.members} if axis else {}
    for variable in variables:
        if variable.substance:
            found.setdefault(variable.substance, Substance(variable.substance))
    for name, given in (spec.substances or {}).items():
        includes = tuple(dict.fromkeys(map(str, given.includes or ())))
        if name in includes:
            report.error("bad-value", f"the group `{name}` includes itself", name.place)
        label = as_text(given.label) or (found[name].label if name in found else None)
        code, registry_name = (t and str(t) for t in (given.code, given.registry_name))
        found[str(name)] = Substance(str(name), label, includes, code, registry_name)
    return found
