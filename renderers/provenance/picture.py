"""The calculation scheme of the documents."""

from __future__ import annotations

from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import cast

from ...engine.model import Model
from ...units import Language
from ..document import Picture
from .scheme import Box, boxes
from .svg import draw
from .words import words

MOST_BOXES = 36  # more would not be legible on a page
_PAGE = (450.0, 640.0)  # points, within the margins of A4 and above a caption
_PPI = 200


def scheme_picture(model: Model, lang: Language) -> Picture:
    """The emissions and what they rest on."""
    drawing = draw(_boxes(model, lang), words(lang)("graph.alt"), lang)
    scale = min(1.15, _PAGE[0] / drawing.width, _PAGE[1] / drawing.height)
    svg, width = drawing.svg.encode(), drawing.width * scale
    return Picture("scheme", _rasterised(svg, width), svg, width, drawing.height * scale)


def scheme_alt(model: Model, lang: Language) -> str:
    """The same picture in words, for `Figure.alt`."""
    say, shown = words(lang), _boxes(model, lang)
    titles = {box.name: box.title for box in shown}
    sentences = (
        say("graph.follows", name=box.title, uses="; ".join(titles[name] for name in box.uses))
        for box in reversed(shown)
        if box.uses
    )
    return " ".join([say("graph.alt"), *sentences])


def _boxes(model: Model, lang: Language) -> list[Box]:
    """Of a large model, the variables nearest to the emissions, and one box for the rest."""
    ends = [variable.name for variable in model.emissions]
    every = {box.name: box for box in boxes(model, lang, ends or None)}
    if len(every) <= MOST_BOXES:
        return list(every.values())
    nearest = ends or [name for name in every if not model.graph.users(name)]
    for name in nearest:
        if len(nearest) < MOST_BOXES:
            nearest += [used for used in every[name].uses if used not in nearest]
    kept = set(nearest[: MOST_BOXES - 1])
    rest = Box("…", words(lang)("graph.omitted", count=len(every) - len(kept)), "", "formula", ())
    return [rest] + [
        replace(box, uses=tuple(dict.fromkeys(n if n in kept else rest.name for n in box.uses)))
        for box in every.values()
        if box.name in kept
    ]


def _rasterised(svg: bytes, width: float) -> bytes:
    import typst

    matplotlib = find_spec("matplotlib")
    origin = matplotlib and matplotlib.origin
    folders = [Path(origin).parent / "mpl-data" / "fonts" / "ttf"] if origin else []
    fonts = typst.Fonts(include_system_fonts=False, font_paths=folders)
    page = f'#set page(width: auto, height: auto, margin: 0pt)\n#image("s.svg", width: {width}pt)'
    with TemporaryDirectory(prefix="emfact-") as name:
        root = Path(name).resolve()
        (root / "s.svg").write_bytes(svg)
        (root / "main.typ").write_text(page, encoding="utf-8")
        compiler = typst.Compiler(root / "main.typ", root=root, font_paths=fonts)
        return cast("bytes", compiler.compile(format="png", ppi=_PPI))
