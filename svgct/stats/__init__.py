"""The numbers behind the plots, usable without drawing."""

from typing import TYPE_CHECKING

from svgct.lazy import lazy_attributes

if TYPE_CHECKING:
    from svgct.stats.cc import CCFit, fit_cc
    from svgct.stats.homogeneity import Homogeneity, marginal_homogeneity
    from svgct.stats.kite import KiteCell, KiteStats, kite_statistics
    from svgct.stats.loglinear import LoglinearFit, fit_loglinear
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
            "CCFit": "cc",
            "Homogeneity": "homogeneity",
            "KiteCell": "kite",
            "KiteStats": "kite",
            "LoglinearFit": "loglinear",
            "WheelStats": "wheel",
            "fit_cc": "cc",
            "fit_loglinear": "loglinear",
            "kite_statistics": "kite",
            "marginal_homogeneity": "homogeneity",
            "row_records": "selection",
            "rows_active": "selection",
            "rows_in_bin": "selection",
            "rows_in_interval": "selection",
            "rows_inactive": "selection",
            "rows_named": "selection",
            "select_rows": "selection",
            "wheel_statistics": "wheel",
        },
    )

__all__ = [
    "CCFit",
    "Homogeneity",
    "KiteCell",
    "KiteStats",
    "LoglinearFit",
    "WheelStats",
    "fit_cc",
    "fit_loglinear",
    "kite_statistics",
    "marginal_homogeneity",
    "row_records",
    "rows_active",
    "rows_in_bin",
    "rows_in_interval",
    "rows_inactive",
    "rows_named",
    "select_rows",
    "wheel_statistics",
]
