"""Text split into cells. The csv module forgets where a cell stood, and lets bad quotes pass."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import accumulate

from ...diagnostics import Place, Source, refusal
from ...model.schema.nodes import Scalar
from ..grid import Grid, column_letters
from .gathering import MOST_CELLS, Gatherer, Sieve, TooLargeError, Wanted

SEPARATORS = {"\t": "tab", ";": "semicolon", "|": "pipe", ",": "comma"}
SAMPLE_LINES = 200
FOOTER_CHARACTERS = 20_000  # at the end of a text, where no row is dropped early

_DECLARED = re.compile(r'[ \n]*"?sep=(.)"?[;,\t ]*(?:\n|\Z)', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_EMPTY_LINES = re.compile(r"\n+")
_RULE = re.compile(r"[ \t|:+=-]*")
_PIPE = re.compile(r"(?<!\\)\|")
_ONE_NUMBER = re.compile(r"\s*[-+−]?[0-9][0-9. ]*,[0-9]+\s*%?\s*")
_UNSPLIT = re.compile(r"\S(?:\s+|,)[-−]?[0-9]")
_DOUBLED = re.compile(r'[^";,\t\n]""[;,\t]|[;,\t]""[^";,\t\n]')
_INVISIBLE = "\ufeff\u200b\u2060\u00ad\x1a"

Locate = Callable[[int, int, int, int], Place]  # row in the file, column, start and end in the text


def pasted_grid(block: Scalar) -> Grid:
    """Raises SpecError."""

    def locate(row: int, column: int, start: int, end: int) -> Place:
        return block.part(start, end)

    grid = _split(str(block), locate, "\t;|", Wanted())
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


def text_grid(source: Source, wanted: Wanted) -> Grid:
    """Raises SpecError."""

    def locate(row: int, column: int, start: int, end: int) -> Place:
        line, at = source.position(start)
        return Place(
            source, line, at, max(1, end - start), None, f"{column_letters(column)}{row + 1}"
        )

    return _split(source.text, locate, "".join(SEPARATORS), wanted)


def _split(text: str, locate: Locate, separators: str, wanted: Wanted) -> Grid:
    for character in _INVISIBLE:
        text = text.replace(character, " ")
    declared = _DECLARED.match(text)
    start = declared.end() if declared else 0
    rows = wanted.window.rows
    separator = declared[1] if declared else _separator(_lines(text, rows), separators)
    if separator is None and (doubled := _DOUBLED.search(text, 0, 10_000)):
        at = text.index('""', doubled.start())
        message = "the quotes are broken: they are doubled, so whole rows lie inside one cell"
        hint = "a spreadsheet may have opened it as one column; download or export it again"
        raise refusal("bad-quotes", message, locate(text.count("\n", 0, at), 0, at, at + 2), hint)
    mark, starts = separator or "\0", array("I")

    @lru_cache(maxsize=2)
    def as_saved(row: int) -> tuple[list[str], list[int]]:
        """Its cells, and where each would start without the separators."""
        at = starts[min(row, len(starts) - 1)]  # the sieve asks while rows are still coming
        start, raw, _ = _record(text, at, mark, grid.numbers[row], locate)
        return raw, list(accumulate(map(len, raw), initial=start))

    def place(row: int, column: int) -> Place:
        raw, offsets = as_saved(row)
        if column >= len(raw):
            end = max(offsets[0], offsets[-1] + len(raw) - 2)
            return locate(grid.numbers[row], column, end, end + 1)
        core = raw[column].strip()
        start = offsets[column] + column + raw[column].find(core)
        return locate(grid.numbers[row], column, start, start + len(core))

    grid = Grid(place, separator=separator)
    gatherer = Gatherer(grid, wanted)
    passer: _Passer | None = None
    number, quotes = 0, '"' in text
    while start < len(text) and number < rows.stop and not grid.is_sample:
        _, raw, end = _record(text, start, mark, number, locate)
        cells = [_unquoted(cell) for cell in raw] if quotes else [cell.strip() for cell in raw]
        if mark == "|":
            cells = [_without_markdown(cell) for cell in cells]
        kept = gatherer.add(number, cells)
        starts.extend([start] * (len(grid.rows) - len(starts)))
        start, number = end + 1, number + 1
        if blank := _EMPTY_LINES.match(text, start):
            start, number = blank.end(), number + len(blank[0])
        if kept and (sieve := gatherer.sieve):
            passer = passer or _Passer(sieve, mark, grid)
            if (end := passer.pass_over(text, start, bool(blank))) > start:
                start, number = end, number + text.count("\n", start, end)
                gatherer.passed_over(number - 1)
    return grid


class _Passer:
    """Drops rows without splitting them. It stops at any row that is not plainly well-formed."""

    def __init__(self, sieve: Sieve, separator: str, head: Grid) -> None:
        mark = re.escape(separator)
        plain = rf'[^{mark}"\n\\*]*+' if separator == "|" else rf'[^{mark}"\n]*+'
        cell = rf'"[^"\n]*+(?:""[^"\n]*+)*+"|{plain}'
        self._spaced = 3 * head.rows.count([]) > len(head.rows)  # a line end too many on each row
        count = max(Counter(filter(None, head.lengths)).most_common(1)[0][0], sieve.columns[-1] + 1)
        cells = [f"({cell})" if n in sieve.columns else f"(?:{cell})" for n in range(count)]
        self._row = re.compile(rf'(?! *+\||[{mark} "]*+\n){mark.join(cells)}\n{"+" * self._spaced}')
        self._sieve = sieve
        self._dropped: set[tuple[str, ...]] = set()

    def pass_over(self, text: str, start: int, after_a_gap: bool) -> int:
        """Where the next row to keep starts."""
        row, dropped = self._row.match, self._dropped
        end = 0 if after_a_gap and not self._spaced else len(text) - FOOTER_CHARACTERS
        while match := row(text, start, end):
            if (texts := match.groups()) not in dropped:
                if not self._sieve.drops(map(_unquoted, texts)):
                    break
                if len(dropped) < 200_000:
                    dropped.add(texts)
            start = match.end()
        return start


def _lines(text: str, rows: range) -> str:
    """The start of these rows, give or take cells of several lines."""
    start = 0
    for _ in range(rows.start):
        if not (start := text.find("\n", start) + 1):
            break
    lines = text[start : start + 500_000]
    return "\n".join(lines.split("\n")[: len(rows)])


def _separator(text: str, separators: str) -> str | None:
    """The mark that splits most lines. Commas are also decimal marks and punctuation, so a
    comma must do clearly better than the others."""
    sample = _QUOTED.sub("x", text).split("\n", SAMPLE_LINES)[:SAMPLE_LINES]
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


def _record(
    text: str, start: int, separator: str, row: int, locate: Locate
) -> tuple[int, list[str], int]:
    """Where a row's first cell starts, its cells as they stand in the text, and where it ends."""
    end = text.find("\n", start)
    end = len(text) if end < 0 else end
    line = text[start:end]
    if line.count(separator) > MOST_CELLS:
        raise TooLargeError
    if separator == "|" and (line.lstrip().startswith("|") or '"' not in line):
        indent, cells = _markdown_row(line)
        return start + indent, cells, end
    if '"' in line and not line.startswith("#"):
        return start, *_quoted_row(text, start, separator, row, locate)
    return start, line.split(separator), end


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
