"""Tables of variables, laid out from their dimensions."""

from .listing import listing
from .variables import TableOptions, tables_for, variable_table

__all__ = ["TableOptions", "listing", "tables_for", "variable_table"]
