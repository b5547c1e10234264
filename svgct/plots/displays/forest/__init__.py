"""Forest plots of 2×2 tables by stratum."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, Unpack

from svgct import figure
from svgct.data import Data, Limit, Table
from svgct.data.options import Variable, as_list
from svgct.errors import quiet, refusal
from svgct.guides.chart import Chart
from svgct.guides.names import Names
from svgct.guides.paint import Colors, named_colors
from svgct.guides.theme import Theme
from svgct.phrases import say
from svgct.plots.assembly import assemble, describe, facets
from svgct.plots.declaration import Option, plot
from svgct.plots.displays.forest import notes
from svgct.plots.displays.forest.axis import axis_for
from svgct.plots.displays.forest.columns import Sheet
from svgct.plots.displays.forest.panel import Forest
from svgct.plots.displays.forest.roles import in_roles, listed_contrast
from svgct.plots.displays.forest.rows import rows_of, subgroup_rows
from svgct.plots.displays.forest.subgroups import opened_once, read_subgroups, with_subgroups
from svgct.plots.displays.forest.words import Words
from svgct.plots.emphasis import EmphasisOptions
from svgct.plots.options import CommonOptions
from svgct.plots.options.reusable import Lines, Test, confidence_option, read_lines
from svgct.plots.strata import Strata, read_strata
from svgct.scene import MM, mix
from svgct.stats.effects import Effects, Pooling, compare_groups
from svgct.stats.effects.results import Measure

_MOST_ROWS = 200
LIMIT = Limit("forest", levels=_MOST_ROWS, cells=1_000_000)


class ForestOptions(EmphasisOptions, CommonOptions, total=False):
    measure: Annotated[Measure, Option("odds-ratio", "How the two groups are compared.")]
    event: Annotated[
        Sequence[str] | str | None,
        Option(
            None,
            "The outcome that is counted: one or more levels of the second variable. By default "
            "the first, unless it is named like “No”.",
            "LEVELS",
            checked=False,
        ),
    ]
    reference: Annotated[
        str | None,
        Option(
            None,
            "The group to compare with: a level of the first variable. By default the second, "
            "unless the first is named like “Placebo” or “No”.",
            "LEVEL",
            checked=False,
        ),
    ]
    subgroups: Annotated[
        Sequence[str] | str,
        Option(
            (), "Variables that each get a block of rows, and a test of interaction.", "VARIABLES"
        ),
    ]
    effects: Annotated[
        Pooling,
        Option("fixed", "Pool the strata as having one effect, effects that vary, or both ways."),
    ]
    pooled: Annotated[bool, Option(True, "Draw the estimate across strata, as a diamond.")]
    limits: Annotated[
        tuple[float, float] | None,
        Option(None, "The ends of the axis. A difference's are in percentage points.", "LOW,HIGH"),
    ]
    confidence: Annotated[float, confidence_option("the intervals")]
    test: Test
    lines: Lines
    colors: Annotated[
        Colors | None,
        Option(None, "One or two colours: for the squares, and for the diamond.", "COLORS"),
    ]


@plot
def forest(
    data: Data, *variables: Variable, **options: Unpack[ForestOptions]
) -> figure.Figure[Effects]:
    """Draw a forest plot: two groups' odds or risks of an event, by stratum.

    The first variable gives the two groups, the second the outcome, and one or two more the
    strata. Each stratum has a square with its interval, and all together a diamond.
    """
    subgroups = as_list(options["subgroups"])
    data = opened_once(data, options) if subgroups else data
    strata = in_roles(read_strata(data, variables, options, LIMIT), options, named=bool(variables))
    strata = strata.without_shown_missing()
    event, reference = listed_contrast(strata.table, options)
    # A panel for each lone table would be a forest of one row, so they share one.
    shared = len(strata.variables) == 2 and not options["panel_columns"]
    drawn = Strata(strata.table, (), strata.named) if shared else strata
    _require_few_rows(drawn.table)
    compare = partial(
        compare_groups,
        measure=options["measure"],
        event=event,
        reference=reference,
        confidence=options["confidence"],
        test=options["test"],
    )
    blocks = read_subgroups(data, strata, subgroups, options, LIMIT) if subgroups else []
    _require_few_rows(*blocks)
    results = {key: compare(table, effects=options["effects"]) for key, table in drawn.observed()}
    if blocks:
        results[()] = with_subgroups(results[()], blocks, compare)

    def stats_of(key: tuple[str, ...], table: Table) -> Effects:
        with quiet():
            return results.get(key) or compare(table)

    panels = [figure.Panel(key, partial(stats_of, key, part)) for key, part in strata.observed()]
    rows = [
        subgroup_rows(each, blocks)
        if blocks
        else rows_of(each, drawn.table, pooled=options["pooled"])
        for each in results.values()
    ]
    lines = read_lines(options["lines"])
    axis = axis_for(rows, options["measure"], options["limits"], lines)
    colors = named_colors(options["colors"], ("squares", "diamond"))

    def build(theme: Theme, names: Names) -> Chart:
        words = Words(drawn, list(results.values()), rows, names)
        # Pale enough for a short whisker to show on it.
        pale = mix(theme.background, theme.palette[0], 0.7 if theme.hatched else 0.85)
        inks = {"squares": pale, "diamond": theme.ink} | colors
        keys = [notes.square_key(words, theme, inks["squares"])] if options["notes"] is None else []
        sheet = Sheet(words, theme, emphasised=bool(options["highlight"] or options["annotate"]))
        return Chart(
            facets=facets(
                drawn, names, (Forest(i, sheet, axis, lines, inks) for i in range(len(rows)))
            ),
            description=describe(say("forest.name"), drawn, names),
            legends=[*keys, notes.legend(words), *notes.unobserved(words)],
            result=notes.result_line(words, words.first) if len(drawn.keys) == 1 else "",
            spacious=True,
            columns=1,
            narrowest=80 * MM,
            width=(160 if blocks else 136) * MM,
        )

    return assemble(
        drawn,
        options,
        panels,
        build,
        attributes={table.variables[2]: table.levels[2] for table in blocks},
        overall=(lambda: results[()]) if () in results else None,
        tell=lambda names: notes.caption(Words(drawn, list(results.values()), rows, names)),
    )


def _require_few_rows(*tables: Table) -> None:
    count = sum(int(table.counts.any((0, 1)).sum()) for table in tables)
    if count > _MOST_ROWS:
        raise refusal(
            "too-large",
            "the strata would give {count:,} rows and forest takes at most {most_rows}: name "
            "fewer variables, or keep the largest levels with `top=`",
            count=count,
            most_rows=_MOST_ROWS,
        )
