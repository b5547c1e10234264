"""What a fourfold display says of its odds ratios, in its notes and in its caption."""

from svgct.formatting import percent, series
from svgct.guides.legend import Legend
from svgct.guides.names import Names
from svgct.plots.story import Story, by_panel, in_words, panel_names, tests_of
from svgct.plots.strata import Strata
from svgct.plots.verdicts import verdict_note
from svgct.stats.odds import OddsRatio, StratifiedOdds
from svgct.stats.odds.results import marked, overall_results, quoted


def results_legend(strata: Strata, names: Names, overall: OddsRatio | StratifiedOdds) -> Legend:
    note = _direction(strata, names)
    if isinstance(overall, StratifiedOdds):
        return Legend("Odds ratio (OR)", (), f"{note} {_across(strata, names, overall)}")
    return Legend("Odds ratio (OR)", (), f"{note}\n{verdict_note(overall)}".strip())


def odds_story(strata: Strata, overall: OddsRatio | StratifiedOdds, names: Names) -> Story:
    panels = panel_names(strata, names)
    ratios = overall.strata if isinstance(overall, StratifiedOdds) else (overall,)
    quotes = [quoted(x.estimate, x.estimate_ci, x.confidence) + "*" * marked(x) for x in ratios]
    lead = _direction(strata, names).removesuffix(".")
    tests = (
        _across(strata, names, overall)
        if isinstance(overall, StratifiedOdds)
        else tests_of("independence", panels, ratios)
    )
    return Story(
        "Each cell is a quarter circle, and a larger diagonal pair shows an association.",
        f"{by_panel(lead, panels, [f'OR {each}' for each in quotes])} {tests}",
        _finding(strata, overall, names),
        results_legend(strata, names, overall).note,
    )


def _direction(strata: Strata, names: Names) -> str:
    (top, bottom), (left, right) = map(names.levels, strata.variables)
    first, second = map(names.variable, strata.variables)
    return f"Odds of {first} “{top}” to “{bottom}” for {second} “{left}”, relative to “{right}”."


def _across(strata: Strata, names: Names, overall: StratifiedOdds) -> str:
    by = series([names.variable(name) for name in strata.by])
    return " ".join(overall_results(overall, by))


def _finding(strata: Strata, overall: OddsRatio | StratifiedOdds, names: Names) -> str:
    first, second = strata.variables
    top, left, right = (
        in_words(names, [x], [i]) for x, i in ((first, 0), (second, 0), (second, 1))
    )
    by = series([names.variable(name) for name in strata.by])
    if (
        isinstance(overall, StratifiedOdds)
        and overall.homogeneity
        and overall.homogeneity.rejects()
    ):
        return f"The odds ratio differs between the levels of {by}."
    if overall.test and not overall.test.rejects():
        return f"The data give no clear evidence of an association{f' within {by}' * bool(by)}."
    if overall.estimate is None:
        return ""
    if isinstance(overall, StratifiedOdds):
        way = "higher" if overall.estimate > 1 else "lower"
        claim = f"Within {by}, the odds of {top} are {way} for {left} than for {right}."
        return claim if overall.test else ""
    shares = overall.observed[0] / overall.observed.sum(0)
    return f"{top} makes up {percent(shares[0])} of {left}, and {percent(shares[1])} of {right}."
