"""Log-linear models: from what a user writes to the terms to fit, and back to words."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.data import Table
from svgct.errors import SvgctError, listing, refusal
from svgct.formatting import series
from svgct.stats.loglinear.structure import Exclude, excluded_cells, opposite_cells, product_scores
from svgct.stats.loglinear.terms import Margin, Mirror, Slope, Term

Model: TypeAlias = Sequence[Sequence[str]] | str
Margins: TypeAlias = list[tuple[int, ...]]

MODELS = ("mutual", "joint", "conditional", "pairwise")
TWO_WAY_MODELS = {
    "quasi-independence": "quasi-independence",
    "symmetry": "symmetry",
    "quasi-symmetry": "quasi-symmetry",
    "uniform": "uniform association",
    "row-effects": "row effects",
    "column-effects": "column effects",
}


@dataclass(frozen=True, eq=False)
class Specification:
    """A model for one table.

    Attributes:
        margins: The axes of each margin that is fitted.
        terms: Those margins, and whatever else is fitted.
        excluded: The cells that are left out of the fit.
        given: The axes that are conditioned on.
        name: What the model is called, if its margins do not say it all.
    """

    margins: Margins
    terms: Sequence[Term]
    excluded: NDArray[np.bool_]
    given: tuple[int, ...] = ()
    name: str = ""

    @property
    def hierarchical(self) -> bool:
        return len(self.terms) == len(self.margins) and not self.excluded.any()

    @property
    def two_way_independence(self) -> bool:
        plain = self.hierarchical and self.excluded.ndim == 2
        return plain and sorted(self.margins) == [(0,), (1,)]


def specify(
    table: Table, model: Model | None, given: Sequence[str] = (), exclude: Exclude | None = None
) -> Specification:
    shape = table.counts.shape
    fixed = tuple(sorted({table.axis(name) for name in given}))
    free = [axis for axis in range(len(shape)) if axis not in fixed]
    excluded = excluded_cells(table, exclude, free)
    name = TWO_WAY_MODELS.get(model, "") if isinstance(model, str) else ""
    if name and len(free) != 2:
        raise refusal(
            "bad-option",
            "the model {model!r} takes two variables, not {names}: name two, and any others in "
            "`by=`",
            model=model,
            names=listing(table.variables[axis] for axis in free),
        )
    margins = _margins(table, None if name else model, fixed)
    extra: list[Term] = []
    if model == "quasi-independence" and exclude is None:
        excluded = excluded_cells(table, "diagonal", free)
    elif model == "uniform":
        extra = [Slope(product_scores(table, free, name), Margin(shape, fixed))]
    elif model in ("row-effects", "column-effects"):
        nominal, scored = free if model == "row-effects" else free[::-1]
        within = Margin(shape, tuple(sorted((nominal, *fixed))))
        extra = [Slope(product_scores(table, [scored], name), within)]
    elif model in ("symmetry", "quasi-symmetry"):
        opposite = opposite_cells(table, free, name)
        margins, extra = [] if model == "symmetry" else margins, [Mirror(opposite)]
    terms = [*(Margin(shape, margin) for margin in margins), *extra]
    return Specification(margins, terms, excluded, fixed, name)


def _margins(table: Table, model: Model | None, given: tuple[int, ...]) -> Margins:
    """The axes of each margin that a model fits, without those that others contain."""
    *others, last = axes = range(len(table.variables))
    free = [axis for axis in axes if axis not in given]
    terms: Margins
    if given and (model == "conditional" or (model is None and len(free) > 1)):
        terms = [tuple(sorted((*given, axis))) for axis in free] or [given]
    elif model is None or model == "mutual":
        terms = [(axis,) for axis in axes]
    elif model == "joint":
        terms = [tuple(others), (last,)]
    elif model == "conditional":
        terms = [(axis, last) for axis in others] or [(last,)]
    elif model == "pairwise":
        terms = list(combinations(axes, 2)) or [(last,)]
    else:
        terms = [tuple(sorted({table.axis(name) for name in term})) for term in _terms(model)]
    distinct = list(dict.fromkeys(terms))
    return [term for term in distinct if not any(set(term) < set(t) for t in distinct)] or [()]


def _terms(model: Model) -> Sequence[Sequence[str]]:
    if not isinstance(model, str):
        return [[term] if isinstance(term, str) else term for term in model]
    if not re.fullmatch(r"(\s*\[[^\]\[]*\])+\s*", model):
        raise SvgctError(
            f"unknown model {model!r}: choose from {listing([*MODELS, *TWO_WAY_MODELS])}, "
            'or list its margins like "[A, B] [C]"'
        )
    terms = re.findall(r"\[(.*?)\]", model)
    return [[name.strip() for name in term.split(",") if name.strip()] for term in terms]


def brackets(margins: Sequence[Sequence[str]]) -> str:
    """A model in the usual notation: [Hair, Eye] [Sex]."""
    return " ".join(f"[{', '.join(margin)}]" for margin in margins)


def model_in_words(variables: Sequence[str], margins: Sequence[Sequence[str]]) -> str:
    sets = [set(margin) for margin in margins]
    common = set.intersection(*sets)
    if sets == [set()]:
        return "equal probabilities"
    if set.union(*sets) != set(variables):
        return "log-linear model"
    if len(sets) == 1:
        return "saturated model"
    if all(len(each) == 1 for each in sets):
        return "independence" if len(variables) == 2 else "mutual independence"
    if all(a & b == common for index, a in enumerate(sets) for b in sets[:index]):
        given = series([name for name in variables if name in common])
        return f"conditional independence given {given}" if common else "joint independence"
    pairs = len(sets) == math.comb(len(variables), 2) and all(len(each) == 2 for each in sets)
    return "no three-way association" if pairs else "log-linear model"
