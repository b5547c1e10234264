"""A table for documents, notebooks and data frames. The writers are imported when they are used."""

import os
from typing import TYPE_CHECKING, Any, AnyStr, TypeAlias, cast

import numpy as np

from svgct.data.options import Base
from svgct.data.table.printing import MOST_COLUMNS, MOST_ROWS, summary
from svgct.errors import SvgctError, refusal

if TYPE_CHECKING:
    from svgct.data.table import Table
    from svgct.data.table.export.flat import Flat, Percent
    from svgct.frames import Backend

_Path: TypeAlias = str | os.PathLike[str] | None


class Exports:
    """The methods of `Table` that give it another form."""

    __slots__ = ()

    def to_latex(
        self,
        path: _Path = None,
        *,
        percent: "Percent | None" = None,
        margins: bool = False,
        digits: int = 1,
        base: Base | None = None,
    ) -> str:
        """A booktabs `tabular`, with the last variable across and the others down.

        Args:
            path: A file to write it to as well.
            percent: Add each count's percentage of its "row", its "column" or the "total".
            margins: Add the totals of rows and columns.
            digits: The decimals of percentages.
            base: "respondents" or "answers", in place of the `base` that the table was read with.
        """
        from svgct.data.table.export.latex import latex

        return saved(latex(self._flat(percent, margins, digits, base)), path)

    def to_markdown(
        self,
        path: _Path = None,
        *,
        percent: "Percent | None" = None,
        margins: bool = False,
        digits: int = 1,
        base: Base | None = None,
    ) -> str:
        """A Markdown table. The arguments are those of `to_latex`."""
        from svgct.data.table.export.writers import markdown

        return saved(markdown(self._flat(percent, margins, digits, base)), path)

    def to_html(
        self,
        path: _Path = None,
        *,
        percent: "Percent | None" = None,
        margins: bool = False,
        digits: int = 1,
        base: Base | None = None,
    ) -> str:
        """An HTML `table` element. The arguments are those of `to_latex`."""
        from svgct.data.table.export.writers import html

        return saved(html(self._flat(percent, margins, digits, base)) + "\n", path, marked=True)

    def to_csv(
        self,
        path: _Path = None,
        *,
        percent: "Percent | None" = None,
        margins: bool = False,
        digits: int = 1,
        base: Base | None = None,
    ) -> str:
        """CSV in which no name can run as a formula. The arguments are those of `to_latex`."""
        from svgct.data.table.export.writers import separated

        return saved(separated(self._flat(percent, margins, digits, base)), path, marked=True)

    def to_docx(
        self,
        path: _Path = None,
        *,
        percent: "Percent | None" = None,
        margins: bool = False,
        digits: int = 1,
        base: Base | None = None,
    ) -> bytes:
        """A Word file. The arguments are those of `to_latex`."""
        from svgct.data.table.export.document import document_of
        from svgct.data.table.export.office import docx

        document = document_of(self._flat(percent, margins, digits, base), numeric=False)
        return saved(docx(document), path)

    def to_xlsx(
        self,
        path: _Path = None,
        *,
        percent: "Percent | None" = None,
        margins: bool = False,
        digits: int = 1,
        base: Base | None = None,
    ) -> bytes:
        """A workbook. The arguments are those of `to_latex`."""
        from svgct.data.table.export.document import document_of
        from svgct.data.table.export.office import xlsx

        document = document_of(self._flat(percent, margins, digits, base), numeric=True)
        return saved(xlsx(document), path)

    def to_frame(self, backend: "Backend" = "pandas") -> Any:
        """A data frame with a row per cell: a categorical column per variable, then `count`."""
        from svgct.frames import frame_of

        table = cast("Table", self)
        levels = dict(zip(table.variables, table.levels, strict=True))
        codes = np.indices(table.counts.shape).reshape(len(levels), table.counts.size)
        columns: dict[str, Any] = {
            name: [own[code] for code in each.tolist()]
            for (name, own), each in zip(levels.items(), codes, strict=True)
        }
        count = "count"
        while count in columns:
            count = "counts" if count == "count" else f"{count}_"
        columns[count] = table.counts.flatten()
        return frame_of(columns, backend, levels=levels, ordered=table.ordered)

    def _repr_html_(self) -> str:
        from svgct.data.table.export.flat import corner_of
        from svgct.data.table.export.writers import html

        table = cast("Table", self)
        flat = corner_of(table, MOST_ROWS, MOST_COLUMNS)
        shown = f"; the first {len(flat.rows)} × {len(flat.columns)} cells"
        return html(flat, summary(table) + shown * (flat.counts.size < table.counts.size))

    def _flat(
        self, percent: "Percent | None", margins: bool, digits: int, base: Base | None
    ) -> "Flat":
        from svgct.data.table.export.flat import flatten

        table = cast("Table", self)
        return flatten(table, percent, margins, digits, base)


def saved(text: AnyStr, path: _Path, *, marked: bool = False) -> AnyStr:
    """Spreadsheets and browsers recognise UTF-8 if it is `marked` with a byte-order mark."""
    from svgct.files import expanded, write_files

    if not isinstance(path, str | os.PathLike | None):
        raise SvgctError(f"the first argument is a file's path, not {path!r:.60}")
    if path in ("row", "column", "total"):
        raise refusal(
            "bad-option", "the first argument is a file's path: write `percent={path}`", path=path
        )
    if path is not None:
        encoding = "utf-8-sig" if marked and not text.isascii() else "utf-8"
        content = text if isinstance(text, bytes) else text.encode(encoding, "backslashreplace")
        write_files({expanded(path): content})
    return text
