"""A summary's headings, rows and notes, as text for print or as numbers for a workbook."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from string import ascii_uppercase
from typing import NamedTuple

from svgct.data.table.export.document import Content, Document, DocumentRow, Number
from svgct.data.table.export.writers import one_line
from svgct.formatting import amount, fixed, p_below, percent, series
from svgct.html_table import Span
from svgct.phrases import say
from svgct.summaries.blocks import LEVEL, Block, Entry


class Banner(NamedTuple):
    """A variable of columns, with its levels and their respondents."""

    variable: str
    name: str
    levels: Sequence[str]
    sizes: Sequence[float]


@dataclass(frozen=True)
class SummaryLayout:
    banners: Sequence[Banner]
    blocks: Sequence[Block]
    n: float
    weighted: bool
    tested: bool
    compared: bool
    digits: int

    def document(self, *, numeric: bool = False) -> Document:
        """A `numeric` one has a column for each number."""
        parts = 1 + numeric * (1 + self.compared)
        upper, lower = [Span("")], [Span(say("summary.characteristic"))]
        letters = iter(self._letters())
        for banner in self.banners:
            upper.append(Span(one_line(banner.name), parts * len(banner.levels)))
            for level, n in zip(banner.levels, banner.sizes, strict=True):
                name = f"{level} ({next(letters)})" if self.compared else level
                lower.append(Span(self._heading(name, n), parts))
            if self.tested and len(self.banners) > 1:
                upper.append(Span(""))
                lower.append(Span("p"))
        last = [Span(self._heading(say("kit.total"), self.n), parts)]
        last += [Span("p")] if self.tested and len(self.banners) == 1 else []
        head = [[*upper, *(Span("", x.columns) for x in last)]] if self.banners else []
        head.append([*lower, *last])
        if numeric:
            names = ["n", "%", say("summary.above")][:parts]
            head.append(
                [Span(x) for span in head[-1] for x in (names if span.columns > 1 else [""])]
            )
        rows = [row for block in self.blocks for row in self._rows(block, parts)]
        return Document(head, rows, notes=[" ".join(self._notes())])

    def caption(self) -> str:
        shown = series([block.name for block in self.blocks])
        if self.banners:
            shown = say("caption.by", outcome=shown, groups=series([x.name for x in self.banners]))
        return say("caption.subject", plot=say("summary.name"), shown=shown, n=amount(self.n))

    def _letters(self) -> list[str]:
        count = sum(len(banner.levels) for banner in self.banners)
        return [ascii_uppercase[i % 26] + (str(i // 26) if i >= 26 else "") for i in range(count)]

    def _heading(self, name: str, n: float) -> str:
        return f"{one_line(name)}\n" + say("summary.size", n=amount(n))

    def _rows(self, block: Block, parts: int) -> Iterator[DocumentRow]:
        numeric, blank = parts > 1, [[""] * parts] * len(block.missing)
        ps = [test.p if test else None for test in block.tests]
        tests: list[Content] = [
            "" if p is None else Number(p, 3) if numeric else _bare(p) for p in ps
        ]

        def row(
            name: str, cells: Sequence[Sequence[Content]], *, heading: bool = False
        ) -> DocumentRow:
            return DocumentRow(
                [name, *self._placed(cells, tests if heading else [""] * len(tests))],
                heading,
                not heading,
            )

        if block.levels != [""]:
            yield row(block.name, blank, heading=True)
            for level, entries in zip(block.levels, block.entries, strict=True):
                yield row(level, [self._counted(x, i, parts) for i, x in enumerate(entries)])
        elif not numeric:
            yield row(
                block.name,
                [[self._measured(x, i, block)] for i, x in enumerate(block.entries[0])],
                heading=True,
            )
        else:
            yield row(block.name, blank, heading=True)
            names = say("summary.lower"), say("summary.median"), say("summary.upper")
            for k in (1, 0, 2):
                cells = [
                    [
                        Number(x.quartiles[k], _decimals(x.quartiles[k], block))
                        if x.quartiles
                        else "",
                        "",
                        self._marks(x, i) if k == 1 else "",
                    ][:parts]
                    for i, x in enumerate(block.entries[0])
                ]
                yield row(names[k], cells)
        if any(block.missing):
            counts = [
                [Number(n) if numeric else amount(n), *[""] * (parts - 1)] for n in block.missing
            ]
            yield row(say("summary.missing"), counts)

    def _placed(
        self, cells: Sequence[Sequence[Content]], tests: Sequence[Content]
    ) -> Iterator[Content]:
        """Each test follows its variable's columns, and a lone one ends the row."""
        rest, lone = iter(cells), len(self.banners) == 1
        for banner, test in zip(self.banners, tests, strict=True):
            yield from (part for _ in banner.levels for part in next(rest))
            yield from [test] if self.tested and not lone else []
        yield from next(rest)
        yield from tests if self.tested and lone else []

    def _marks(self, entry: Entry, column: int) -> str:
        starts = accumulate((len(banner.levels) for banner in self.banners), initial=0)
        first, letters = max(start for start in starts if start <= column), self._letters()
        return " ".join(letters[first + index] for index in entry.above)

    def _counted(self, entry: Entry, column: int, parts: int) -> list[Content]:
        marks, share = self._marks(entry, column), entry.share
        if parts > 1:
            cells: list[Content] = [
                Number(entry.count),
                "" if share is None else Number(share, self.digits, share=True),
                marks,
            ]
            return cells[:parts]
        shown = "–" if share is None else percent(share, self.digits)
        return [f"{amount(entry.count)} ({shown}) {marks}".strip()]

    def _measured(self, entry: Entry, column: int, block: Block) -> str:
        if not entry.quartiles:
            return "–"
        low, median, high = (fixed(x, _decimals(x, block)) for x in entry.quartiles)
        limits = (
            say("caption.span", low=low, high=high) if entry.quartiles[0] < 0 else f"{low}–{high}"
        )
        return f"{median} ({limits}) {self._marks(entry, column)}".strip()

    def _notes(self) -> Iterator[str]:
        if any(block.levels != [""] for block in self.blocks):
            yield say("summary.counts")
        if any(block.levels == [""] for block in self.blocks):
            yield say("summary.quartiles")
        if self.weighted:
            yield say("summary.weighted")
        if names := [test.name for block in self.blocks for test in block.tests if test]:
            yield say("summary.tests", tests=", ".join(dict.fromkeys(names)))
        owners: dict[str, list[str]] = {}
        for block in self.blocks:
            for caveat in dict.fromkeys(block.caveats):
                owners.setdefault(caveat, []).append(block.name)
        for caveat, own in owners.items():
            yield say("caption.caveat", panel=series(own), count=1, caveat=caveat)
        if self.compared:
            yield say("summary.letters", level=p_below(LEVEL))


def _decimals(value: float, block: Block) -> int:
    """A quartile of whole numbers may lie between two."""
    return block.digits or len(f"{value:.2f}".rstrip("0").partition(".")[2])


def _bare(p: float) -> str:
    return "<0.001" if p < 0.001 else ">0.999" if p >= 0.9995 else fixed(p, 3)
