"""`compare_models`: log-linear models side by side, as a table or a page of mosaics."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from svgct.data import Data, Table, crosstab
from svgct.data.table.export.document import Content, Document, DocumentRow, Number
from svgct.data.table.export.printable import Printable
from svgct.errors import bad_value, collecting, tell
from svgct.figure import Figure
from svgct.formatting import amount, fixed, p_value
from svgct.frames import Backend, frame_of
from svgct.html_table import Span
from svgct.phrases import say
from svgct.plots.composition import compose
from svgct.plots.displays.mosaic import mosaic
from svgct.scene import Length
from svgct.stats.loglinear.comparison import ComparedModel, compare_fits
from svgct.stats.loglinear.models import Model

_HEADINGS = ("G²", "df", "p", "AIC", "BIC", "ΔG²", "Δdf", "p of Δ")


class ModelComparison(Printable):
    """What `compare_models` returns. It prints as a table.

    Attributes:
        rows: For each model, what `to_frame` has in its row.
    """

    def __init__(self, table: Table, models: Sequence[Model]) -> None:
        self._table, self._models, self.rows = table, models, compare_fits(table, models)

    def to_frame(self, backend: Backend = "pandas") -> Any:
        """A row for each model, with `g2`, `df`, `p`, `aic`, `bic` and the test of its change."""
        columns = zip(ComparedModel._fields, zip(*self.rows, strict=True), strict=True)
        kinds = {"model": object, "df": np.int64}
        values: dict[str, Any] = {k: np.array(x, kinds.get(k, float)) for k, x in columns}
        return frame_of(values | {"model": list(values["model"])}, backend, levels={})

    def to_figure(
        self, *, width: Length | None = None, columns: int | None = None, **options: Any
    ) -> Figure[Any]:
        """A page with a shaded mosaic of each model. `options` are those of `mosaic`."""
        figures = [
            mosaic(self._table, **{"model": model, "shade": True, "title": row.model, **options})
            for model, row in zip(self._models, self.rows, strict=True)
        ]
        return compose(figures, width=width, columns=columns or (3 if len(figures) == 3 else None))

    def _document(self, *, numeric: bool = False) -> Document:
        def number(value: float | None, digits: int) -> Content:
            if value is None:
                return ""
            return Number(value, digits) if numeric else fixed(value, digits)

        def p(value: float | None) -> Content:
            if value is None or numeric:
                return number(value, 4)
            return "".join(p_value(value).split()[1:]).removeprefix("=")

        rows = [
            DocumentRow(
                [
                    x.model,
                    *(number(x.g2, 2), number(x.df, 0), p(x.p)),
                    *(number(x.aic, 2), number(x.bic, 2)),
                    *(number(x.delta_g2, 2), number(x.delta_df, 0), p(x.delta_p)),
                ]
            )
            for x in self.rows
        ]
        head = [Span(name) for name in (say("models.model"), *_HEADINGS)]
        return Document([head], rows, notes=[say("models.note", n=amount(self._table.total))])


def compare_models(
    data: Data, models: Sequence[Model], *variables: str, **reading: Any
) -> ModelComparison:
    """Compare log-linear models of one table by G², AIC and BIC, and test nested neighbours.

    Args:
        data: Any source that `crosstab` reads.
        models: Each as `mosaic` takes it, such as "mutual" or "[Hair, Eye] [Sex]".
        *variables: The variables of the table. By default, all.
        **reading: The options of `crosstab`.

    >>> [row.df for row in compare_models("example:hair_eye", ["mutual", "joint"]).rows]
    [24, 15]
    """
    if not isinstance(models, list | tuple) or not models:
        raise bad_value("models", models, 'give a list, such as ["mutual", "joint"]')
    with collecting() as notices:
        found = ModelComparison(crosstab(data, *variables, **reading), models)
    tell(*notices)
    return found
