"""Which emissions of a set of factsheets count, so that nothing is counted twice."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from ...diagnostics import Report, listing
from ...evaluate.gaps import reported_part
from ...model.about import Substance
from ...model.cells import YEAR, local_name
from ...model.model import Model
from ...model.restating import Makeup, emitted, makeup, within
from ...model.schema.locators import listed
from ...model.schema.nodes import Scalar
from ...model.variables import Variable
from .editions import Superseded, newest_editions
from .groups import Groups
from .sources import EmissionSource, LeftOut, warn


@dataclass(frozen=True, eq=False)
class WhatCounts:
    models: tuple[Model, ...]
    superseded: tuple[Superseded, ...]
    groups: Groups  # `groups.substances` has the labels
    sources: tuple[EmissionSource, ...]
    left_out: tuple[LeftOut, ...]


def what_counts(models: Sequence[Model], report: Report) -> WhatCounts:
    """Of two emissions of one substance, where one is computed from the other, one counts: the
    parts if the other is their plain sum, and else the result. Raises SpecError."""
    counted, superseded = newest_editions(models, report)
    groups = Groups(counted, report)
    restatements = _Restatements(counted, superseded, groups.substances, report)
    sources = [
        EmissionSource(model, variable, name)
        for model in counted
        for variable in model.emissions
        for name in emitted(variable, model.axes)
    ]
    dropped = restatements.within_the_run(sources)
    dropped |= restatements.from_outside([source for source in sources if source not in dropped])
    kept = tuple(source for source in sources if source not in dropped)
    left_out = tuple(dropped[source] for source in sources if source in dropped)
    return WhatCounts(counted, superseded, groups, kept, left_out)


def only_restates(model: Model, variable: Variable) -> bool:
    """Whether it is left out of the factsheet's own totals, as a plain sum of what counts."""
    restatements = _Restatements([model], (), model.substances, Report())
    sources = (EmissionSource(model, variable, name) for name in emitted(variable, model.axes))
    return all(_gives_way(source, restatements.makeup(source)) for source in sources)


