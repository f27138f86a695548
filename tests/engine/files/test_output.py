import errno
from pathlib import Path

import pytest

from emfact.engine.files.output import OutputError, replacing, write_files


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(
    ("method", "problem", "words"),
    [
        ("write_bytes", OSError(errno.ENOSPC, "No space"), "the disk is full"),
        ("replace", PermissionError(errno.EACCES, "Denied"), "open in another program"),
    ],
)
def test_a_failed_write_leaves_everything_as_it_was(tmp_path, monkeypatch, method, problem, words):
    write_files({tmp_path / "a": b"old a", tmp_path / "c": b"old c"})
    real = getattr(Path, method)

    def failing(path, *arguments):
        if path.name.startswith(".c.") and path.suffix == ".new":
            raise problem
        return real(path, *arguments)

    monkeypatch.setattr(Path, method, failing)
    with pytest.raises(OutputError, match=words):
        write_files({tmp_path / name: b"new" for name in "abc"})
    assert contents(tmp_path) == {"a": b"old a", "c": b"old c"}


def test_an_interrupted_stream_leaves_no_half_file(tmp_path):
    write_files({tmp_path / "a": b"old"})
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path / "a") as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert contents(tmp_path) == {"a": b"old"}
    with replacing(tmp_path / "a") as stream:
        stream.write(b"new")
    assert contents(tmp_path) == {"a": b"new"}
