"""The numbers behind the plots, usable without drawing.

Each analysis takes a `Table` and returns a `Report`, which prints as text and
has `to_dict`. A name means the same in every result: `n` is the number
of cases, `observed` the counts, `p` a p-value, `se` a standard error, `ci` a
confidence interval, and `test` the `HypothesisTest` that a figure prints.
A number that is not defined is None, never NaN.

`select_rows`, `row_records` and `rows_*` pick rows out of a `WheelStats`.
"""

from typing import TYPE_CHECKING

from svgct.lazy import lazy_attributes

if TYPE_CHECKING:
    from svgct.stats.agreement import Agreement, rater_agreement
    from svgct.stats.cc import CCFit, fit_cc
    from svgct.stats.confusion import Confusion, confusion_matrix
    from svgct.stats.correspondence import Correspondence, correspondence_analysis
    from svgct.stats.correspondence.multiple import (
        MultipleCorrespondence,
        multiple_correspondence_analysis,
    )
    from svgct.stats.effects import Effect, Effects, compare_groups
    from svgct.stats.effects.random_effects import RandomEffects
    from svgct.stats.flows import Flows, level_flows
    from svgct.stats.homogeneity import Homogeneity, marginal_homogeneity
    from svgct.stats.inference.results import HypothesisTest
    from svgct.stats.kite import KiteCell, KiteStats, kite_statistics
    from svgct.stats.likert import Ratings, rating_shares
    from svgct.stats.loglinear import LoglinearFit, fit_loglinear
    from svgct.stats.odds import OddsRatio, StratifiedOdds, odds_ratio, stratified_odds
    from svgct.stats.pairs import Associations, Pair, pairwise_associations
    from svgct.stats.proportions import Proportions, group_shares
    from svgct.stats.report import Report
    from svgct.stats.wheel import Similarity, WheelStats, wheel_statistics
    from svgct.stats.wheel.selection import (
        row_records,
        rows_active,
        rows_in_bin,
        rows_in_interval,
        rows_inactive,
        rows_named,
        select_rows,
    )
else:
    __getattr__, __dir__ = lazy_attributes(
        __name__,
        {
            "Agreement": "agreement",
            "Associations": "pairs",
            "CCFit": "cc",
            "Confusion": "confusion",
            "Correspondence": "correspondence",
            "Effect": "effects",
            "Effects": "effects",
            "Flows": "flows",
            "Homogeneity": "homogeneity",
            "HypothesisTest": "inference.results",
            "KiteCell": "kite",
            "KiteStats": "kite",
            "LoglinearFit": "loglinear",
            "MultipleCorrespondence": "correspondence.multiple",
            "OddsRatio": "odds",
            "Pair": "pairs",
            "Proportions": "proportions",
            "RandomEffects": "effects.random_effects",
            "Ratings": "likert",
            "group_shares": "proportions",
            "Report": "report",
            "Similarity": "wheel",
            "StratifiedOdds": "odds",
            "WheelStats": "wheel",
            "compare_groups": "effects",
            "confusion_matrix": "confusion",
            "correspondence_analysis": "correspondence",
            "fit_cc": "cc",
            "fit_loglinear": "loglinear",
            "kite_statistics": "kite",
            "level_flows": "flows",
            "marginal_homogeneity": "homogeneity",
            "multiple_correspondence_analysis": "correspondence.multiple",
            "odds_ratio": "odds",
            "pairwise_associations": "pairs",
            "rater_agreement": "agreement",
            "rating_shares": "likert",
            "row_records": "wheel.selection",
            "rows_active": "wheel.selection",
            "rows_in_bin": "wheel.selection",
            "rows_in_interval": "wheel.selection",
            "rows_inactive": "wheel.selection",
            "rows_named": "wheel.selection",
            "select_rows": "wheel.selection",
            "stratified_odds": "odds",
            "wheel_statistics": "wheel",
        },
    )

__all__ = [
    "Agreement",
    "Associations",
    "CCFit",
    "Confusion",
    "Correspondence",
    "Effect",
    "Effects",
    "Flows",
    "Homogeneity",
    "HypothesisTest",
    "KiteCell",
    "KiteStats",
    "LoglinearFit",
    "MultipleCorrespondence",
    "OddsRatio",
    "Pair",
    "Proportions",
    "RandomEffects",
    "Ratings",
    "Report",
    "Similarity",
    "StratifiedOdds",
    "WheelStats",
    "compare_groups",
    "confusion_matrix",
    "correspondence_analysis",
    "fit_cc",
    "fit_loglinear",
    "group_shares",
    "kite_statistics",
    "level_flows",
    "marginal_homogeneity",
    "multiple_correspondence_analysis",
    "odds_ratio",
    "pairwise_associations",
    "rater_agreement",
    "rating_shares",
    "row_records",
    "rows_active",
    "rows_in_bin",
    "rows_in_interval",
    "rows_inactive",
    "rows_named",
    "select_rows",
    "stratified_odds",
    "wheel_statistics",
]
