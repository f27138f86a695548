import pytest

from emfact.renderers.writers.common import plain
from emfact.renderers.writers.table_layout import lay_out

PAGE = 53  # ems


def years(kit, count, *more):
    rows = [kit.row(str(1990 + n), kit.amount(str(n))) for n in range(count)]
    return kit.table(["Jaar", "Aandeel"], [*rows, *more])


def test_a_long_narrow_table_folds_into_two_halves(kit):
    (part,) = lay_out(years(kit, 25), "nl", PAGE)
    rows = [[plain(cell.content) for cell in row.cells] for row in part.header + part.rows]
    assert rows[:2] == [["Jaar", "Aandeel"] * 2, ["1990", "0", "2003", "13"]]
    assert rows[-2:] == [["2001", "11", "2014", "24"], ["2002", "12", "", ""]]


@pytest.mark.parametrize(("count", "has_total"), [(12, False), (60, False), (24, True)])
def test_it_does_not_fold_if_short_or_very_long_or_with_a_total(kit, count, has_total):
    total = [kit.row("Totaal", kit.amount("1"), kind="total")] * has_total
    (part,) = lay_out(years(kit, count, *total), "nl", PAGE)
    assert len(part.columns) == 2


def test_a_long_heading_does_not_pull_figures_away_from_their_labels(kit):
    heading = "Uitloging ten opzichte van een snelvarend schip"
    table = kit.table(["Toestand", heading], [kit.row("Stilliggend", kit.amount("75"))])
    (part,) = lay_out(table, "nl", PAGE)
    assert sum(part.widths) < 0.7 * PAGE
