"""The rows of a forest: one per stratum, the adjusted estimate, and the crude one if it differs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from svgct.data import Table
from svgct.guides.chart import Place
from svgct.stats.arrays import Floats
from svgct.stats.effects import Effects
from svgct.stats.inference.results import HypothesisTest


@dataclass(frozen=True, eq=False)
class Row:
    """An `Effect` with the indices of its levels, which for the rows of all strata are all −1."""

    place: Place
    observed: Floats
    sizes: tuple[float, float]
    estimate: float | None
    interval: tuple[float, float] | None
    weight: float | None
    footnote: str = ""
    pooled: bool = False
    crude: bool = False
    # Beside a crude row, the adjusted one has no counts: they would contradict it.
    counted: bool = True
    # The key of its name in the catalogue, for a row that stands for no level.
    title: str = ""
    # For the row that heads a variable's subgroups, that variable and its test of interaction.
    heading: str = ""
    interaction: HypothesisTest | None = None


def subgroup_rows(overall: Effects, tables: Sequence[Table]) -> list[Row]:
    """The overall row, then a block for each variable. Squares show the subgroups' sizes."""
    unplaced = {each.variables[2]: -1 for each in overall.subgroups}
    (first,) = _strata(overall, tables[0])
    rows = [replace(first, place=unplaced, pooled=True, weight=None, title="overall")]
    for part, table in zip(overall.subgroups, tables, strict=True):
        rows.append(
            replace(
                rows[0],
                estimate=None,
                interval=None,
                footnote="",
                pooled=False,
                counted=False,
                title="",
                heading=part.variables[2],
                interaction=part.homogeneity,
            )
        )
        rows += (replace(x, weight=sum(x.sizes) / overall.n) for x in _strata(part, table))
    return rows


def _strata(effects: Effects, table: Table) -> list[Row]:
    variables = effects.variables[2:]
    return [
        Row(
            {v: table.levels_of(v).index(x) for v, x in zip(variables, each.stratum, strict=True)},
            each.observed,
            each.sizes,
            each.estimate,
            each.estimate_ci,
            each.weight,
            each.footnote,
        )
        for each in effects.strata
    ]


def rows_of(effects: Effects, table: Table, *, pooled: bool) -> list[Row]:
    rows, variables = _strata(effects, table), effects.variables[2:]
    if not pooled or not (crude := effects.crude):
        return rows
    place, sums = dict.fromkeys(variables, -1), (crude.observed, crude.sizes)
    if effects.reversed:
        rows.append(
            Row(
                place,
                *sums,
                crude.estimate,
                crude.estimate_ci,
                None,
                crude.footnote,
                crude=True,
                title="crude",
            )
        )
    weight = None if rows[0].weight is None else 1.0
    estimate = effects.estimate, effects.estimate_ci
    fit, alone = effects.random, effects.method == "random"
    title = "random" if alone else "fixed" if fit else "adjusted"
    rows.append(
        Row(place, *sums, *estimate, weight, pooled=True, counted=not effects.reversed, title=title)
    )
    if fit and not alone:
        mean = fit.estimate, fit.estimate_ci
        rows.append(Row(place, *sums, *mean, None, pooled=True, counted=False, title="random"))
    if fit and fit.prediction:
        rows.append(
            Row(place, *sums, fit.estimate, fit.prediction, None, counted=False, title="prediction")
        )
    return rows
