"""The XML inside an XLSX or ODS file."""

from __future__ import annotations

from collections.abc import Callable
from xml.parsers import expat
from zipfile import ZipFile

Attributes = dict[str, str]


def scan(
    archive: ZipFile,
    part: str,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Tags come with their prefix, as written. Raises ValueError or KeyError."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = text
    parser.EntityDeclHandler = _refuse_entities
    try:
        with archive.open(part) as stream:
            while chunk := stream.read(1 << 20):
                parser.Parse(chunk, False)
        parser.Parse(b"", True)
    except expat.ExpatError as problem:
        raise ValueError(f"{part}: {problem}") from None


def _refuse_entities(*_: object) -> None:
    raise ValueError("its XML declares entities, which no spreadsheet does")


def elements(archive: ZipFile, part: str) -> list[tuple[str, Attributes]]:
    """Of a small part, without prefixes."""
    found: list[tuple[str, Attributes]] = []

    def start(tag: str, attributes: Attributes) -> None:
        found.append((local(tag), {local(name): value for name, value in attributes.items()}))

    scan(archive, part, start)
    return found


def local(name: str) -> str:
    return name.rpartition(":")[2]
