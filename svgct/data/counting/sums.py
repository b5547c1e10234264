"""Adding up counts as they are written, exactly and in constant memory."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from svgct.data.counting.count_reader import CountReader
from svgct.data.options import Reading
from svgct.data.sources.source import Pooled, Row, Source
from svgct.data.words.names import label, missing_spellings
from svgct.data.words.numerals import DASHES, readings, with_share
from svgct.errors import SvgctError, decide, listing

# Every float is a whole number of 2 ** -_BITS.
_BITS = 1074


class _ExactSums:
    """Sums that are rounded once, and so do not depend on how a source cuts its batches."""

    def __init__(self, squares: bool) -> None:
        self.squares: defaultdict[Row, float] | None = defaultdict(float) if squares else None
        self._whole: defaultdict[Row, int] = defaultdict(int)
        self._fine: defaultdict[Row, int] = defaultdict(int)

    def add(self, key: Row, number: float, times: int) -> None:
        if self.squares is not None:
            self.squares[key] += number * number * times
        above, below = number.as_integer_ratio()
        self._add(key, above * times, below)

    def add_pooled(self, key: Row, pooled: Pooled, times: int) -> None:
        if self.squares is not None:
            self.squares[key] += pooled.square * times
        self._add(key, *(pooled.mean * times).as_integer_ratio())

    def _add(self, key: Row, above: int, below: int) -> None:
        if below == 1:
            self._whole[key] += above
        else:
            self._fine[key] += above << _BITS + 1 - below.bit_length()

    def total(self, key: Row, other: "_ExactSums") -> float:
        """The sum under a key, here and in `other` together."""
        whole = self._whole.get(key, 0) + other._whole.get(key, 0)
        fine = self._fine.get(key, 0) + other._fine.get(key, 0)
        try:
            return ((whole << _BITS) + fine) / (1 << _BITS) if fine else float(whole)
        except OverflowError:
            raise SvgctError("the counts are too large to add up: scale them down") from None


class Sums:
    """Counts added up by their tuple of levels."""

    def __init__(self, source: Source, reading: Reading, *, squares: bool = False) -> None:
        self._squared = squares
        self._start()
        self.blanks: Counter[str] = Counter()
        self._absent = missing_spellings(reading)
        self._reader = CountReader(source, reading.decimal)
        self._first_undecided: tuple[int, object] | None = None
        self._whole = self._undecided = 0
        self._dashes: set[str] = set()
        self._with_share = ""

    def _start(self) -> None:
        self.rows: Counter[Row] = Counter()
        self._certain = _ExactSums(self._squared)
        # Counts such as 1.234 are added up both ways until the decimal mark shows.
        self._by_mark = {".": _ExactSums(self._squared), ",": _ExactSums(self._squared)}

    def add(self, entries: Iterable[tuple[Row, int, object, int]]) -> None:
        """Add a batch of (levels, column of the count, raw count, number of such rows)."""
        known: dict[object, float | None] = {}
        for key, column, value, rows in entries:
            if isinstance(value, Pooled):
                self._reader.learn(column, value)
                self._certain.add_pooled(key, value, rows)
                self._whole += rows
                self.rows[key] += rows
                continue
            if value not in known:
                if label(value) in self._absent:
                    self.blanks[label(value)] += rows
                    continue
                known[value] = self._reader.read(column, self._bare(value))
            if (number := known[value]) is not None:
                self._certain.add(key, number, rows)
                self._whole += rows
            else:
                value = self._bare(value)
                self._undecided += rows
                self._first_undecided = self._first_undecided or (column, value)
                for mark, number in readings(value).items():
                    self._by_mark[mark].add(key, number, rows)
            self.rows[key] += rows

    def _bare(self, value: object) -> object:
        """The count in a cell that holds more, or less."""
        if not isinstance(value, str) or value.isdecimal():
            return value
        if (text := label(value)) in DASHES:
            self._dashes.add(text)
            return 0
        if both := with_share(text):
            self._with_share = self._with_share or text
            return both[0]
        return value

    def settle(self) -> None:
        """Decide the decimal mark, now that every count has had its say."""
        if first := self._first_undecided:
            self._reader.settle(*first, self._whole, self._undecided)
        if self._dashes:
            decide(
                "dashes-as-zero",
                "read the count {names} as 0",
                "tables print a dash for none",
                "name it in `na_values=` if it means unknown",
                names=listing(sorted(self._dashes)),
            )
        if self._with_share:
            decide(
                "counts-with-shares",
                "read {with_share} in {with_share2!r}, and likewise in the other cells",
                "they are counts with their percentages",
                '`form="cases"` reads them as text',
                with_share=self._bare(self._with_share),
                with_share2=self._with_share,
            )

    def take(self) -> tuple[Counter[Row], dict[Row, float], dict[Row, float]]:
        """Hand over the rows, weights and squares so far, unless they wait for a decimal mark."""
        if self._first_undecided and not self._reader.mark:
            return Counter(), {}, {}
        parts, rows = (self._certain, self._by_mark[self._reader.mark or "."]), self.rows
        weights = {key: parts[0].total(key, parts[1]) for key in rows}
        squares: dict[Row, float] = defaultdict(float)
        for part in parts:
            for key, squared in (part.squares or {}).items():
                squares[key] += squared
        self._start()
        return rows, weights, squares
