"""The appendix that holds the publication's figures against the recomputed ones."""

from __future__ import annotations

from collections.abc import Iterator
from typing import get_args

from ....engine.analysis.audit.verdicts import Audit, Finding, Verdict
from ....engine.model.about import Erratum
from ....engine.model.cells import YEAR
from ....units import format_number
from ....units.number_display import printed_decimals
from ...document import Amount, Block, Inlines, Items, Paragraph, Styled, Table, TableRow
from ..amounts import Amounts, Display
from ..digits import as_typed
from ..draft import Draft
from ..running_text import sentence, year_runs
from ..tables.listing import Content, group_row, listing, row_of

_VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


def content(draft: Draft) -> Iterator[Block]:
    model, words = draft.model, draft.words
    if any(variable.published for variable in model.own):
        caveat = f" {words('comparison.overridden')}" if model.overrides else ""
        yield Paragraph((words("comparison.intro") + caveat,))
        result = Audit(model, (), ()) if draft.checking else draft.analyses.audit
        yield _summary(draft, result)
        if result.differences:
            yield _differences(draft, result.differences)
    if model.errata:
        yield Paragraph((Styled("strong", (words("comparison.errata"),)),))
        yield Items(tuple((Paragraph(_erratum(draft, e)),) for e in model.errata), start=1)


def _summary(draft: Draft, result: Audit) -> Table:
    words, tables = draft.words, result.tables

    def figures(counts: list[int]) -> list[Inlines]:
        return [(Amount(format_number(count, draft.lang)),) for count in (sum(counts), *counts)]

    rows: list[TableRow] = []
    for table in tables:
        source = draft.source(table.source) if table.source else ()
        counts = [table.verdicts[verdict] for verdict in _VERDICTS]
        rows.append(row_of([draft.label(table.variable), source, *figures(counts)]))
    if len(tables) > 1:
        sums = [sum(table.verdicts[verdict] for table in tables) for verdict in _VERDICTS]
        rows.append(row_of([words("table.total"), "", *figures(sums)], "total"))
    header = [words("table.quantity"), words("table.source"), words("comparison.count")]
    header += [words(f"comparison.{verdict}") for verdict in _VERDICTS]
    anchor = draft.place("table", ["comparison"])
    return listing(anchor, words("comparison.summary"), header, rows, numbers=range(2, 6))


def _differences(draft: Draft, findings: list[Finding]) -> Table:
    model, words = draft.model, draft.words
    header = [words(f"comparison.{key}") for key in ("cell", "printed", "computed", "erratum")]
    rows: list[list[Content] | TableRow] = []
    for name in dict.fromkeys(finding.cell.variable for finding in findings):
        variable = model.variables[name]
        title = Amounts(draft, variable).titled(draft.label(variable))
        rows.append(group_row(title, len(header)))
        rows += [_difference(draft, f) for f in findings if f.cell.variable == name]
    anchor = draft.anchor("table", "differences")
    return listing(anchor, words("comparison.differing"), header, rows, numbers=[1, 2])


def _difference(draft: Draft, finding: Finding) -> list[Content]:
    model, words, erratum = draft.model, draft.words, finding.erratum
    variable, display = model.variables[finding.cell.variable], _comparable(finding)
    remark = words("comparison.unacknowledged")
    if erratum:
        remark = f"{model.errata.index(erratum) + 1} ({words(f'comparison.{erratum.kind}')})"
    return [
        ", ".join(draft.members(model.at(finding.cell))) or draft.label(variable),
        (Amount(as_typed(finding.printed, draft.lang, unit=variable.unit)),),
        (Amounts(draft, variable, display).in_text(finding.cell, with_unit=False),),
        remark,
    ]


def _comparable(finding: Finding) -> Display:
    """The digits of the printed figure, but never fewer than two."""
    number = finding.printed.number
    if not number or not finding.computed:
        return Display()
    decimals = printed_decimals(finding.printed.half_step)
    if finding.printed.scale != 1 and decimals <= 0:
        return Display()
    if number.scientific or abs(finding.computed) < 10 ** (1 - decimals):
        return Display(significant=max(2, number.significant if number.scientific else 0))
    return Display(decimals=decimals)


def _erratum(draft: Draft, erratum: Erratum) -> Inlines:
    words, variable = draft.words, draft.model.variables[erratum.variable]
    where = [draft.label(variable)]
    for dim, members in erratum.at.items():
        titles = [draft.member(dim, member) for member in members]
        where.append(words.series(year_runs(sorted(map(int, members))) if dim == YEAR else titles))
    kind: Inlines = (words(f"comparison.{erratum.kind}"),)
    if printed := erratum.printed:
        shown: Inlines = (f"“{printed.text}”",) if printed.text else (words("comparison.blank"),)
        if printed.number:
            unit = variable.unit.format_for(printed.value, draft.lang)
            shown = (Amount(as_typed(printed, draft.lang, unit=variable.unit), unit),)
        kind += ("; ", *words.inlines("comparison.prints", printed=shown))
    reason = sentence(draft.text(erratum.reason))
    return (Styled("emphasis", (", ".join(where),)), " (", *kind, "). ", reason)
