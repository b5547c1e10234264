"""What every result that is a table can do: print, and write itself in each format."""

import os
from abc import ABC, abstractmethod
from itertools import zip_longest
from typing import TypeAlias

from svgct.data.table.export import saved
from svgct.data.table.export.document import Document
from svgct.data.table.export.writers import one_line
from svgct.encoding import spare_stdout

_Path: TypeAlias = str | os.PathLike[str] | None


class Printable(ABC):
    """Each export returns its content, and may also write it to a `path`."""

    @abstractmethod
    def _document(self, *, numeric: bool = False) -> Document:
        """A `numeric` one has a column for each number."""

    def to_latex(self, path: _Path = None) -> str:
        """A booktabs `tabular`."""
        from svgct.data.table.export.latex import latex_document

        return saved(latex_document(self._document()), path)

    def to_markdown(self, path: _Path = None) -> str:
        """A Markdown table."""
        from svgct.data.table.export.writers import markdown_document

        return saved(markdown_document(self._document()), path)

    def to_html(self, path: _Path = None) -> str:
        """An HTML `table` element."""
        from svgct.data.table.export.writers import html_document

        return saved(html_document(self._document()) + "\n", path, marked=True)

    def to_csv(self, path: _Path = None) -> str:
        """CSV with a column for each number, in which no name can run as a formula."""
        from svgct.data.table.export.writers import separated_document

        return saved(separated_document(self._document(numeric=True)), path, marked=True)

    def to_docx(self, path: _Path = None) -> bytes:
        """A Word file."""
        from svgct.data.table.export.office import docx

        return saved(docx(self._document()), path)

    def to_xlsx(self, path: _Path = None) -> bytes:
        """A workbook, with numbers as numbers."""
        from svgct.data.table.export.office import xlsx

        return saved(xlsx(self._document(numeric=True)), path)

    def __repr__(self) -> str:
        spare_stdout()
        document = self._document()
        heads = zip_longest(*(x.text.split("\n") for x in document.head[-1]), fillvalue="")
        body = (
            [f"  {x.cells[0]}" if x.indented else x.cells[0], *x.cells[1:]] for x in document.rows
        )
        rows = [list(map(one_line, map(str, row))) for row in (*heads, *body)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = (
            "  ".join([name.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])
            for name, *rest in rows
        )
        return "\n".join([*map(str.rstrip, lines), "", *document.notes])

    def _repr_html_(self) -> str:
        return self.to_html()
