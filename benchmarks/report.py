"""The Markdown table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

_HEADINGS = ("section", "measure", "emfact", "against", "its figure", "ratio", "target", "verdict")


@dataclass(frozen=True)
class Row:
    measure: str
    emfact: str = ""
    against: str = ""
    figure: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None


@dataclass(frozen=True)
class Target:
    """A bound on emfact's figure divided by the other one."""

    sign: str
    bound: float

    def holds(self, ratio: float) -> bool:
        tests = {"<": ratio < self.bound, "≤": ratio <= self.bound, "≥": ratio >= self.bound}
        return tests[self.sign]

    def __str__(self) -> str:
        return f"{self.sign} {self.bound:g}"


def compared(
    measure: str, ours: float, against: str, theirs: float, unit: str, target: Target | None = None
) -> Row:
    ratio = ours / theirs
    verdict = (str(target), target.holds(ratio)) if target else ()
    figures = f"{number(ours)} {unit}", f"{number(theirs)} {unit}"
    return Row(measure, figures[0], against, figures[1], number(ratio), *verdict)


def under(measure: str, ours: float, limit: float, unit: str) -> Row:
    return compared(measure, ours, "the limit", limit, unit, Target("<", 1))


def holds(measure: str, met: bool) -> Row:
    return Row(measure, "yes" if met else "no", target="yes", met=met)


def not_measured(measure: str, reason: str, against: str = "") -> Row:
    return Row(measure, against=against, figure=f"not measured: {reason}")


def number(value: float) -> str:
    """Three significant digits, with spaces between the thousands."""
    rounded = float(f"{value:.3g}")
    return whole(round(rounded)) if rounded >= 100 else f"{rounded:#.3g}"


def whole(count: int) -> str:
    return f"{count:,}".replace(",", " ")


def table(sections: Mapping[str, Sequence[Row]], *, judged: bool) -> str:
    lines = [_HEADINGS, ("---",) * len(_HEADINGS)]
    verdicts = {True: "met", False: "**missed**"} if judged else {}
    for title, rows in sections.items():
        for n, row in enumerate(rows):
            cells = row.measure, row.emfact, row.against, row.figure, row.ratio, row.target
            lines.append(("" if n else title, *cells, verdicts.get(row.met, "")))
    return "\n".join("| " + " | ".join(map(_cell, line)) + " |" for line in lines)


def _cell(text: str) -> str:
    return " ".join(text.split()).replace("|", "\\|")
