"""Fitting one model to each panel of a figure."""

from collections.abc import Sequence
from functools import partial

from svgct.figure import Panel
from svgct.plots.assembly import analyse
from svgct.plots.cells import Cells
from svgct.plots.strata import Strata
from svgct.stats.loglinear import LoglinearFit, fit_loglinear
from svgct.stats.loglinear.models import Model, specify
from svgct.stats.loglinear.resampling import Residuals
from svgct.stats.loglinear.structure import Exclude
from svgct.stats.ordinal import ModelTest


def fit_panels(
    strata: Strata,
    residuals: Residuals,
    test: ModelTest,
    exclude: Exclude | None,
    model: Model | None = None,
    given: Sequence[str] = (),
) -> tuple[list[Panel[LoglinearFit]], list[Cells]]:
    """Each observed panel, and its cells. A wrong model is refused now, and a right one waits."""
    fit = partial(fit_loglinear, model=model, given=given, exclude=exclude, test=test)
    panels, tables = analyse(strata, fit), [table for _, table in strata.observed()]
    return panels, [
        Cells(table, panel, specify(table, model, given, exclude), residuals)
        for table, panel in zip(tables, panels, strict=True)
    ]
