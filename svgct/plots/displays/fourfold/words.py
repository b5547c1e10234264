"""What a fourfold display says of its odds ratios, in its notes and in its caption."""

from collections.abc import Iterator, Sequence

from svgct.formatting import p_below
from svgct.guides.legend import Legend
from svgct.guides.names import Names
from svgct.phrases import say
from svgct.plots.captions import CaptionParts, by_groups, subject
from svgct.plots.captions.evidence import evidence
from svgct.plots.captions.outcomes import roles_of, share_by_group
from svgct.plots.captions.terms import variables_in_words, within
from svgct.plots.strata import Strata
from svgct.plots.verdicts import verdict_note
from svgct.stats.effects.contrast import usual_event
from svgct.stats.odds.results import (
    OddsRatio,
    StratifiedOdds,
    footnotes,
    lie_apart,
    overall_results,
    quoted,
)


def results_legend(strata: Strata, names: Names, overall: OddsRatio | StratifiedOdds) -> Legend:
    title, note = say("fourfold.odds_ratio"), _direction(strata, names)
    if isinstance(overall, StratifiedOdds):
        across = overall_results(overall, variables_in_words(names, strata.by))
        return Legend(title, (), " ".join([note, *across]))
    return Legend(title, (), f"{note}\n{verdict_note(overall)}".strip())


def result_line(strata: Strata, names: Names, overall: OddsRatio | StratifiedOdds) -> str:
    if not isinstance(overall, StratifiedOdds):
        return ""
    value = quoted(overall.estimate, overall.estimate_ci, overall.confidence, exact=overall.exact)
    return say("fourfold.result", strata=variables_in_words(names, strata.by), value=value)


def reading(
    strata: Strata, names: Names, results: Sequence[OddsRatio], standardize: str
) -> Iterator[str]:
    first, second = map(names.variable, strata.variables)
    yield say(f"fourfold.area_{standardize}", first=first, second=second)
    if any(each.test for each in results):
        level = p_below(1 - results[0].confidence)
        yield (
            say("fourfold.strong_adjusted", level=level)
            if results[1:]
            else say("fourfold.strong", level=level)
        )
    yield from footnotes(results)
    if any(each.estimate is None for each in results):
        yield say("fourfold.undefined")


def odds_caption(
    strata: Strata, overall: OddsRatio | StratifiedOdds, standardize: str, names: Names
) -> CaptionParts:
    """As in a forest plot, it gives the outcome by group."""
    table = strata.table
    (groups,), outcome = roles_of(table, strata.variables)
    ratios = overall.strata if isinstance(overall, StratifiedOdds) else (overall,)
    event = usual_event(table.levels_of(outcome))
    # The ratio ad/bc is for the first outcome in the first group, or the second in the second.
    pair = [event, 1 - event]
    shares = share_by_group(table, [groups], outcome, [event], names, pair=pair)
    value = quoted(overall.estimate, overall.estimate_ci, overall.confidence, exact=overall.exact)
    size, more = say("forest.estimate", name="odds ratio", value=value), []
    if isinstance(overall, StratifiedOdds):
        layers = variables_in_words(names, strata.by)
        shares = say("forest.before_adjustment", shares=shares)
        size = say("forest.adjusted_estimate", strata=layers, name="odds ratio", value=value)
        if (crude := overall.crude) and lie_apart(overall.estimate, crude.estimate, 1):
            value = quoted(crude.estimate, crude.estimate_ci, crude.confidence, exact=crude.exact)
            more.append(say("forest.reversed", name="odds ratio", value=value))
        if (test := overall.homogeneity) and test.rejects():
            more.append(
                within("", say("forest.differs", name="odds ratio", layers=layers, test=test))
            )
    found, finding = evidence("difference", [""], [overall]), within("", size)
    return found.with_estimate(
        subject(say("fourfold.name"), by_groups(names, outcome, [groups]), strata, names),
        list(reading(strata, names, ratios, standardize)),
        finding,
        within("", shares),
        *more,
    )


def _direction(strata: Strata, names: Names) -> str:
    (top, bottom), (left, right) = map(names.levels, strata.variables)
    first, second = map(names.variable, strata.variables)
    return say(
        "fourfold.direction",
        first=first,
        top=top,
        bottom=bottom,
        second=second,
        left=left,
        right=right,
    )
