"""XLSX, row by row. Libraries hide formats, errors and unsaved formulas, or lay out every cell
up to the farthest one."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from zipfile import ZipFile

from ..grid import Grid, Merge, column_index
from .gathering import MOST_CELLS, Gatherer, TooLargeError
from .number_formats import date_cell, error_cell, is_date, read_format, stored, unsaved_cell
from .zipped_xml import Attributes, elements, local, scan

_BUILT_IN = {
    **{str(n): "d" for n in (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))},
    **dict.fromkeys(("4", "39", "40", "43"), "#,##0.00"),
    **{"2": "0.00", "9": "0%", "10": "0.00%", "11": "0.00E+00"},
}
_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})")
_ONLY_YEAR = re.compile(r"(?:\[[^\]]*\])*y{3,4}(?:;@)?", re.IGNORECASE)
_ESCAPED = re.compile(r"_x((?!D[89A-F])[0-9A-F]{4})_", re.IGNORECASE)
_COLUMNS = 16_384


class Xlsx:
    """Raises ValueError or LookupError where the file is damaged."""

    def __init__(self, archive: ZipFile, gatherer_for: Callable[[str], Gatherer]) -> None:
        self.archive, self.gatherer_for = archive, gatherer_for
        links = [a for _, a in elements(archive, "xl/_rels/workbook.xml.rels") if "Target" in a]
        parts = {a["Id"]: posixpath.normpath(posixpath.join("/xl", a["Target"]))[1:] for a in links}
        kinds = {a["Id"]: a["Type"].rpartition("/")[2] for a in links}
        listed = elements(archive, "xl/workbook.xml")
        sheets = [a for tag, a in listed if tag == "sheet" and kinds.get(a["id"]) == "worksheet"]
        self.parts = {a["name"]: parts[a["id"]] for a in sheets}
        self.visible = {a["name"]: a.get("state", "visible") == "visible" for a in sheets}
        names = archive.namelist()
        self.codes = _format_codes(archive) if "xl/styles.xml" in names else {}
        settings = {name for _, a in listed for name, value in a.items() if value in ("1", "true")}
        # Programs that write formulas without calculating them store 0, and ask for this.
        self.stale = "fullCalcOnLoad" in settings
        self.epoch = datetime(1904, 1, 1) if "date1904" in settings else datetime(1899, 12, 30)
        shared = [parts[key] for key, kind in kinds.items() if kind == "sharedStrings"]
        part = next((part for part in (*shared, "xl/sharedStrings.xml") if part in names), None)
        self.strings = _SharedStrings(archive, part).found if part else []

    def sheet(self, name: str) -> Grid:
        gatherer = self.gatherer_for(name)
        _Sheet(self, gatherer).read(self.parts[name])
        return gatherer.grid

    def number(self, value: float, style: str) -> str:
        code = self.codes.get(style, "")
        if not is_date(code) or not 0 <= value < 2_900_000:
            return stored(value, read_format(code))
        moment = self.epoch + timedelta(seconds=round(value * 86400))
        # A year that was typed into a cell formatted `yyyy` is a day in 1905.
        if moment.year > 1910 and _ONLY_YEAR.fullmatch(code):
            return str(moment.year)
        return date_cell(
            str(moment.time() if value < 1 else moment if value % 1 else moment.date())
        )


def _format_codes(archive: ZipFile) -> dict[str, str]:
    """For each style's number."""
    codes, styles, section = dict(_BUILT_IN), list[str](), ""
    for tag, attributes in elements(archive, "xl/styles.xml"):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[attributes["numFmtId"]] = attributes["formatCode"]
        elif (section, tag) == ("cellXfs", "xf"):
            styles.append(attributes.get("numFmtId", "0"))
    return {str(style): codes[key] for style, key in enumerate(styles) if key in codes}


