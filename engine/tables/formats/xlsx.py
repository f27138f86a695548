"""XLSX. Calamine gives the values; formats, errors and unsaved formulas are in the XML only."""

from __future__ import annotations

import io
import posixpath
import re
from datetime import date
from zipfile import ZipFile

from python_calamine import CalamineError, CalamineWorkbook

from ..grid import Merge, column_index, trimmed
from .number_formats import Format, date_cell, error_cell, read_format, stored, unsaved_cell
from .zipped_xml import MOST_CELLS, Attributes, Sheet, TooLargeError, elements, local, scan

_BUILT_IN = {
    "2": "0.00",
    "4": "#,##0.00",
    "9": "0%",
    "10": "0.00%",
    "11": "0.00E+00",
    "39": "#,##0.00",
    "40": "#,##0.00",
    "43": "#,##0.00",
}
_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})")
_ONLY_YEAR = re.compile(r"(?:\[[^\]]*\])*y{3,4}(?:;@)?", re.IGNORECASE)


class Xlsx:
    """Raises ValueError or KeyError where the file is damaged."""

    def __init__(self, archive: ZipFile, data: bytes) -> None:
        self.archive, self.data = archive, data
        links = [a for _, a in elements(archive, "xl/_rels/workbook.xml.rels") if "Target" in a]
        parts = {a["Id"]: posixpath.normpath(posixpath.join("/xl", a["Target"]))[1:] for a in links}
        worksheets = {a["Id"] for a in links if a["Type"].endswith("/worksheet")}
        listed = elements(archive, "xl/workbook.xml")
        sheets = [a for tag, a in listed if tag == "sheet" and a["id"] in worksheets]
        self.parts = {a["name"]: parts[a["id"]] for a in sheets}
        self.visible = {a["name"]: a.get("state", "visible") == "visible" for a in sheets}
        self.codes = _format_codes(archive) if "xl/styles.xml" in archive.namelist() else {}
        # Programs that write formulas without calculating them store 0, and ask for this.
        self.stale = any(
            tag == "calcPr" and a.get("fullCalcOnLoad") in ("1", "true") for tag, a in listed
        )

    def sheet(self, name: str) -> Sheet:
        notes = _Notes()
        scan(self.archive, self.parts[name], notes.start, text=notes.text)
        notes.close_cell()
        if notes.height * notes.width > MOST_CELLS:
            raise TooLargeError
        try:
            book = CalamineWorkbook.from_filelike(io.BytesIO(self.data))
            values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        except CalamineError as problem:
            raise ValueError(str(problem)) from None
        rows = [
            [self._cell(value, notes.styles.get((r, c), "0")) for c, value in enumerate(row)]
            for r, row in enumerate(values)
        ]
        uncalculated = self.stale and not notes.has_results
        for (row, column), text in (notes.faults | (notes.zeros if uncalculated else {})).items():
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = error_cell(text) if text else unsaved_cell()
        return Sheet([trimmed(row) for row in rows], notes.merges)

    def _cell(self, value: object, style: str) -> str:
        if isinstance(value, str):
            return value.strip()
        if isinstance(value, bool):
            return str(value).upper()
        code = self.codes.get(style)
        if isinstance(value, int | float):
            return stored(value, read_format(code) if code else Format())
        # A year that was typed into a cell formatted `yyyy` is a day in 1905.
        if isinstance(value, date) and value.year > 1910 and _ONLY_YEAR.fullmatch(code or ""):
            return str(value.year)
        return date_cell(str(value))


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


class _Notes:
    """What calamine does not tell about the cells of one sheet."""

    def __init__(self) -> None:
        self.styles: dict[tuple[int, int], str] = {}
        self.faults: dict[tuple[int, int], str] = {}  # an error, or "" for no stored result
        self.zeros: dict[tuple[int, int], str] = {}  # formulas that give 0
        self.has_results = False
        self.merges: list[Merge] = []
        self.height = self.width = 0
        self._row = self._column = -1
        self._cell: Attributes = {}
        self._tag = self._result = ""
        self._formula = False

    def start(self, tag: str, attributes: Attributes) -> None:
        self._tag = tag = local(tag) if ":" in tag else tag
        if tag == "c":
            self.close_cell()
            self._cell, self._column = attributes, self._column + 1
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                self._row, self._column = int(reference[len(letters) :]) - 1, column_index(letters)
        elif tag in ("v", "is", "f"):
            self._formula |= tag == "f"
            if self._row >= self.height:
                self.height = self._row + 1
            if self._column >= self.width:
                self.width = self._column + 1
            if (style := self._cell.get("s", "0")) != "0":
                self.styles[self._row, self._column] = style
        elif tag == "row":
            self.close_cell()
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
        elif tag == "mergeCell" and (m := _RANGE.fullmatch(attributes.get("ref", ""))):
            columns = range(column_index(m[1]), column_index(m[3]) + 1)
            self.merges.append(Merge(range(int(m[2]) - 1, int(m[4])), columns))
        elif tag == "extLst":  # its formulas belong to no cell
            self.close_cell()
            self._row = self._column = -1

    def text(self, text: str) -> None:
        if self._tag == "v":
            self._result += text

    def close_cell(self) -> None:
        if self._formula or self._cell.get("t") == "e":
            self._note(self._cell.get("t"), self._result.strip())
        self._cell, self._result, self._formula = {}, "", False

    def _note(self, kind: str | None, result: str) -> None:
        at = self._row, self._column
        if min(at) < 0:
            return
        if kind == "e" or (not result and kind not in ("str", "inlineStr")):
            self.faults[at] = result
        elif result == "0":
            self.zeros[at] = ""
        else:
            self.has_results = True