class _Restatements:
    def __init__(
        self,
        counted: Sequence[Model],
        superseded: Sequence[Superseded],
        substances: Mapping[str, Substance],
        report: Report,
    ) -> None:
        self.substances, self.report = substances, report
        self.newest = {model: model for model in counted} | {s.model: s.by for s in superseded}
        self.by_file = {model.path.resolve(): model for model in self.newest}

    def makeup(self, source: EmissionSource, *, outside: bool = False) -> Makeup:
        """Of the emissions in the run, or with `outside` of those of used specs that are not."""
        model, substance = source.model, source.substance
        upstream = (model.variables[name] for name in model.graph.upstream([source.variable.name]))
        if sum(variable.role == "emission" for variable in upstream) < 2:
            return Makeup()

        def is_base(variable: Variable, name: str | None) -> bool:
            if not variable.used_from:
                return name == substance and not outside
            return self._overlap(name, substance) and self._is_present(model, variable) != outside

        found = makeup(model.variables, model.axes, (source.variable, substance), is_base)
        is_a_part = any(name not in within(substance, self.substances) for _, name in found.bases)
        return Makeup(found.bases) if is_a_part else found

    def within_the_run(self, sources: list[EmissionSource]) -> dict[EmissionSource, LeftOut]:
        own = {(source.variable, source.substance): source for source in sources}
        made = {source: self.makeup(source) for source in sources}
        dropped = {
            source: LeftOut(source, "repeats", found.bases[0][0].name)
            for source, found in made.items()
            if _gives_way(source, found)
        }
        for source in [source for source in sources if source not in dropped]:
            if part := self._only_part_of_its_group(source, sources, dropped):
                dropped[source] = LeftOut(source, "repeats", part.name)
        for source in dropped:
            self._warn_if_it_says_more(source, made[source])
        for source in [source for source in sources if source not in dropped]:
            for variable, substance in made[source].bases:
                message = (
                    f"`{source.variable.name}` is computed from the emission `{variable.name}`"
                )
                if (base := own.get((variable, substance))) is None:
                    message += f" of {variable.used_from}, and both are counted"
                    hint = "if it takes that emission's place, leave one of the two factsheets out"
                else:
                    dropped.setdefault(base, LeftOut(base, "part-of", source.variable.name))
                    message += ", which is therefore not counted"
                    hint = (
                        "if both take place, compute both from a variable without `role: emission`"
                    )
                warn(source, "derived-emission", message, hint, self.report)
        return dropped

    def _only_part_of_its_group(
        self,
        source: EmissionSource,
        sources: list[EmissionSource],
        dropped: Container[EmissionSource],
    ) -> Variable | None:
        """A group stands for its factsheet's members, unless it only adds up some of them."""
        model, members = (
            source.model,
            within(source.substance, self.substances) - {source.substance},
        )
        if not members:
            return None
        start = source.variable, source.substance
        found = makeup(
            model.variables, model.axes, start, lambda v, name: name in members and not v.used_from
        )
        own = (
            s for s in sources if s.model is model and s.substance in members and s not in dropped
        )
        takes_all = found.is_whole and all((s.variable, s.substance) in found.bases for s in own)
        return found.bases[0][0] if found.only_adds and not takes_all else None

    def from_outside(self, sources: list[EmissionSource]) -> dict[EmissionSource, LeftOut]:
        """Of those that restate one emission of a spec outside the run, the first counts."""
        dropped: dict[EmissionSource, LeftOut] = {}
        claims: list[tuple[EmissionSource, Makeup]] = []
        for source in sorted(sources, key=lambda s: (s.model.id, s.variable.name)):
            if not (source.model.used and (found := self.makeup(source, outside=True)).bases):
                continue
            rivals = [(other, theirs) for other, theirs in claims if self._clash(found, theirs)]
            base = found.bases[0][0].name
            if any(_add_alike(found, theirs) and _are_alike(source, o) for o, theirs in rivals):
                dropped[source] = LeftOut(source, "repeats", base)
                continue
            claims.append((source, found))
            heirs = [other for other in sources if self._inherits(other, found)]
            for other in [*(other for other, _ in rivals), *heirs]:
                if source.model is not other.model or source.substance == other.substance:
                    message = (
                        f"`{source.variable.name}` rests on `{base}`, and so does"
                        f" `{other.variable.name}` of {other.model.id}; both are counted"
                    )
                    hint = "add the used factsheet to the run, so that it counts in their place"
                    if heirs:  # the used factsheet would count beside its heir
                        hint = f"{heirs[0].model.id} has it by `extends`: count only one of the two"
                    warn(source, "derived-emission", message, hint, self.report)
                    break
        return dropped

    def _inherits(self, source: EmissionSource, found: Makeup) -> bool:
        """Whether it is one of these used emissions, which its factsheet has by `extends`."""
        return any(
            variable.origin == source.variable.origin and self._overlap(name, source.substance)
            for variable, name in found.bases
        )

    def _overlap(self, a: str | None, b: str | None) -> bool:
        return a in within(b, self.substances) or b in within(a, self.substances)

    def _clash(self, a: Makeup, b: Makeup) -> bool:
        """One holds all of an emission, and the other some of it too."""
        return (a.is_whole or b.is_whole) and any(
            self._overlap(mine, theirs) and one.origin == other.origin
            for (one, mine), (other, theirs) in product(a.bases, b.bases)
        )

    def _is_present(self, model: Model, variable: Variable) -> bool:
        """Whether its factsheet, or another edition of it, counts beside `model`."""
        used = model.used[variable.name.rpartition(".")[0]]
        if home := self.by_file.get(used.path.resolve()):
            return self.newest[home] is not model
        family = used.edition.of if used.edition else variable.used_from
        return any(
            (other.edition and other.edition.of in (family, variable.used_from))
            or (used.edition and other.id == family)
            for other, newest in self.newest.items()
            if newest is not model
        )

    def _warn_if_it_says_more(self, source: EmissionSource, found: Makeup) -> None:
        said = ["its own route or locator"] * _has_own_treatment(source)
        for variable in dict.fromkeys(
            variable for variable, _ in found.bases if variable.used_from
        ):
            used = source.model.used[variable.name.rpartition(".")[0]]
            if home := self.by_file.get(used.path.resolve()):
                said += _beyond(source, variable, home)
        if said:
            message = (
                f"`{source.variable.name}` of {source.model.id} is left out as a restatement,"
                f" and with it {' and '.join(dict.fromkeys(said))}"
            )
            hint = "say that where the emission is computed"
            warn(source, "not-counted", message, hint, self.report)


def _gives_way(source: EmissionSource, found: Makeup) -> bool:
    """A whole sum with its own route or locator says more than its parts do."""
    return found.only_adds and not (found.is_whole and _has_own_treatment(source))


def _has_own_treatment(source: EmissionSource) -> bool:
    spec, name = source.model.spec, source.variable.name
    given = spec.variables[Scalar(name)]
    named = any(locator.variable == name for locator in listed(spec.locator))
    return named or bool(given.compartments or given.sewer)


def _beyond(source: EmissionSource, base: Variable, home: Model) -> list[str]:
    """What a factsheet says of a used emission, and the one that counts does not."""
    model, there = source.model, home.variables[local_name(base.name)]
    said: list[str] = []
    if years := sorted(set(model.years) - set(home.years)):
        said.append(f"its figures for {listing(years)}")
    if source.variable.name in model.routes and there.name not in home.routes:
        said.append("its route")
    shared = tuple(year for year in model.years if year in home.years or YEAR not in base.dims)
    mine, theirs = (
        np.sort(reported_part(m.values[v.name], v.dims, m, shared), None)
        for m, v in ((model, base), (home, there))
    )
    return said + ["its other figures"] * (not np.allclose(mine, theirs, 1e-9, 0, equal_nan=True))


def _add_alike(a: Makeup, b: Makeup) -> bool:
    mine, theirs = ({(variable.origin, name) for variable, name in m.bases} for m in (a, b))
    return a.only_adds and b.only_adds and mine == theirs


def _are_alike(a: EmissionSource, b: EmissionSource) -> bool:
    if (a.substance, a.years, a.unfit, b.unfit) != (b.substance, b.years, None, None):
        return False
    parts = ({part: s.yearly(name) for part, name in s.compartments.items()} for s in (a, b))
    mine, theirs = parts
    return mine.keys() == theirs.keys() and all(
        np.allclose(mine[p], theirs[p], 1e-9, 0) for p in mine
    )
