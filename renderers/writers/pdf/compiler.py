"""Runs Typst in a folder that holds only the document and the house style's files."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterable, Mapping
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, cast

import typst

from ....engine.diagnostics import Place, Source, refusal
from ...document import Document
from ...sandbox import line_of
from .. import common
from ..house_style import HouseStyle, read_asset
from .body import Body
from .markup import GUARDED_WORDS, Typst, breakable, literal

_FONT_SUFFIXES = (".otf", ".ttf", ".ttc")
_TITLE_EMS = 15
_MAIN = "document.typ"


def write_pdf(document: Document, style: HouseStyle) -> dict[str, bytes]:
    body = Body(document)
    logo = style.own("logo.svg", "logo.png")
    context = {
        "document": document,
        "title": breakable(document.title, _TITLE_EMS),
        "words": common.words(document.lang),
        "logo": logo and logo.name,
        "notices": [Typst(body.text.content(notice)) for notice in document.notices],
        "facts": [(name, breakable(value, 30)) for name, value in document.facts],
        "sections": len(common.contents(document)),
        "body": Typst(body.blocks(document.blocks)),
    }
    source = style.render(f"pdf/{_MAIN}", context, finalize=literal)
    templates = list(style.sandbox(finalize=literal).sources.values())
    _refuse_imports(source, templates, style)
    assets = style.files("pdf/assets")
    fonts = tuple(data for name, data in assets.items() if name.lower().endswith(_FONT_SUFFIXES))
    files = {f"assets/{name}": data for name, data in assets.items()}
    files |= body.files | {_MAIN: source.encode()}
    if logo:
        files[logo.name] = read_asset(logo)
    try:
        pdf, warnings = _compile(files, fonts, pdf_standards=["a-2a"], timestamp=common.FILE_DATE)
    except typst.TypstError as problem:
        found = re.search(rf"{_MAIN}:(\d+):", problem.diagnostic)
        line = source.split("\n")[int(found[1]) - 1] if found else ""
        is_logo = logo is not None and logo.name in problem.diagnostic
        place = Place(Source.of(logo)) if logo and is_logo else _origin(line, templates, style)
        message = f"cannot typeset `{common.stem(document)}.pdf`: {problem.message}"
        raise refusal("typesetting", message, place, next(iter(problem.hints), None)) from None
    _refuse_absent_fonts(warnings, source, templates, style)
    return {f"{common.stem(document)}.pdf": pdf}


def rasterise(svg: bytes) -> bytes | None:
    """A PNG, or None if this is no SVG."""
    page = b"#set page(width: auto, height: auto, margin: 0pt, fill: none)\n"
    files = {_MAIN: page + b'#image("picture.svg", height: 18mm)', "picture.svg": svg}
    try:
        return _compile(files, (), format="png", ppi=400)[0]
    except typst.TypstError:
        return None


def _compile(
    files: Mapping[str, bytes], fonts: tuple[bytes, ...], **options: Any
) -> tuple[bytes, list[str]]:
    """The output, and the warnings."""
    with tempfile.TemporaryDirectory(prefix="emfact-") as name:
        root = Path(name).resolve()
        for path, data in files.items():
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            (root / path).write_bytes(data)
        compiler = typst.Compiler(root / _MAIN, root=root, font_paths=_fonts(fonts)[0])
        output, warnings = compiler.compile_with_warnings(**options)
    return cast("bytes", output), [warning.message for warning in warnings]


@lru_cache(maxsize=2)
def _fonts(own: tuple[bytes, ...]) -> tuple[typst.Fonts, object]:
    """Typst's own, the user's, and matplotlib's for charts and rare characters.

    Typst opens a font when it first needs it, so the folder of the user's is kept alive too.
    """
    matplotlib = find_spec("matplotlib")
    origin = matplotlib and matplotlib.origin
    paths = [Path(origin).parent / "mpl-data" / "fonts" / "ttf"] if origin else []
    folder = tempfile.TemporaryDirectory(prefix="emfact-") if own else None
    if folder:
        for index, data in enumerate(own):
            Path(folder.name, f"{index}.otf").write_bytes(data)
        paths.insert(0, Path(folder.name))
    return typst.Fonts(include_system_fonts=False, font_paths=paths), folder


def _refuse_imports(source: str, templates: Iterable[Source], style: HouseStyle) -> None:
    """Typst downloads any package that is imported, and has no switch to stop that."""
    for line in source.split("\n"):
        if found := GUARDED_WORDS.search(line):
            message = f"a PDF template cannot hold the word `{found[0]}`, which can fetch a package"
            hint = 'read another template with {% include "pdf/name.typ" %}; '
            hint += 'for the word as text, write #{{ "' + found[0] + '" }}'
            raise refusal("template-unsafe", message, _origin(line, templates, style), hint)


def _refuse_absent_fonts(
    warnings: Iterable[str], source: str, templates: Iterable[Source], style: HouseStyle
) -> None:
    """Typst would go on in another font."""
    for warning in warnings:
        problem, _, family = warning.partition(": ")
        if problem == "unknown font family":
            line = next((line for line in source.split("\n") if f'"{family}"' in line.lower()), "")
            hint = "put its .ttf or .otf files in pdf/assets; installed fonts are not used"
            place = _origin(line, templates, style)
            raise refusal("typesetting", f"there is no font `{family}`", place, hint)


def _origin(line: str, templates: Iterable[Source], style: HouseStyle) -> Place:
    """The line of a template that made this line of Typst: the one with most text in common."""
    best, place = 0, Place(Source.of(style.folder) if style.folder else Source(_MAIN))
    for source in templates:
        for number, written in enumerate(source.lines, 1):
            pieces = [piece.strip() for piece in re.split(r"\{[{%].*?[%}]\}", written)]
            length = sum(map(len, pieces))
            if length > best and all(piece in line for piece in pieces):
                best, place = length, line_of(source, number)
    return place
