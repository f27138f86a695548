"""Text split into cells. The csv module forgets where a cell stood, and lets bad quotes pass."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate

from ...diagnostics import Place, Source, refusal
from ...model.schema.nodes import Scalar
from ..grid import Grid, cell_reference, trimmed

SEPARATORS = {"\t": "tab", ";": "semicolon", "|": "pipe", ",": "comma"}
SAMPLE_LINES = 200

_DECLARED = re.compile(r'[ \n]*"?sep=(.)"?[;,\t ]*(?:\n|\Z)', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_RULE = re.compile(r"[ \t|:+=-]*")
_PIPE = re.compile(r"(?<!\\)\|")
_ONE_NUMBER = re.compile(r"\s*[-+−]?[0-9][0-9. ]*,[0-9]+\s*%?\s*")
_UNSPLIT = re.compile(r"\S(?:\s+|,)[-−]?[0-9]")
_DOUBLED = re.compile(r'[^";,\t\n]""[;,\t]|[;,\t]""[^";,\t\n]')
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\u00ad\x1a]")

Locate = Callable[[int, int, int, int], Place]  # row, column, start and end in the text


def pasted_grid(block: Scalar) -> Grid:
    """Raises SpecError."""

    def locate(row: int, column: int, start: int, end: int) -> Place:
        return block.part(start, end)

    grid = _split(str(block), locate, "\t;|")
    grid.pasted = True
    _refuse_shapeless(block, grid)
    return grid


def _refuse_shapeless(block: Scalar, grid: Grid) -> None:
    rows = [row for row in grid.rows if row]
    if len(rows) == 1 and "\n" in block.source.text[block.start : block.end] and block.style != "|":
        hint = "write `table: |` and paste the rows on the lines below it"
        raise refusal("bad-table", "the rows of this table run together", block.place, hint)
    if grid.separator is None and sum(bool(_UNSPLIT.search(row[0])) for row in rows) > 1:
        hint = "split them by tabs, pipes or semicolons; an editor may turn tabs into spaces"
        raise refusal("bad-table", "this table has no columns", grid.place(0, 0), hint)


def text_grid(source: Source) -> Grid:
    """Raises SpecError."""

    def locate(row: int, column: int, start: int, end: int) -> Place:
        line, at = source.position(start)
        return Place(source, line, at, max(1, end - start), None, cell_reference(row, column))

    return _split(source.text, locate, "".join(SEPARATORS))


def _split(text: str, locate: Locate, separators: str) -> Grid:
    text = _INVISIBLE.sub(" ", text)
    declared = _DECLARED.match(text)
    begin = declared.end() if declared else 0
    separator = declared[1] if declared else _separator(text, separators)
    if separator is None and (doubled := _DOUBLED.search(text, 0, 10_000)):
        at = text.index('""', doubled.start())
        message = "the quotes are broken: they are doubled, so whole rows lie inside one cell"
        hint = "a spreadsheet may have opened it as one column; download or export it again"
        raise refusal("bad-quotes", message, locate(text.count("\n", 0, at), 0, at, at + 2), hint)
    rows: list[list[str]] = []
    lengths: list[int] = []
    raws: list[tuple[int, list[str]]] = []
    quotes = '"' in text
    for start, raw in _records(text, begin, separator or "\0", locate):
        cells = [_unquoted(cell) for cell in raw] if quotes else [cell.strip() for cell in raw]
        if separator == "|":
            cells = [_without_markdown(cell) for cell in cells]
        lengths.append(len(cells))
        rows.append(trimmed(cells))
        raws.append((start, raw))
    offsets: dict[int, list[int]] = {}  # of long rows, in which adding up again would be slow

    def place(row: int, column: int) -> Place:
        start, raw = raws[row]
        if column >= len(raw):
            end = start + max(0, sum(map(len, raw)) + len(raw) - 2)
            return locate(row, column, end, end + 1)
        if column < 8:
            start += sum(map(len, raw[:column])) + column
        else:
            if row not in offsets:
                offsets[row] = list(accumulate(map(len, raw), initial=0))
            start += offsets[row][column] + column
        cell = raw[column]
        core = cell.strip()
        start += cell.find(core)
        return locate(row, column, start, start + len(core))

    return Grid(rows, place, separator, lengths)


def _separator(text: str, separators: str) -> str | None:
    """The mark that splits most lines. Commas are also decimal marks and punctuation, so a
    comma must do clearly better than the others."""
    sample = _QUOTED.sub("x", text[:500_000]).split("\n", SAMPLE_LINES)[:SAMPLE_LINES]
    lines = [line for line in sample if line.strip()]
    lines = [line for line in lines if not line.startswith("#")] or lines
    scores = {mark: _lines_split(lines, mark) for mark in separators}
    commas = scores.pop(",", 0)
    best = max(scores, key=lambda mark: scores[mark] - 0.5 * _only_pads(lines, mark))
    if scores[best] and 2 * scores[best] >= commas and not (commas and _only_pads(lines, best)):
        return best
    with_comma = [line for line in lines if "," in line]
    # `Waarde` above `1,5` is one column.
    if commas and not (len(with_comma) == 1 and _ONE_NUMBER.fullmatch(with_comma[0])):
        return ","
    return None


def _lines_split(lines: list[str], mark: str) -> float:
    """Lines that are split alike count in full, and others for half."""
    counts = Counter(count for line in lines if (count := line.count(mark)))
    return (counts.total() + max(counts.values())) / 2 if counts else 0


def _only_pads(lines: list[str], mark: str) -> bool:
    """Whether it is a tab that merely lines up cells which another mark splits."""
    if mark != "\t":
        return False
    bare = (re.sub(r"\s*[;|,]\s*", "x", line.strip()) for line in lines)
    return not any("\t" in line for line in bare) and any(re.search("[;|]|,\t", x) for x in lines)


def _records(
    text: str, start: int, separator: str, locate: Locate
) -> Iterator[tuple[int, list[str]]]:
    """Where each row starts, and its cells as they stand in the text."""
    row = 0
    while start < len(text):
        end = text.find("\n", start)
        end = len(text) if end < 0 else end
        line = text[start:end]
        if separator == "|" and (line.lstrip().startswith("|") or '"' not in line):
            indent, cells = _markdown_row(line)
            yield start + indent, cells
        elif '"' in line and not line.startswith("#"):
            cells, end = _quoted_row(text, start, separator, row, locate)
            yield start, cells
        else:
            yield start, line.split(separator)
        start, row = end + 1, row + 1


def _markdown_row(line: str) -> tuple[int, list[str]]:
    if _RULE.fullmatch(line) and re.search("--|==|:-|-:", line):
        return 0, [""]
    if not line.lstrip().startswith("|"):
        return 0, _PIPE.split(line)
    indent = line.index("|") + 1
    cells = _PIPE.split(line[indent:])
    return indent, cells[:-1] if len(cells) > 1 and not cells[-1].strip() else cells


def _without_markdown(cell: str) -> str:
    if len(cell) > 4 and cell.startswith("**") and cell.endswith("**"):
        cell = cell[2:-2]
    return cell.replace("\\|", "|")


@cache
def _cell_pattern(separator: str) -> re.Pattern[str]:
    mark = re.escape(separator)
    quoted = r' *+=?"[^"]*+(?:""[^"]*+)*+" *+'
    return re.compile(rf'({quoted}|(?! *")[^{mark}\n]*+)({mark}|\n|\Z)')


def _quoted_row(
    text: str, start: int, separator: str, row: int, locate: Locate
) -> tuple[list[str], int]:
    cells: list[str] = []
    next_cell = _cell_pattern(separator).match
    while match := next_cell(text, start):
        cells.append(match[1])
        if match[2] != separator:
            return cells, match.end(1)
        start = match.end()
    place = locate(row, len(cells), start, start + 1)
    message = "the quotes are broken: this one is not closed where the cell ends"
    hint = 'put the whole cell between quotes, and write a quote inside it as `""`'
    raise refusal("bad-quotes", message, place, hint)


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    if len(cell) > 1 and cell[-1] == '"':
        if cell[0] == '"':
            return cell[1:-1].replace('""', '"').strip()
        if cell.startswith('="'):  # how exports keep Excel from dropping leading zeros
            return cell[2:-1].strip()
    return cell
