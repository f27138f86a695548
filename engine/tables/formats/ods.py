"""ODS. A cell's value, type and shown text stand together in the XML, so one pass reads all."""

from __future__ import annotations

import re
from collections.abc import Callable
from zipfile import ZipFile

from ..grid import Grid, Merge
from .gathering import MOST_CELLS, Gatherer, TooLargeError
from .number_formats import Format, date_cell, error_cell, stored, unsaved_cell
from .zipped_xml import Attributes, scan

_CELLS = ("table:table-cell", "table:covered-table-cell")
_SHOWN = re.compile(r"[-−]?([0-9][0-9.,\s']*)(E[-+]?[0-9]+)?\s*(.*)")


class Ods:
    """Raises ValueError or KeyError where the file is damaged."""

    def __init__(
        self,
        archive: ZipFile,
        gatherer_for: Callable[[str], Gatherer],
        is_wanted: Callable[[str], bool],
    ) -> None:
        self._gatherer_for, self._is_wanted = gatherer_for, is_wanted
        self.visible: dict[str, bool] = {}
        self._sheets: dict[str, Gatherer] = {}
        self._hidden_styles: set[str] = set()
        self._style = ""
        self._sheet: Gatherer | None = None
        self._cells: list[str] = []
        self._cell: Attributes | None = None
        self._words: list[str] = []
        self._row = self._column = self._repeats = self._size = 0
        self._paragraphs = self._comments = 0
        scan(archive, "content.xml", self._start, self._end, self._text)

    def sheet(self, name: str) -> Grid:
        return self._sheets[name].grid

    def _start(self, tag: str, attributes: Attributes) -> None:
        if self._comments or tag == "office:annotation" or tag.startswith("draw:"):
            self._comments += 1
        elif tag in _CELLS:
            self._cell, self._words = attributes, []
        elif tag == "text:p":
            self._paragraphs += 1
            self._words.append(" ")
        elif tag in ("text:s", "text:tab", "text:line-break"):
            self._words.append(" ")
        elif tag == "table:table-row":
            self._cells, self._column = [], 0
            self._repeats = int(attributes.get("table:number-rows-repeated", 1))
        elif tag == "table:table":
            name = attributes.get("table:name", "")
            self._size += self._sheet.size if self._sheet else 0
            self._sheet, self._row = None, 0
            if self._is_wanted(name):
                self._sheet = self._sheets[name] = self._gatherer_for(name)
            self.visible[name] = attributes.get("table:style-name") not in self._hidden_styles
        elif tag == "style:style":
            self._style = attributes.get("style:name", "")
        elif attributes.get("table:display") == "false" and tag == "style:table-properties":
            self._hidden_styles.add(self._style)

    def _text(self, text: str) -> None:
        if self._paragraphs and not self._comments:
            self._words.append(text)

    def _end(self, tag: str) -> None:
        if self._comments:
            self._comments -= 1
        elif tag == "text:p":
            self._paragraphs -= 1
        elif tag in _CELLS and self._cell is not None:
            self._end_cell(self._cell, covered=tag != _CELLS[0])
        elif tag == "table:table-row":
            if self._cells and self._sheet:
                # All sheets are read in one pass, and kept together.
                size = self._size + self._repeats * len(self._cells)
                if size + self._sheet.size * bool(self._size) > MOST_CELLS:
                    raise TooLargeError
                for row in range(self._row, self._row + self._repeats):
                    self._sheet.sift(row, list(self._cells))
            self._row += self._repeats

    def _end_cell(self, cell: Attributes, *, covered: bool) -> None:
        repeats = int(cell.get("table:number-columns-repeated", 1))
        if self._sheet and not covered and (text := _content(cell, "".join(self._words).strip())):
            if self._column + repeats > MOST_CELLS:
                raise TooLargeError
            self._cells += [""] * (self._column - len(self._cells)) + [text] * repeats
            down, across = (
                int(cell.get(f"table:number-{n}-spanned", 1)) for n in ("rows", "columns")
            )
            if down * across > 1:
                rows = range(self._row, self._row + down)
                columns = range(self._column, self._column + across)
                self._sheet.grid.merges.append(Merge(rows, columns))
        self._column += repeats
        self._cell = None


def _content(cell: Attributes, shown: str) -> str:
    kind = cell.get("office:value-type")
    formula = "table:formula" in cell
    if cell.get("calcext:value-type") == "error" or (formula and shown.startswith(("#", "Err:"))):
        return error_cell(shown)
    if kind in ("float", "percentage", "currency"):
        if "office:value" not in cell:
            return unsaved_cell()
        value = float(cell["office:value"])
        return stored(value, _format(value, shown, kind))
    if kind in ("date", "time"):
        day = cell.get("office:date-value", shown)
        return shown if len(shown) == 4 and day[:4] == shown > "1910" else date_cell(day)
    if formula and kind is None and not shown and '""' not in cell["table:formula"]:
        return unsaved_cell()
    return shown


def _format(value: float, shown: str, kind: str) -> Format:
    """From the text that the cell shows, in whichever language it was saved."""
    percent = kind == "percentage"
    if not (match := _SHOWN.fullmatch(shown)):
        return Format(percent=percent)
    digits = match[1].strip()
    tail = re.split(r"[.,]", digits)[-1]
    amount = abs(value) * (100 if percent else 1)
    figures = float(re.sub(r"\D", "", digits))
    # The last mark is the decimal one if that reading gives the value.
    decimal = not digits.isdigit() and tail.isdigit() and len(tail) < 30
    decimals = len(tail) if decimal else 0
    if not match[2] and decimals and abs(figures / 10**decimals - amount) > 10**-decimals:
        decimals = 0
    true_to_size = bool(match[2]) or abs(figures / 10**decimals - amount) <= 1
    suffix = match[3] if kind == "float" and true_to_size else ""
    width = len(digits) if digits.isdigit() and digits.startswith("0") else 1
    return Format(width, decimals, bool(match[2]), percent, suffix)
