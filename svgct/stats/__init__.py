"""The numbers behind the plots, usable without drawing."""

from typing import TYPE_CHECKING

from svgct.lazy import lazy_attributes

if TYPE_CHECKING:
    from svgct.stats.loglinear import LoglinearFit, fit_loglinear
else:
    __getattr__, __dir__ = lazy_attributes(
        __name__,
        {
            "LoglinearFit": "loglinear",
            "fit_loglinear": "loglinear",
        },
    )

__all__ = [
    "LoglinearFit",
    "fit_loglinear",
]
