"""Marginal-homogeneity plots (Shinoda, Yoshimoto and Tahata)."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, Literal, Unpack

import numpy as np

from svgct.data import Data, Limit
from svgct.data.options import Variable
from svgct.data.table import Table
from svgct.data.words.scales import non_answers
from svgct.figure import Figure
from svgct.formatting import estimate
from svgct.guides.chart import Chart
from svgct.guides.names import Names
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import analyse, assemble, describe, facets
from svgct.plots.captions import CaptionParts, subject
from svgct.plots.captions.evidence import evidence
from svgct.plots.captions.terms import (
    panel_names,
    shares_in_words,
    span_in_words,
    variables_in_words,
    within,
)
from svgct.plots.declaration import Option, plot
from svgct.plots.displays.homogeneity.context import HomogeneityContext, ends_of
from svgct.plots.displays.homogeneity.panels import Diagonal, Rows
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import (
    Repeated,
    Test,
    confidence_option,
    point_size_option,
    seed_option,
)
from svgct.plots.strata import MOST_PANELS, Strata, read_square
from svgct.scene import MM
from svgct.stats.homogeneity import Homogeneity, Interval, gamma_text, marginal_homogeneity
from svgct.stats.square import turned_to_rise

LIMIT = Limit("homogeneity", levels=(50, 50, MOST_PANELS), cells=160_000)

# On a longer diagonal the squares would be specks.
_LONGEST_DIAGONAL = 7
# In narrow panels, longer names have no room beside a diagonal.
_LONGEST_NAME = 8


class HomogeneityOptions(CommonOptions, total=False):
    arrange: Annotated[
        Literal["diagonal", "row"] | None,
        Option(
            None, "Set the cuts on a diagonal or in rows. By default, rows where names need them."
        ),
    ]
    confidence: Annotated[float, confidence_option("the interval for Γ")]
    interval: Annotated[Interval, Option("delta", "How the interval is computed.")]
    seed: Annotated[int, seed_option("of the bootstrap")]
    test: Test
    repeated: Repeated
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
    longest = max(map(len, results[0].levels))
    crowded = len(results) > 2 and cuts > 2 and longest > _LONGEST_NAME
    arrange = options["arrange"] or ("row" if cuts > _LONGEST_DIAGONAL or crowded else "diagonal")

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

    return assemble(strata, options, panels, build, tell=partial(_caption, strata, results))


def _moves(stats: Homogeneity, table: Table, names: Names) -> str:
    """The shares of the cases that go each way along the scale."""
    on_scale = ~np.isin(stats.levels, non_answers(stats.levels))
    counts, total = stats.observed * np.outer(on_scale, on_scale), float(stats.observed.sum())
    rises, falls = float(np.triu(counts, 1).sum()), float(np.tril(counts, -1).sum())
    up, down = shares_in_words(table, (rises, total), (falls, total))
    first, second = map(names.variable, stats.variables)
    if not stats.rising:
        start, end = ends_of(stats, names)
        return say(
            "homogeneity.moves", first=first, second=second, up=up, end=end, down=down, start=start
        )
    if falls > rises:
        return say("homogeneity.falls", down=down, first=first, second=second, up=up)
    return say("homogeneity.rises", up=up, first=first, second=second, down=down)


def _caption(strata: Strata, results: Sequence[Homogeneity], names: Names) -> CaptionParts:
    panels = panel_names(strata, names)
    found = evidence("margins", panels, results)
    index = max(found.rejected or range(len(results)), key=lambda i: results[i].gamma or 0)
    gammas = [estimate(x, 3) for x in sorted(x.gamma for x in results if x.gamma is not None)]
    size = (
        gamma_text(results[0])
        if len(results) == 1 or not gammas
        else f"Γ = {span_in_words(gammas)}"
    )
    moves = _moves(results[index], strata.table, names)
    return found.parts(
        subject(
            say("homogeneity.name"), variables_in_words(names, strata.variables), strata, names
        ),
        [say("homogeneity.reading")],
        within(panels[index], moves) if strata.by else say("homogeneity.overall", moves=moves),
        say("homogeneity.mean", size=size) if gammas else "",
    )
