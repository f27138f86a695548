import pytest

from emfact.engine.analysis.explain.records import step_records
from support import cell_of, model_of


@pytest.mark.parametrize(
    ("source", "reference"),
    [
        ("a; 2002: b, table 2", "Book A; Book B"),
        ("a, table 1; 2002: a, table 2", "Book A"),
        ("own count; 2002: b", "Book B"),
        ("own count", None),
    ],
)
def test_a_step_names_every_work_that_its_source_cites(tmp_path, source, reference):
    model = model_of(
        tmp_path,
        "references: {a: Book A, b: Book B}\n"
        f'variables:\n  ships: {{value: 5 ship, source: "{source}"}}\n',
    )
    (step,) = step_records(model, [cell_of(model, "ships")])
    assert step["reference"] == reference
