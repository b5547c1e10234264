"""The association of every two of a table's variables, with tests adjusted for their number."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from svgct.data import Table
from svgct.data.table.bases import totals_over
from svgct.errors import SvgctError, listing, quiet
from svgct.formatting import amount, fixed, p_value
from svgct.stats.arrays import Floats, ratio
from svgct.stats.inference import holm
from svgct.stats.inference.basis import basis_of
from svgct.stats.inference.results import Method, Tested, check_method
from svgct.stats.loglinear import LoglinearFit, fit_loglinear
from svgct.stats.report import Tidy, columns


@dataclass(frozen=True, eq=False)
class Pair:
    """Two variables, in the cases that have both.

    Attributes:
        cramers_v: None unless each variable has two or more levels in use.
        p: That of `fit.test`; None if there is no test.
        p_holm: `p` adjusted by Holm's method for all the pairs that have one.
        fit: The fit of independence, with the counts and residuals; None if `n` is 0.
    """

    variables: tuple[str, str]
    n: float
    cramers_v: float | None
    p: float | None
    p_holm: float | None
    fit: LoglinearFit | None

    @property
    def p_text(self) -> str:
        """The adjusted p as a figure prints it. At the limit of a simulation, it is a bound."""
        if self.p_holm is None or not self.fit:
            return ""
        text, draws = p_value(self.p_holm), self.fit.test.simulations if self.fit.test else 0
        bound = draws and self.p is not None and self.p * (draws + 1) < 1.5 and self.p_holm < 1
        return text.replace("=", "≤") if bound else text


@dataclass(frozen=True, repr=False, eq=False)
class Associations(Tested):
    """Every pair of some variables. `stats["Hair", "Eye"]` gives one.

    Attributes:
        n: The cases, whether they have every variable or not.
        observed: For each variable, the counts of its levels.
        pairs: In the order first and second, first and third, and so on.
        shares: For each variable, `observed` as shares of its cases, or of its respondents.
    """

    variables: tuple[str, ...]
    levels: tuple[tuple[str, ...], ...]
    n: float
    observed: tuple[Floats, ...]
    pairs: tuple[Pair, ...]
    shares: tuple[Floats, ...] = ()

    def __getitem__(self, variables: tuple[str, str]) -> Pair:
        for pair in self.pairs:
            if set(pair.variables) == set(variables):
                return pair
        raise SvgctError(f"{variables!r} is no pair: give two of {listing(self.variables)}")

    def _tidy(self) -> Tidy:
        tests = [pair.fit.test if pair.fit else None for pair in self.pairs]
        names = {
            "first": [pair.variables[0] for pair in self.pairs],
            "second": [pair.variables[1] for pair in self.pairs],
            "test": [test.name if test else "" for test in tests],
        }
        numbers = {
            name: [getattr(pair, name) for pair in self.pairs]
            for name in ("n", "cramers_v", "p", "p_holm")
        }
        return Tidy(names, {}, numbers)

    def _lines(self) -> Iterator[str]:
        yield f"Pairs of {len(self.variables)} variables, strongest first, N = {amount(self.n)}"
        yield from self._verdict()
        rows = [["Variable", "With", "Test", "n", "Cramér's V", "Holm"]]
        for pair in sorted(self.pairs, key=lambda each: -round(each.cramers_v or 0, 9)):
            test = str(pair.fit.test) if pair.fit and pair.p is not None else ""
            size = "" if pair.cramers_v is None else fixed(pair.cramers_v, 3)
            rows.append([*pair.variables, test, amount(pair.n), size, pair.p_text])
        yield from ("", *columns(rows, left=3))


def pairwise_associations(table: Table, *, test: Method = "auto") -> Associations:
    """Cramér's V and the test of independence for every two variables of a table."""
    check_method(test)
    if len(table.variables) < 2:
        raise SvgctError(
            f"pairs takes two or more variables, not {listing(table.variables)}: name more"
        )
    names = list(combinations(table.variables, 2))
    margins = [table.margin(*pair) for pair in names]
    with quiet():
        fits = [fit_loglinear(each, test=test) if each.total else None for each in margins]
    # What the pairs share is said once.
    basis_of(max(margins, key=lambda each: each.weighted))
    ps = [fit.test.p if fit and fit.test else None for fit in fits]
    caveats = dict.fromkeys(fit.caveat for fit in fits if fit)
    singles = [table.margin(name) for name in table.variables]
    return Associations(
        variables=table.variables,
        levels=table.levels,
        n=table.respondents,
        observed=tuple(each.counts.astype(np.float64) for each in singles),
        shares=tuple(ratio(each.counts, totals_over(each).sums) for each in singles),
        pairs=tuple(
            Pair(pair, fit.n if fit else 0, fit.cramers_v if fit else None, p, adjusted, fit)
            for pair, fit, p, adjusted in zip(names, fits, ps, holm(ps), strict=True)
        ),
        caveat=" ".join(
            each if len(caveats) == 1 else f"For some pairs, {each[0].lower()}{each[1:]}"
            for each in caveats
            if each
        ),
        descriptive=all(fit.descriptive for fit in fits if fit),
    )
