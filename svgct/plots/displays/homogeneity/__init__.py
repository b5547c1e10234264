"""Marginal-homogeneity plots (Shinoda, Yoshimoto and Tahata)."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, Literal, Unpack

import numpy as np

from svgct.data import Data, Limit
from svgct.data.options import Variable
from svgct.data.words.scales import non_answers
from svgct.figure import Figure
from svgct.formatting import percent
from svgct.guides.chart import Chart
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import analyse, assemble, describe, facets
from svgct.plots.declaration import Option, plot
from svgct.plots.displays.homogeneity.context import HomogeneityContext, ends_of
from svgct.plots.displays.homogeneity.panels import Diagonal, Rows
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import Test, confidence_option, point_size_option, seed_option
from svgct.plots.story import (
    Story,
    by_panel,
    no_evidence,
    panel_names,
    significant,
    tests_of,
    within,
)
from svgct.plots.strata import MOST_PANELS, Strata, read_square
from svgct.scene import MM
from svgct.stats.homogeneity import Homogeneity, Interval, gamma_text, marginal_homogeneity
from svgct.stats.square import turned_to_rise

LIMIT = Limit("homogeneity", levels=(50, 50, MOST_PANELS), cells=160_000)

# On a longer diagonal the squares would be specks.
_LONGEST_DIAGONAL = 7


class HomogeneityOptions(CommonOptions, total=False):
    arrange: Annotated[
        Literal["diagonal", "row"] | None,
        Option(None, "Set the cuts on a diagonal or in rows. By default, rows above 8 levels."),
    ]
    confidence: Annotated[float, confidence_option("the interval for Γ")]
    interval: Annotated[Interval, Option("delta", "How the interval is computed.")]
    seed: Annotated[int, seed_option("of the bootstrap")]
    test: Test
    colors: Annotated[
        Sequence[str] | None,
        Option(None, "Two colours: for the first variable being lower, and higher.", "COLORS"),
    ]
    point_size: Annotated[float | None, point_size_option("The diameter of the heaviest point.")]


@plot
def homogeneity(
    data: Data, *variables: Variable, **options: Unpack[HomogeneityOptions]
) -> Figure[Homogeneity]:
    """Draw how two ratings on one ordered scale differ, cut by cut of the scale.

    For paired data such as before and after. Each square shows which way, and how one-sidedly,
    cases cross one cut. The statistics are Γ with its interval, related measures and tests.
    """
    strata = read_square(data, variables, options, LIMIT, shows_missing=False)
    strata = strata._replace(table=turned_to_rise(strata.table))
    panels = analyse(
        strata,
        lambda table: marginal_homogeneity(
            table,
            confidence=options["confidence"],
            interval=options["interval"],
            seed=options["seed"],
            test=options["test"],
        ),
    )
    results = [panel.stats for panel in panels]
    cuts = len(results[0].weight)
    arrange = options["arrange"] or ("diagonal" if cuts <= _LONGEST_DIAGONAL else "row")

    def build(theme: Theme, names: Names) -> Chart:
        context = HomogeneityContext(
            theme, names, results, options["colors"], options["point_size"]
        )
        kind = Diagonal if arrange == "diagonal" else Rows
        return Chart(
            facets=facets(strata, names, (kind(stats, context) for stats in results)),
            description=describe(say("homogeneity.name"), strata, names),
            legends=context.legends(),
            insets=kind is Diagonal,
            rigid=kind is Diagonal,
            narrowest=max(38 * MM, 13 * MM * min(cuts, 6)),
            width=(120 if cuts > 2 else 89) * MM,
        )

    return assemble(strata, options, panels, build, tell=partial(_story, strata, results))


def _moves(stats: Homogeneity, panel: str, names: Names) -> str:
    """The shares of the cases that go each way along the scale."""
    on_scale = ~np.isin(stats.levels, non_answers(stats.levels))
    counts, (first, second) = (
        stats.observed * np.outer(on_scale, on_scale),
        map(names.variable, stats.variables),
    )
    up, down = (percent(np.triu(x, 1).sum() / stats.observed.sum()) for x in (counts, counts.T))
    if stats.rising:
        lead = f"For {panel}, " if panel else ""
        if np.tril(counts, -1).sum() > np.triu(counts, 1).sum():
            return f"{lead}{first} is higher than {second} in {down} of cases, and lower in {up}."
        return f"{lead}{first} is lower than {second} in {up} of cases, and higher in {down}."
    start, end = ends_of(stats, names)
    moves = f"{up} of cases moved towards {end}, and {down} towards {start}"
    return within(panel, f"from {first} to {second}, {moves}.")


def _story(strata: Strata, results: Sequence[Homogeneity], names: Names) -> Story:
    panels, rejected = panel_names(strata, names), significant(results)
    gammas = ["" if each.gamma is None else gamma_text(each) for each in results]
    departure = by_panel("Departure from equal margins", panels, gammas)
    finding = no_evidence("that the margins differ", panels)
    if rejected != []:
        index = max(rejected or range(len(results)), key=lambda i: results[i].gamma or 0)
        finding = _moves(results[index], panels[index], names)
    return Story("", f"{departure} {tests_of('equal margins', panels, results)}", finding)
