"""The only module that knows xlsxwriter. Text, numbers and formulas each have their own way in,
so that a user's words are never taken for a formula or a link."""

from __future__ import annotations

import math
from collections.abc import Sequence
from datetime import UTC, datetime
from functools import cache
from importlib import import_module
from io import BytesIO
from pathlib import Path
from typing import Any

from ...engine.diagnostics import Place, Source, SpecError, refusal
from ..document import Imprint
from .number_formats import GENERAL, NumberFormat
from .sizes import row_height, shortened
from .styles import ALARM, FONT, STYLES

MOST_ROWS = 1_048_576
_LONGEST_FORMULA = 8192
_LONGEST_TEXT = 32_767
_LARGEST_NUMBER = 9.99e307
_CREATED = datetime(2000, 1, 1, tzinfo=UTC)  # fixed, so that every build gives the same bytes
_A4 = 9
_PAGE_WIDTH = 250  # characters that stay legible across a landscape page

Area = tuple[int, int, int, int]  # first row, first column, last row, last column


@cache
def column_name(column: int) -> str:
    rest, letter = divmod(column, 26)
    return (column_name(rest - 1) if rest else "") + chr(ord("A") + letter)


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


class Book:
    def __init__(self, title: str, spec: Path, colophon: Imprint) -> None:
        self.title, self._spec = shortened(_printable(title), 100), spec
        self._buffer = BytesIO()
        options = {"in_memory": True, "default_format_properties": FONT}
        self._book: Any = import_module("xlsxwriter").Workbook(self._buffer, options)
        self._book.set_properties(
            {
                "title": self.title,
                "author": _printable("; ".join(colophon.authors)),
                "comments": _printable(colophon.description),
                "created": colophon.moment or _CREATED,
            }
        )
        self._formats: dict[tuple[str, str, bool], Any] = {}
        self.alarm: Any = self._book.add_format(ALARM)

    def add_sheet(self, name: str) -> Sheet:
        return Sheet(self, self._book.add_worksheet(name))

    def format(self, style: str, number: str = "General", quoted: bool = False) -> Any:
        if (key := (style, number, quoted)) not in self._formats:
            own = {"num_format": number, "quote_prefix": quoted, "valign": "top"}
            self._formats[key] = self._book.add_format({**own, **STYLES[style]})
        return self._formats[key]

    def too_long(self, what: str, length: int, most: int) -> SpecError:
        message = f"{what} has {length} characters, and an Excel cell holds {most}"
        return refusal("limit", message, Place(Source.of(self._spec)))

    def close(self) -> bytes:
        self._book.close()
        return self._buffer.getvalue()


class Sheet:
    """Rows and columns count from zero."""

    def __init__(self, book: Book, sheet: Any) -> None:
        self._book, self._sheet = book, sheet
        self._widths: Sequence[float] = ()
        self._heights: dict[int, float] = {}
        sheet.hide_gridlines(2)

    def set_widths(self, widths: Sequence[float]) -> None:
        self._widths = widths
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)

    def text(
        self,
        row: int,
        column: int,
        text: str,
        style: str,
        until: int | None = None,
        code: str = "General",
    ) -> None:
        """Across the columns up to and including `until`, in a row that is tall enough."""
        text = text.encode("utf-8", "replace").decode()  # YAML can spell half a surrogate pair
        if (length := len(text.encode("utf-16-le")) // 2) > _LONGEST_TEXT:
            raise self._book.too_long(f"the text `{shortened(text, 40)}`", length, _LONGEST_TEXT)
        # The quote prefix keeps it text when someone edits the cell.
        look = self._book.format(style, code, quoted=text.startswith(("=", "+", "-", "@")))
        last = column if until is None else until
        if last > column:
            self._sheet.merge_range(row, column, row, last, "", look)
        if not text:
            self._sheet.write_blank(row, column, None, look)
        elif text.startswith("<r>"):  # xlsxwriter would copy this into the file as XML
            self._sheet.write_rich_string(row, column, text[0], text[1], text[2:], look)
        else:
            self._sheet.write_string(row, column, text, look)
        if STYLES[style].get("text_wrap"):
            scale = 1.6 if style == "title" else 1
            height = row_height(text, sum(self._widths[column : last + 1]) / scale) * scale
            if height > self._heights.get(row, 0):
                self._heights[row] = height
                self._sheet.set_row(row, min(height, 409))

    def name(self, row: int, column: int, text: str, style: str) -> None:
        """A member, in a cell that keeps a new one such as `1-2` or `007` as text too."""
        self.text(row, column, text, style, code="@")

    def number(
        self, row: int, column: int, value: float, style: str, form: NumberFormat = GENERAL
    ) -> None:
        """NaN leaves the cell empty."""
        look = self._book.format(style, form.code(value))
        if math.isnan(value):
            self._sheet.write_blank(row, column, None, look)
        else:
            self._sheet.write_number(row, column, value, look)

    def formula(
        self,
        row: int,
        column: int,
        text: str,
        result: float | str,
        style: str,
        form: NumberFormat = GENERAL,
    ) -> None:
        """`result` is stored for viewers that do not calculate; NaN is stored as #N/A."""
        if len(text) >= _LONGEST_FORMULA:
            raise self._book.too_long("a formula", len(text), _LONGEST_FORMULA)
        code = form.code(0.0 if isinstance(result, str) else result)
        if not isinstance(result, str):
            result = result + 0.0 if math.isfinite(result) else "#N/A"
        self._sheet.write_formula(row, column, text, self._book.format(style, code), result)

    def link(self, row: int, column: int, sheet: str) -> None:
        self._sheet.write_url(row, column, f"internal:{sheet}!A1", self._book.format("link"), sheet)

    def accept_numbers(self, area: Area, message: str) -> None:
        bounds = {"minimum": -_LARGEST_NUMBER, "maximum": _LARGEST_NUMBER}
        rule = {"validate": "decimal", "criteria": "between", "error_message": message}
        self._sheet.data_validation(*area, {**rule, **bounds})

    def accept_names(self, area: Area, names: str, message: str) -> None:
        """With a drop-down of the range `names`."""
        rule = {"validate": "list", "source": f"={names}", "error_message": message}
        self._sheet.data_validation(*area, rule)

    def alarm(self, area: Area, condition: str) -> None:
        """Turn cells red. In `condition`, `{}` stands for the cell."""
        criteria = "=" + condition.format(f"{column_name(area[1])}{area[0] + 1}")
        rule = {"type": "formula", "criteria": criteria, "format": self._book.alarm}
        self._sheet.conditional_format(*area, rule)

    def keep_in_view(self, header_row: int) -> None:
        """The header and the first column, on screen and on every printed page."""
        self._sheet.freeze_panes(header_row + 1, 1)
        self._sheet.repeat_rows(header_row)
        self._sheet.repeat_columns(0)

    def set_page(self, last_row: int, last_column: int, *, landscape: bool = True) -> None:
        sheet = self._sheet
        sheet.set_paper(_A4)
        if landscape:
            sheet.set_landscape()
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.print_area(0, 0, last_row, last_column)
        across = sum(self._widths[1 : last_column + 1]) / (_PAGE_WIDTH - self._widths[0])
        sheet.fit_to_pages(math.ceil(across), 0)
        sheet.set_footer(f"&L&8 {self._book.title.replace('&', '&&')}&R&8 &A, &P / &N")
