"""The rows of a forest: one per stratum, the adjusted estimate, and the crude one if it differs."""

from dataclasses import dataclass

from svgct.data import Table
from svgct.guides.chart import Place
from svgct.stats.arrays import Floats
from svgct.stats.effects import Effects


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


def rows_of(effects: Effects, table: Table, *, pooled: bool) -> list[Row]:
    variables = effects.variables[2:]
    rows = [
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
    if not pooled or not (crude := effects.crude):
        return rows
    place, sums = dict.fromkeys(variables, -1), (crude.observed, crude.sizes)
    if effects.reversed:
        rows.append(
            Row(place, *sums, crude.estimate, crude.estimate_ci, None, crude.footnote, crude=True)
        )
    weight = None if rows[0].weight is None else 1.0
    estimate = effects.estimate, effects.estimate_ci
    return [*rows, Row(place, *sums, *estimate, weight, pooled=True, counted=not effects.reversed)]
