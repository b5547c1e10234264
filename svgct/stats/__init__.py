"""The numbers behind the plots, usable without drawing."""

from typing import TYPE_CHECKING

from svgct.lazy import lazy_attributes

if TYPE_CHECKING:
    from svgct.stats.agreement import Agreement, rater_agreement
    from svgct.stats.cc import CCFit, fit_cc
    from svgct.stats.correspondence import Correspondence, correspondence_analysis
    from svgct.stats.homogeneity import Homogeneity, marginal_homogeneity
    from svgct.stats.kite import KiteCell, KiteStats, kite_statistics
    from svgct.stats.loglinear import LoglinearFit, fit_loglinear
    from svgct.stats.odds import OddsRatio, StratifiedOdds, odds_ratio, stratified_odds
    from svgct.stats.selection import (
        row_records,
        rows_active,
        rows_in_bin,
        rows_in_interval,
        rows_inactive,
        rows_named,
        select_rows,
    )
    from svgct.stats.wheel import WheelStats, wheel_statistics
else:
    __getattr__, __dir__ = lazy_attributes(
        __name__,
        {
            "Agreement": "agreement",
            "CCFit": "cc",
            "Correspondence": "correspondence",
            "Homogeneity": "homogeneity",
            "KiteCell": "kite",
            "KiteStats": "kite",
            "LoglinearFit": "loglinear",
            "OddsRatio": "odds",
            "StratifiedOdds": "odds",
            "WheelStats": "wheel",
            "correspondence_analysis": "correspondence",
            "fit_cc": "cc",
            "fit_loglinear": "loglinear",
            "kite_statistics": "kite",
            "marginal_homogeneity": "homogeneity",
            "odds_ratio": "odds",
            "rater_agreement": "agreement",
            "row_records": "selection",
            "rows_active": "selection",
            "rows_in_bin": "selection",
            "rows_in_interval": "selection",
            "rows_inactive": "selection",
            "rows_named": "selection",
            "select_rows": "selection",
            "stratified_odds": "odds",
            "wheel_statistics": "wheel",
        },
    )

__all__ = [
    "Agreement",
    "CCFit",
    "Correspondence",
    "Homogeneity",
    "KiteCell",
    "KiteStats",
    "LoglinearFit",
    "OddsRatio",
    "StratifiedOdds",
    "WheelStats",
    "correspondence_analysis",
    "fit_cc",
    "fit_loglinear",
    "kite_statistics",
    "marginal_homogeneity",
    "odds_ratio",
    "rater_agreement",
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
