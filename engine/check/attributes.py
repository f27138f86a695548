"""What a variable says about itself: labels, source and uncertainty."""

from __future__ import annotations

import difflib
import re
from dataclasses import replace

from ...units import PERCENT, ReadError, Unit
from ..diagnostics import Report, reading_at
from ..formula.selection import find_dimension
from ..model.about import Element, Rating
from ..model.cells import SUBSTANCE, YEAR, Text, local_name
from ..model.schema.nodes import Scalar
from ..model.schema.parts import Translations, as_list, as_text
from ..model.schema.spec import UncertaintySpec, VariableSpec
from ..model.variables import Citation, Uncertainty, Variable
from ..spec.figures import read_figure
from .scopes import Scope

_ELEMENTS: tuple[Element, ...] = ("activity", "factor", "compartments", "routes", "allocation")


def describe_variable(
    variable: Variable,
    given: VariableSpec,
    scope: Scope,
    ratings: dict[Element, Rating],
    report: Report,
) -> Variable:
    if given.substance and SUBSTANCE in variable.dims:
        message = f"`{variable.name}` runs over `substance`, so it cannot be one substance"
        report.error("bad-value", message, given.substance.place)
    if isinstance(given.assumed, Scalar) and given.assumed.lower() in ("false", "no", "nee"):
        message = "`assumed` says why a figure is assumed"
        report.error("bad-value", message, given.assumed.place, "leave it out if it is not")
    return replace(
        variable,
        label=as_text(given.label),
        note=as_text(given.note),
        symbol=as_text(given.symbol),
        role=given.role,
        substance=given.substance and str(given.substance),
        source=read_citation(given.source, scope, report),
        assumed=as_text(given.assumed),
        decimals=_decimals(variable, given, scope),
        significant=given.significant,
        uncertainty=_uncertainty(variable, given, scope, ratings, report),
        used_from=scope.loaded.id if scope.prefix else None,
        silenced=frozenset(map(str, [*(scope.spec.silence or ()), *(given.silence or ())])),
    )


def _decimals(variable: Variable, given: VariableSpec, scope: Scope) -> int | None:
    """Inherited ones were chosen for the unit that the variable had there."""
    name = local_name(variable.name)
    place = (
        scope.loaded.place_of("variables", name, "decimals") if given.decimals is not None else None
    )
    was = place and scope.ancestry.where_typed(name, place)
    return given.decimals if was in (None, variable.unit) else None


def read_unit(typed: Scalar | None, scope: Scope, report: Report) -> Unit | None:
    if typed is not None:
        with report.catching(), reading_at(typed.place):
            return scope.units.parse(typed)
    return None


def read_citation(
    words: Scalar | Translations | None, scope: Scope, report: Report
) -> Citation | None:
    if (text := as_text(words)) is None or text.place is None:
        return None
    keys = list(scope.spec.references or ())
    (key_nl, nl), (key_en, en) = (_split(side, keys) for side in (text.nl, text.en))
    if key_nl and key_en and key_nl != key_en:
        message = f"the Dutch source cites `{key_nl}` and the English one `{key_en}`"
        report.error("unknown-reference", message, text.place)
    if key := key_nl or key_en:
        detail = Text(nl, en, text.place, text.translated) if nl or en else None
        return Citation(scope.prefix + key, detail, text.place)
    head = re.split(r"[,;]", text.get("en"))[0].strip()
    if " " not in head and (close := difflib.get_close_matches(head, keys, 1, 0.75)):
        message = f"`{head}` is not among the `references`"
        report.error("unknown-reference", message, text.place, f"did you mean `{close[0]}`?")
    return Citation(None, text, text.place)


def _split(text: str | None, keys: list[Scalar]) -> tuple[str | None, str | None]:
    if text is None:
        return None, None
    cited = [k for k in keys if text.startswith(k) and text[len(k) : len(k) + 1] in ("", *",;: ")]
    if not cited:
        return None, text
    key = max(cited, key=len)
    return str(key), text[len(key) :].lstrip(",;: ") or None


def read_ratings(scope: Scope, report: Report) -> dict[Element, Rating]:
    if (given := scope.spec.reliability) is None:
        return {}
    classes = {
        grade: _percent(typed, scope, report) for grade, typed in (given.classes or {}).items()
    }
    ratings: dict[Element, Rating] = {}
    for element in _ELEMENTS:
        typed: Scalar | None = getattr(given, element)
        if typed is None or typed == "-":
            continue
        if (grade := typed.upper()) in ("A", "B", "C", "D", "E"):
            ratings[element] = Rating(classes.get(grade), grade, typed.place)
        else:
            ratings[element] = Rating(_percent(typed, scope, report), None, typed.place)
    return ratings


def _percent(typed: Scalar, scope: Scope, report: Report) -> float | None:
    try:
        entry = read_figure(typed.lstrip("±"), typed.place, PERCENT, scope.units, yaml=True)
    except ReadError:
        entry = None
    # A bare 0.25 could be 25% as well as 0.25%.
    if entry and entry.number and 0 <= entry.value <= 1e6 and (entry.typed_unit or not entry.value):
        return entry.value
    message = f"`{typed}` is not a percentage of zero or more"
    report.error("bad-value", message, typed.place, "write half of the 95% interval, as in `25%`")
    return None


def _uncertainty(
    variable: Variable,
    given: VariableSpec,
    scope: Scope,
    ratings: dict[Element, Rating],
    report: Report,
) -> Uncertainty | None:
    independent = (YEAR,) if given.role == "activity" and YEAR in variable.dims else ()
    if (own := given.uncertainty) is None:
        rating = ratings.get(given.role) if given.role in ("activity", "factor") else None
        if rating is None or rating.percent is None:
            return None
        return Uncertainty(rating.percent, rating.place, None, independent, from_role=True)
    typed = own.percent if isinstance(own, UncertaintySpec) else own
    if (percent := _percent(typed, scope, report)) is None:
        return None
    if not isinstance(own, UncertaintySpec):
        return Uncertainty(percent, typed.place, None, independent)
    if own.independent is not None:
        with report.catching():
            named = {
                find_dimension(d, d.place, variable.name, variable.dims)
                for d in as_list(own.independent)
            }
            independent = tuple(dim for dim in variable.dims if dim in named)
    return Uncertainty(percent, typed.place, own.distribution, independent)
