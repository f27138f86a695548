"""Each spec in bad_specs/ has its messages beside it. After a deliberate change, run this with
UPDATE_SNAPSHOTS=1 and read the difference."""

import os
from pathlib import Path

import pytest

from emfact.engine import SpecError, load

FOLDER = Path(__file__).parent / "bad_specs"


@pytest.mark.parametrize("name", sorted(path.name for path in FOLDER.glob("*.yaml")))
def test_messages(name, monkeypatch):
    monkeypatch.chdir(FOLDER)
    with pytest.raises(SpecError) as refused:
        load(name)
    snapshot = Path(name).with_suffix(".txt")
    if os.environ.get("UPDATE_SNAPSHOTS"):
        snapshot.write_text(f"{refused.value}\n", encoding="utf-8")
    assert f"{refused.value}\n" == snapshot.read_text(encoding="utf-8")
