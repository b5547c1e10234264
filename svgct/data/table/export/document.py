"""A table as a journal sets it, whatever the format: headings, rows and notes."""

import math
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from svgct.data.table.export.flat import Flat
from svgct.html_table import Span


class Number(NamedTuple):
    """A cell that a workbook keeps as a number. A share is shown as a percentage."""

    value: float
    digits: int = 0
    share: bool = False


Content: TypeAlias = str | Number


class DocumentRow(NamedTuple):
    """A `heading` row opens a block of `indented` ones. A rule sets off a row of `totals`."""

    cells: Sequence[Content]
    heading: bool = False
    indented: bool = False
    totals: bool = False


class Document(NamedTuple):
    """The first `labels` columns name the rows. A heading's text may have several lines."""

    head: Sequence[Sequence[Span]]
    rows: Sequence[DocumentRow]
    labels: int = 1
    notes: Sequence[str] = ()

    @property
    def width(self) -> int:
        return sum(span.columns for span in self.head[-1])

    def flat_head(self) -> list[str]:
        """One heading for each column, for a format that has no spans."""
        lines = [[x.text for x in row for _ in range(x.columns)] for row in self.head]
        return [
            ": ".join(filter(None, own)).replace("\n", ", ") for own in zip(*lines, strict=True)
        ]


def document_of(flat: Flat, *, numeric: bool) -> Document:
    """A table of counts. A `numeric` one gives its percentages columns of their own."""
    parts, labels = 2 if numeric and flat.shares is not None else 1, len(flat.down)
    head = [[*map(Span, flat.down), *(Span(name, parts) for name in flat.columns)]]
    if flat.heading:
        head.insert(0, [*[Span("")] * labels, Span(flat.heading, parts * len(flat.columns))])
    rows = []
    for i, (stub, texts) in enumerate(zip(flat.labels(), flat.cells(), strict=True)):
        cells: list[Content] = list(map(" ".join, texts))
        if numeric:
            cells, digits = [], 1 if flat.counts.dtype.kind == "f" else 0
            for j, count in enumerate(flat.counts[i].tolist()):
                cells.append(Number(count, digits))
                if flat.shares is not None:
                    share = float(flat.shares[i, j])
                    cells.append(
                        "" if math.isnan(share) else Number(share, flat.digits, share=True)
                    )
        rows.append(DocumentRow([*stub, *cells], totals=flat.margins and i == len(flat.rows) - 1))
    return Document(head, rows, labels)