class _Texts:
    """Collects what stands in `v` and `t`, but for the phonetic guides."""

    def __init__(self) -> None:
        self._words: list[str] = []
        self._listening = self._phonetic = False

    def start(self, tag: str) -> None:
        self._phonetic |= tag == "rPh"
        self._listening = tag in ("v", "t") and not self._phonetic

    def end(self) -> None:
        self._listening = False

    def text(self, text: str) -> None:
        if self._listening:
            self._words.append(text)

    def take(self) -> str:
        text, self._words, self._phonetic = "".join(self._words), [], False
        return (_ESCAPED.sub(lambda m: chr(int(m[1], 16)), text) if "_x" in text else text).strip()


class _SharedStrings:
    def __init__(self, archive: ZipFile, part: str) -> None:
        self.found: list[str] = []
        self._texts = texts = _Texts()
        scan(archive, part, lambda tag, _: texts.start(local(tag)), self._end, texts.text)

    def _end(self, tag: str) -> None:
        self._texts.end()
        if local(tag) == "si":
            self.found.append(self._texts.take())
            if len(self.found) > MOST_CELLS // 3:
                raise TooLargeError


class _Sheet:
    def __init__(self, book: Xlsx, gatherer: Gatherer) -> None:
        self.book, self.gatherer = book, gatherer
        self._texts = _Texts()
        self._row = self._column = -1
        self._cells: list[str] = []
        self._cell: Attributes = {}
        self._formula = False
        self._may_be_stale = book.stale
        self._zeros: list[tuple[list[str], int]] = []  # formulas that give 0

    def read(self, part: str) -> None:
        scan(self.book.archive, part, self._start, self._end, self._texts.text)
        for cells, column in self._zeros if self._may_be_stale else ():
            if column < len(cells) and cells[column]:
                cells[column] = unsaved_cell()

    def _start(self, tag: str, attributes: Attributes) -> None:
        tag = local(tag) if ":" in tag else tag
        if tag == "c":
            self._cell, self._formula, self._column = attributes, False, self._column + 1
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                self._column = column_index(letters[:4])
                self._move_to(int(reference[len(letters) :]) - 1)
        elif tag == "f":
            self._formula = True
        elif tag == "row":
            self._column = -1
            self._move_to(int(attributes.get("r", self._row + 2)) - 1)
        elif tag == "mergeCell" and (m := _RANGE.fullmatch(attributes.get("ref", ""))):
            columns = range(column_index(m[1]), column_index(m[3]) + 1)
            self.gatherer.grid.merges.append(Merge(range(int(m[2]) - 1, int(m[4])), columns))
        else:
            self._texts.start(tag)

    def _move_to(self, row: int) -> None:
        if row == self._row:
            return
        if not self._row < row < 1 << 31:
            raise ValueError("its rows are out of order")
        if self._cells:
            self.gatherer.sift(self._row, self._cells)
        self._row, self._cells = row, []

    def _end(self, tag: str) -> None:
        self._texts.end()
        tag = local(tag) if ":" in tag else tag
        if tag == "c" and (text := self._content(self._texts.take())):
            if not 0 <= self._column < _COLUMNS:
                raise ValueError("a cell lies outside its sheet")
            self._cells += [""] * (self._column + 1 - len(self._cells))
            self._cells[self._column] = text
        elif tag == "sheetData":
            self._move_to(self._row + 1)

    def _content(self, text: str) -> str:
        kind = self._cell.get("t", "n")
        if not text:
            lacking = kind == "e" or (self._formula and kind not in ("str", "inlineStr"))
            self._may_be_stale &= lacking or not self._formula
            return unsaved_cell() if lacking else ""
        if kind == "e":
            return error_cell(text)
        if self._formula and self._may_be_stale:
            self._zeros.append((self._cells, self._column))
            self._may_be_stale = text == "0"
        if kind == "n":
            return self.book.number(float(text), self._cell.get("s", "0"))
        if kind == "s":
            return self.book.strings[int(text)]
        if kind == "b":
            return "FALSE" if text in ("0", "false") else "TRUE"
        return date_cell(text.removesuffix("T00:00:00")) if kind == "d" else text
