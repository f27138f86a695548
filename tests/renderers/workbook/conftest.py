"""Reading a workbook as a person would: by a row's name and a column's year."""

import io
from pathlib import Path

import openpyxl
import pytest

from emfact.engine import pipeline


class Workbook:
    def __init__(self, data, *, formulas=False):
        self.book = openpyxl.load_workbook(io.BytesIO(data), data_only=not formulas)

    def figures(self, sheet):
        """Each cell of a named row, by that name and its year, or None for a plain value."""
        rows = list(self.book[sheet].iter_rows(min_row=3))
        years = [None, *(cell.value for cell in rows[0][3:-1])]
        return {
            (row[-1].value, year): cell
            for row in rows[1:]
            if row[-1].value
            for year, cell in zip(years, row[2:-1], strict=True)
        }

    def cells(self, sheet=None):
        sheets = [self.book[sheet]] if sheet else self.book
        return [c for s in sheets for row in s.iter_rows() for c in row if c.value is not None]

    def texts(self, sheet=None):
        return [cell.value for cell in self.cells(sheet) if cell.data_type == "s"]

    def beside(self, sheet, label, columns=1):
        return [c.offset(0, columns).value for c in self.cells(sheet) if c.value == label]

    def saved(self):
        buffer = io.BytesIO()
        self.book.save(buffer)
        return buffer.getvalue()


@pytest.fixture(scope="session")
def read():
    return Workbook


@pytest.fixture(scope="session")
def everything():
    path = Path(__file__).parent / "specs" / "everything" / "factsheet.yaml"
    return lambda *overrides, **options: pipeline.run(path, overrides=overrides, **options).model
