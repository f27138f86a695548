"""Mathematical notation: operators, with the brackets that their precedence needs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...engine.model.operations import ATOM, COMPARISON, OR, POWER, PRODUCT, SIGN, SUM, Operation
from ...units import Language, Number, NumberText, format_typed
from ..document import Atom, Fenced, Fraction, Math, Piecewise, Root, Row, Scripts, Summation
from ..wording import Wording

_WORD = re.compile(r"[^\W\d_]{4,}|\s")


class Term(NamedTuple):
    math: Math
    precedence: int = ATOM

    def at_least(self, precedence: int) -> Math:
        return self.math if self.precedence >= precedence else Fenced(self.math)


def row(*items: Math) -> Math:
    flat = [part for item in items for part in (item.items if isinstance(item, Row) else (item,))]
    return flat[0] if len(flat) == 1 else Row(tuple(flat))


def operator(sign: str) -> Atom:
    return Atom("operator", sign)


def symbol(typed: str) -> Math:
    """`EF_t` has a subscript. Letters are set in italics, and words upright."""
    base, _, sub = typed.partition("_")
    if not (base and sub):
        return _letters(typed)
    return Scripts(_letters(base), _letters(sub.strip("{}").replace("_", ",") or sub))


def _letters(text: str) -> Atom:
    if text.isdigit():
        return Atom("number", text)
    return Atom("text" if _WORD.search(text) else "symbol", text)


@dataclass(frozen=True, slots=True)
class Notation:
    lang: Language
    words: Wording

    def word(self, key: str) -> Atom:
        return Atom("text", self.words(f"math.{key}"))

    def typed(self, number: Number, suffix: str = "") -> Term:
        grouping = abs(number.value) >= 10_000  # so that a year has none
        return self.number(format_typed(number, self.lang, grouping=grouping), suffix)

    def number(self, text: NumberText, suffix: str = "") -> Term:
        if text.exponent is None:
            precedence = SIGN if text.mantissa.startswith("−") else ATOM
            return Term(Atom("number", text.mantissa + suffix), precedence)
        exponent = Atom("number", str(text.exponent).replace("-", "−"))
        power = Scripts(Atom("number", "10"), sup=exponent)
        after = [Atom("text", suffix)] if suffix else []
        if text.mantissa == "1":
            return Term(row(power, *after), POWER)
        return Term(
            row(Atom("number", text.mantissa), operator(text.times), power, *after), PRODUCT
        )

    def apply(self, operation: Operation, terms: Sequence[Term]) -> Term:
        first, last, level = terms[0], terms[-1], operation.precedence
        sign = self._sign(operation)
        match operation.notation:
            case "infix" if operation.name == "*" and isinstance(last.math, Summation):
                # The sum runs on to the right, so whatever follows needs brackets round it.
                return Term(row(first.at_least(level), sign, last.math), SUM)
            case "infix":
                left = first.at_least(level + (level == COMPARISON))
                # a − (b − c) needs its brackets, and a × (−b) reads badly without them.
                right = last.at_least(level + (operation.name == "-" or level == COMPARISON))
                if level in (SUM, PRODUCT) and _starts_with_minus(right):
                    right = Fenced(right)
                return Term(row(left, sign, right), level)
            case "prefix":
                return Term(row(sign, first.at_least(POWER)), level)
            case "fraction":
                return Term(Fraction(first.math, last.math), POWER)
            case "power":
                base = first.at_least(ATOM)
                if isinstance(base, Scripts) and base.sup is None:
                    return Term(Scripts(base.base, base.sub, last.math), POWER)
                return Term(Scripts(base, sup=last.math), POWER)
            case "root":
                return Term(Root(first.math), POWER)
            case "bars":
                return Term(Fenced(first.math, "||"))
            case "function":
                return self.call(Atom("function", operation.sign), terms)
            case "choice":
                return self.cases([(terms[1], first.math), (last, None)])

    def call(self, name: Math, terms: Sequence[Term]) -> Term:
        return Term(row(name, Fenced(self.listed([term.math for term in terms]))), POWER)

    def listed(self, items: Sequence[Math], separator: str = "") -> Math:
        between = operator(separator or self.words("math.separator"))
        return row(*[part for item in items for part in (between, item)][1:])

    def cases(self, branches: Sequence[tuple[Term, Math | None]]) -> Term:
        """A condition of None is `otherwise`."""
        rows: list[tuple[Math, Math]] = []
        for term, condition in branches:
            if condition is not None:
                rows.append((term.math, row(self.word("if"), condition)))
            elif isinstance(term.math, Piecewise):
                rows += term.math.rows
            else:
                rows.append((term.math, self.word("otherwise")))
        return Term(Piecewise(tuple(rows)), OR - 1)

    def subscripted(self, term: Term, subs: Sequence[Math]) -> Term:
        base = term.at_least(ATOM)
        if isinstance(base, Scripts) and base.sub is not None:
            return Term(Scripts(base.base, self.listed([base.sub, *subs], ",")))
        return Term(Scripts(base, self.listed(subs, ",")))

    def lagged(self, term: Term, years: int) -> Term:
        sign, count = operator("−" if years >= 0 else "+"), Atom("number", str(abs(years)))
        return self.subscripted(term, [row(self.word("year"), sign, count)])

    def reduced(self, term: Term, over: Sequence[Math], *, mean: bool) -> Term:
        under = self.listed(over, ",")
        if mean:
            return self.call(Scripts(self.word("mean"), under), [term])
        return Term(Summation(under, term.at_least(PRODUCT)), SUM)

    def _sign(self, operation: Operation) -> Atom:
        if operation.notation in ("infix", "prefix") and operation.sign.isalpha():
            return Atom("text", self.words(f"operators.{operation.name}"))
        return operator(operation.sign)


def _starts_with_minus(math: Math) -> bool:
    first = math.items[0] if isinstance(math, Row) else math
    return isinstance(first, Atom) and first.kind != "text" and first.text.startswith("−")


def spelled(math: Math) -> str:
    """In plain text, for those who cannot see it."""
    match math:
        case Atom():
            return math.text
        case Row():
            return " ".join(map(spelled, math.items)).replace(" , ", ", ").replace(" ; ", "; ")
        case Fraction():
            return f"({_grouped(math.above)} / {_grouped(math.below)})"
        case Scripts():
            sub = f"[{spelled(math.sub)}]" if math.sub else ""
            return spelled(math.base) + sub + (f"^{_grouped(math.sup)}" if math.sup else "")
        case Root():
            return f"√({spelled(math.body)})"
        case Fenced():
            return f"{math.fence[0]}{spelled(math.body)}{math.fence[1]}"
        case Summation():
            return f"Σ[{spelled(math.under)}] {spelled(math.body)}"
        case Piecewise():
            return "{" + "; ".join(f"{spelled(a)} {spelled(b)}" for a, b in math.rows) + "}"


def _grouped(math: Math) -> str:
    return f"({spelled(math)})" if isinstance(math, Row | Summation) else spelled(math)
