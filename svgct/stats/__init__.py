"""The numbers behind the plots, usable without drawing."""

from typing import TYPE_CHECKING

from svgct.lazy import lazy_attributes

if TYPE_CHECKING:
    from svgct.stats.cc import CCFit, fit_cc
    from svgct.stats.homogeneity import Homogeneity, marginal_homogeneity
    from svgct.stats.kite import KiteCell, KiteStats, kite_statistics
    from svgct.stats.loglinear import LoglinearFit, fit_loglinear
else:
    __getattr__, __dir__ = lazy_attributes(
        __name__,
        {
            "CCFit": "cc",
            "Homogeneity": "homogeneity",
            "KiteCell": "kite",
            "KiteStats": "kite",
            "LoglinearFit": "loglinear",
            "fit_cc": "cc",
            "fit_loglinear": "loglinear",
            "kite_statistics": "kite",
            "marginal_homogeneity": "homogeneity",
        },
    )

__all__ = [
    "CCFit",
    "Homogeneity",
    "KiteCell",
    "KiteStats",
    "LoglinearFit",
    "fit_cc",
    "fit_loglinear",
    "kite_statistics",
    "marginal_homogeneity",
]
