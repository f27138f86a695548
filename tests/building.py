"""What the tests of documents and of `build` share."""


def with_keys(spec, *lines):
    """An indented spec, with more top-level keys."""
    return spec + "".join(f"    {line}\n" for line in lines)


def tree(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
