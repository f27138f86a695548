"""What a spec asks of a table."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ...units import DecimalMark, Unit, UnitSystem
from ..diagnostics import Place
from ..model.cells import Dimension
from ..model.schema.nodes import Scalar
from ..model.schema.parts import FileSpec


@dataclass(frozen=True, slots=True, eq=False)
class TableRequest:
    """Keys come back with one member for each of `dimensions`, in that order.

    `year` has no members here: any year will do. Nor has a dimension that is open, such as a
    locator's regions: its members come back as typed.
    """

    names: tuple[str, ...]  # the variable's name and labels, which may head the value column
    dimensions: tuple[Dimension, ...]
    unit: Unit | None  # None: the spec gives none, and the figures are pure numbers or all in %
    units: UnitSystem
    place: Place  # where the spec asks for the table
    decimal: DecimalMark | None = None
    sheet: Scalar | None = None
    where: Mapping[Scalar, Scalar | list[Scalar]] = field(default_factory=dict[Scalar, Scalar])
    columns: Mapping[Scalar, Scalar] = field(default_factory=dict[Scalar, Scalar])
    value: Scalar | None = None

    @property
    def heading_units(self) -> UnitSystem:
        return self.units.for_headings(self.unit)

    member_of: Dimension | None = None  # the cells are its members, not figures
    is_survey: bool = False  # for members only: an open dimension may run across, too
    range: Scalar | None = None
    file_unit: Scalar | None = None  # what the figures are in, whatever the table says

    def of_file(self, file: FileSpec) -> TableRequest:
        return replace(
            self,
            decimal=file.decimal or self.decimal,
            sheet=file.sheet,
            where=file.where or {},
            columns=file.columns or {},
            value=file.value,
            range=file.range,
            file_unit=file.unit,
        )
