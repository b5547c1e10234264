"""A list of rows or records that can be sorted, paged, charted and exported."""

import csv
import io
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from svgct.data.words.names import MISSING, label
from svgct.data.words.numerals import readings
from svgct.data.words.ordering import by_name
from svgct.formatting import amount, fixed
from svgct.guides.axes.ticks import round_step
from svgct.stats.arrays import Floats
from svgct.stats.wheel.classes import classify

Positions = NDArray[np.intp]

PAGE = 50
_BARS = 10
_FORMULA_STARTS = tuple("=+-@\t\r＝＋－＠")


@dataclass(eq=False)
class Field:
    """One column, of labels or of numbers. Numbers show `digits` decimals, or else as counts."""

    name: str
    values: Sequence[str] | Floats
    digits: int | None = None

    @cached_property
    def factors(self) -> tuple[list[str], Positions]:
        """The distinct labels, and the position of each value among them."""
        places = {text: place for place, text in enumerate(dict.fromkeys(self.values))}
        codes = np.fromiter(map(places.__getitem__, self.values), np.intp, len(self.values))
        return list(map(str, places)), codes

    @cached_property
    def numbers(self) -> Floats | None:
        """The values if all are numbers, with NaN for those that are missing."""
        if isinstance(self.values, np.ndarray):
            return self.values
        texts, codes = self.factors
        for mark in ".," if any(texts) else "":
            try:
                found = np.array([readings(text)[mark] if text else math.nan for text in texts])
            except KeyError:
                continue
            if not np.isinf(found).any():
                return np.asarray(found[codes], float)
        return None

    @cached_property
    def ranks(self) -> Floats:
        if self.numbers is not None:
            return self.numbers
        texts, codes = self.factors
        places = {text: place for place, text in enumerate(by_name(filter(None, texts)))}
        return np.array([places.get(text, math.nan) for text in texts], float)[codes]

    def text(self, row: int) -> str:
        value = self.values[row]
        if isinstance(value, str):
            return value
        return amount(value) if self.digits is None else fixed(value, self.digits)


@dataclass(frozen=True)
class Sheet:
    """The `chosen` rows of some fields, which charts compare with `everything`."""

    fields: Sequence[Field]
    chosen: Positions
    everything: Positions
    # Further sets of rows to chart beside them.
    kept: Sequence[Positions] = ()

    def field(self, name: object) -> Field | None:
        return next((field for field in self.fields if field.name == name), None)

    def ordered(self, name: object, *, descending: bool) -> Positions:
        """The chosen rows by a field, if there is one of this name. Missing values come last."""
        if (field := self.field(name)) is None:
            return self.chosen
        ranks = field.ranks[self.chosen]
        return self.chosen[np.argsort(-ranks if descending else ranks, kind="stable")]

    def page(self, order: Positions, offset: int) -> dict[str, Any]:
        offset = page_start(offset, len(order))
        rows = order[offset : offset + PAGE].tolist()
        return {
            "columns": [field.name for field in self.fields],
            "rows": [[field.text(row) for field in self.fields] for row in rows],
            "offset": offset,
            "limit": PAGE,
            "total": len(order),
        }

    def chart(self, name: object) -> dict[str, Any] | None:
        """A histogram or bar chart of a field, for the chosen rows and for all."""
        if (field := self.field(name)) is None or not len(self.everything):
            return None
        labels, codes = _bars(field, self.everything, [self.chosen, *self.kept])
        chosen, everything, *kept = (
            np.bincount(codes[rows], minlength=len(labels)).tolist()
            for rows in (self.chosen, self.everything, *self.kept)
        )
        chart = {"name": field.name, "labels": labels, "chosen": chosen, "all": everything}
        return chart | ({"kept": kept} if kept else {})

    def to_csv(self, order: Positions) -> bytes:
        """With a byte order mark, by which spreadsheets recognise UTF-8."""
        file = io.StringIO()
        writer = csv.writer(file, quoting=csv.QUOTE_ALL)
        writer.writerow(_inert(field.name) for field in self.fields)
        writer.writerows([_inert(f.values[row]) for f in self.fields] for row in order.tolist())
        return file.getvalue().encode("utf-8-sig")


def page_start(offset: int, total: int) -> int:
    """The start of the page that holds this position, or of the nearest page."""
    return max(min(offset, total - 1), 0) // PAGE * PAGE


def _inert(value: object) -> str:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    text = label(value)
    negative = text.startswith("-") and text[1:].replace(".", "", 1).isdecimal()
    risky = isinstance(value, str) and text.startswith(_FORMULA_STARTS) and not negative
    return f"'{text}" if risky else text


def _bars(
    field: Field, rows: Positions, chosen: Sequence[Positions]
) -> tuple[list[str], Positions]:
    """The bars that suit these rows, and the bar of each value."""
    numbers = field.numbers
    if numbers is not None and len(distinct := np.unique(numbers[rows])) > _BARS:
        return _bins(numbers, distinct[~np.isnan(distinct)], missing=np.isnan(distinct[-1]))
    if numbers is None and len(field.factors[0]) > _BARS + 2:
        return _commonest(field, rows, chosen)
    classes = classify([field.text(row) for row in rows.tolist()], _BARS + 2)
    codes = np.zeros(len(field.values), np.intp)
    codes[rows] = classes.codes
    return list(classes.labels), codes


def _commonest(
    field: Field, rows: Positions, chosen: Sequence[Positions]
) -> tuple[list[str], Positions]:
    """A bar for each label that is common among all rows or the chosen, and one for the rest."""
    texts, codes = field.factors
    shares = np.maximum.reduce(
        [
            np.bincount(codes[each], minlength=len(texts)) / (len(each) or 1)
            for each in (rows, *chosen)
        ]
    )
    kept = np.argsort(-shares, kind="stable")[: _BARS - 1]
    places = np.full(len(texts), len(kept))
    places[kept] = range(len(kept))
    labels = [texts[code] or MISSING for code in kept.tolist()]
    return [*labels, f"{len(texts) - len(kept):,} others"], places[codes]


def _bins(numbers: Floats, distinct: Floats, *, missing: bool) -> tuple[list[str], Positions]:
    """Bins of one round width, each of which includes its lower edge."""
    whole = not (distinct % 1).any()
    step = max(round_step((distinct[-1] - distinct[0]) / (_BARS + 2)), whole)
    step = math.ceil(step) if whole else step
    first, last = (math.floor(round(end / step, 9)) for end in distinct[[0, -1]])
    digits = len(np.format_float_positional(step, 12, trim="-").partition(".")[2])
    edges = [round(k * step, digits) for k in range(first, last + 2)]

    def text(number: float) -> str:
        # Years are written without a comma.
        return fixed(number, digits).replace(",", "" if edges[-1] < 10_000 else ",")

    labels = [
        text(a) if whole and step == 1 else f"{text(a)} to {text(b - whole)}"
        for a, b in pairwise(edges)
    ]
    codes = np.where(np.isnan(numbers), len(labels), np.searchsorted(edges[1:-1], numbers, "right"))
    return labels + [MISSING] * bool(missing), codes
