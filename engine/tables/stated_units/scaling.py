"""What follows from the statements that belong to a figure: a scale, or a message."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from textwrap import shorten
from typing import NamedTuple

from ....units import ReadError, Unit, parse_number, split_quantity
from ...diagnostics import Diagnostic, Place, Severity, refusal
from ...model.cells import Entry
from ...model.schema.nodes import Scalar
from ..capped_report import CappedReport, short
from ..request import TableRequest
from .agreement import (
    agreeing_unit,
    agrees,
    convertible,
    has_multiplier,
    has_size,
    is_related,
    is_time,
    without_fraction,
)
from .belonging import Said
from .statement import NUMBER_WORD, Standing, Stated

_OFFER = 'say under `file` what its figures are in: `unit: "{}"`'


class Scaling(NamedTuple):
    """What becomes of a bare number."""

    scale: float = 1.0
    typed_unit: str = ""


def given_unit(typed: Scalar, request: TableRequest) -> tuple[float, Unit, str]:
    """`unit` under `file`: a factor, a unit and its spelling. Raises SpecError."""
    parse = request.units.parse
    try:
        try:
            return 1.0, parse(typed), str(typed)
        except ReadError:
            if not (text := typed.lstrip("x× "))[:1].isdigit():
                raise
        digits, rest = split_quantity(text)
        if (factor := parse_number(digits, yaml=True).value) <= 0:
            raise ReadError("bad-unit", f"the multiplier of `{typed}` must be above zero")
        rest = rest.lstrip("x×*· ")
        return factor, parse(rest), rest
    except ReadError as problem:
        raise refusal(problem.code, problem.message, typed.place, problem.hint) from None


class Scalings:
    """Holds what a table says against what the spec says. Each problem is reported once."""

    def __init__(self, request: TableRequest, pasted: bool, report: CappedReport) -> None:
        self.request, self.pasted, self.report = request, pasted, report
        self._told: set[tuple[str, str]] = set()
        self._unit_of = lru_cache(maxsize=None)(partial(given_unit, request=request))

    def as_given(self, entry: Entry, typed: Scalar) -> Entry | None:
        """Under `unit` of `file`. Raises SpecError."""
        factor, unit, spelling = self._unit_of(typed)
        wanted = self.request.unit
        if entry.typed_unit:
            stated = Stated(typed, Standing.SURE, unit, spelling)
            return (
                entry if factor == 1 and not has_multiplier(stated) else self._twice(stated, entry)
            )
        if wanted is None:
            assert entry.number
            number = parse_number(f"{entry.value * factor:.15g}", ".") if factor != 1 else None
            return replace(entry, number=number or entry.number, typed_unit=spelling)
        if (reading := convertible(unit, wanted)) is None:
            message = f"the file's figures are in `{typed}`, but {self._spec(wanted)}"
            raise refusal("unit-mismatch", message, typed.place, "give the whole unit in both")
        shown = spelling if reading == unit else str(reading)
        shown = shown if factor == 1 else f"× {factor:g} {shown}".strip()
        entry.scale, entry.typed_unit = factor * reading.factor_to(wanted), shown or "1"
        return entry

    def with_own_unit(self, entry: Entry, statements: Sequence[Said]) -> Entry | None:
        """A unit beside a figure overrules all but a multiplier."""
        for stated, _ in statements:
            if has_multiplier(stated) and stated.standing > Standing.PASSING:
                return self._twice(stated, entry)
        return entry

    def settle(self, own: Sequence[Said], statements: Sequence[Said]) -> Scaling | None:
        """`own` are from columns of units, and are converted. None after an error."""
        wanted, scaling = self.request.unit, Scaling()
        giving = [said for said in own if said.stated.spelling and said.stated.is_sized]
        if wanted is None:
            giving += [said for said in statements if _gives_unit(said.stated)]
        giving.sort(key=lambda said: bool(said.stated.unknown))
        checked = [*own, *statements]
        if giving:
            first = giving[0].stated
            reading = first.unit if wanted is None else convertible(first.unit, wanted)
            if reading is not None:
                scale = 1.0 if wanted is None else reading.factor_to(wanted)
                scaling = Scaling(scale, first.spelling if reading == first.unit else str(reading))
                # What else is said must now agree with this, not with the spec.
                wanted = first.unit
                checked = [_beside(first, said, said in own) for said in checked]
                if not first.unknown:  # a code beside its label need not be known
                    checked = [said for said in checked if said not in own or _tells(said.stated)]
        fine = [
            self._check(stated, place, wanted, bool(scaling.typed_unit))
            for stated, place in checked
        ]
        return scaling if all(fine) else None

    def _check(self, stated: Stated, place: Place, wanted: Unit | None, by_table: bool) -> bool:
        says = f"the table says `{short(stated.text)}`"
        if wanted is None:
            if stated.unknown and (has_size(stated) or stated.standing >= Standing.DECLARED):
                self._not_understood(stated, place, None)
            elif has_multiplier(stated) or (
                stated.standing and has_size(stated) and not is_time(stated)
            ):
                message = f"{says}, but `{self.request.names[0]}` has no `unit`"
                self.tell(message, stated, place, "warning")
            elif NUMBER_WORD.search(stated.unknown):
                self._not_understood(stated, place, None)
            return True
        fits = self._fits(stated, wanted)
        is_wrong = fits is False or (fits is None and stated.standing == Standing.SURE)
        matters = stated.standing >= Standing.DECLARED or is_related(stated, wanted)
        matters = matters or fits is False or NUMBER_WORD.search(stated.text) is not None
        other = f"also `{wanted}`" if by_table else self._spec(wanted)
        if is_wrong and stated.is_sized and stated.standing:
            self.tell(f"{says}, but {other}", stated, place, "error", wanted)
            return False
        if stated.unknown and matters:
            self._not_understood(stated, place, wanted)
        elif not fits and matters:
            self.tell(f"{says}, which is passed over: {other}", stated, place, "warning", wanted)
        return True

    def _fits(self, stated: Stated, wanted: Unit) -> bool | None:
        if not stated.is_sized:
            return None
        if not (stated.spelling or stated.is_count):
            return True
        return agrees(stated, wanted)

    def _not_understood(self, stated: Stated, place: Place, wanted: Unit | None) -> None:
        whole = stated.unknown == stated.text or not stated.spelling
        what = f"`{_start(stated.unknown)}` in " * (not whole) + f"`{_start(stated.text)}`"
        taken = f"to be in {wanted}" if wanted is not None and str(wanted) else "as they stand"
        message = f"{what} is not understood as a unit, so the figures are taken {taken}"
        self.tell(message, stated, place, "warning", wanted)

    def _twice(self, stated: Stated, entry: Entry) -> None:
        message = f"`{short(stated.text)}` may or may not apply to a figure with its own unit"
        hint = "give the unit in one place"
        if not self.pasted and not self.request.file_unit:
            hint += f', or say under `file` that there is no other: `unit: "{entry.typed_unit}"`'
        self.report.show(Diagnostic("unit-mismatch", message, entry.place, hint))

    def refuse(self, problem: ReadError, place: Place) -> None:
        """A cell in a column of units that is no unit."""
        offer = None if self.pasted else _OFFER.format("…")
        hint = ". Or ".join(filter(None, (problem.hint, offer))) or None
        if (problem.message, "") not in self._told:
            self._told.add((problem.message, ""))
            self.report.show(Diagnostic(problem.code, problem.message, place, hint))

    def _spec(self, wanted: Unit) -> str:
        return f"`{self.request.names[0]}` is {f'in {wanted}' if str(wanted) else 'a pure number'}"

    def tell(
        self,
        message: str,
        stated: Stated,
        place: Place,
        severity: Severity,
        wanted: Unit | None = None,
    ) -> None:
        if (message, stated.text) in self._told:
            return
        self._told.add((message, stated.text))
        unit = ""
        if stated.spelling and stated.is_sized:
            unit = stated.spelling if wanted is None else agreeing_unit(stated, wanted)
        if not self.pasted:
            hint = _OFFER.format((unit and without_fraction(stated.unit)[1]) or unit or "…")
        elif severity == "warning" and stated.unknown:
            hint = "if that is right, leave those words out, or add `silence: [ambiguous-unit]`"
        else:
            write = f'write `unit: "{unit}"`' if unit else "give what is counted as the `unit`"
            hint = f"if the table is right, {write}; formulas convert it where it is used"
        code = "unit-mismatch" if severity == "error" else "ambiguous-unit"
        self.report.show(Diagnostic(code, message, place, hint, severity=severity))


def _start(text: str) -> str:
    return shorten(text, 60, placeholder=" …")


def _tells(stated: Stated) -> bool:
    """Of a unit or a multiplier, if only in part."""
    return bool(stated.spelling or NUMBER_WORD.search(stated.text)) or stated.text[:2] == "x "


def _gives_unit(stated: Stated) -> bool:
    """To a variable that has none."""
    if not (stated.spelling and stated.is_sized and stated.standing):
        return False
    plain = stated.standing >= Standing.DECLARED and not stated.unknown
    return plain or has_multiplier(stated) or stated.unit.is_ratio


def _beside(first: Stated, said: Said, is_own: bool) -> Said:
    """Beside the unit that counts, only a multiplier or a second column of units can be wrong."""
    return (
        said if is_own or said.stated is first or has_multiplier(said.stated) else said.in_passing()
    )
