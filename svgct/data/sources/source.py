"""What every reader of rows and columns provides. Values stay raw until they are grouped."""

from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from svgct.data.options import Reading
from svgct.data.table import Table
from svgct.errors import refusal

if TYPE_CHECKING:
    from fractions import Fraction

Row: TypeAlias = tuple[object, ...]
# How many rows hold each distinct tuple of raw values, in order of first appearance.
Groups: TypeAlias = Mapping[Row, int]

HEAD_ROWS = 200
# Up to this many rows, counts are searched for totals in the columns that are not plotted too.
SMALL_ROWS = 200_000


class Declared(NamedTuple):
    """The levels that a column has whatever its rows hold, and how firmly their order is meant.

    A layout's order gives way to a scale's, and that of categories does if it is alphabetical.
    """

    levels: Sequence[object]
    kind: Literal["layout", "categories", "fixed", "ordinal"]


class Pooled(NamedTuple):
    """In place of the counts of a group's rows: their exact mean, and the mean of their squares.

    `witness` is a count that shows the decimal mark by which they were read, if one was needed.
    """

    mean: "Fraction"
    square: float
    witness: str | None


class Source:
    """Rows under a header. A new format sets the attributes and provides `groups`."""

    # Clean column names, with "" for a column that has none.
    columns: Sequence[str]
    # The first rows, from which the shape is recognised.
    head: Sequence[Row]
    # Whether `head` holds real rows, and not stand-ins for the columns' types.
    sampled: bool = True
    # Whether there are few enough rows to group them by every column.
    small: bool = True
    # For each column, the question or label that figures show in place of its name, or "".
    display_names: Sequence[str] = ()
    # Under a header of two rows, each column's upper and lower heading.
    headings: Sequence[tuple[str, str]] = ()
    # The text above the header.
    title: str = ""
    # Whether a title might have been taken for the header.
    may_have_title: bool = False
    # Whether the format lets columns stand for levels.
    may_be_wide: bool = True
    # Whether the rows were printed in groups, as those of a cross table are.
    nested: bool = False
    # Whether the data gave its columns no names, so that `columns` only numbers them.
    nameless: bool = False
    # The decimal mark that the format makes likely, for numbers written as text.
    decimal: str | None = None
    # Whether the rows have an order, in which the levels of a long table first appear.
    ordered: bool = True
    # How a file was understood, for people: format, encoding, separator, header line, sheet.
    details: Mapping[str, str] = MappingProxyType({})

    @property
    def complete(self) -> bool:
        """Whether `head` holds every row."""
        return self.sampled and len(self.head) < head_rows(len(self.columns))

    def peek(self, *, whole_numbers: bool = False) -> None:
        """Replace stand-ins in `head` by real rows, if a column has numbers, or whole ones."""

    def lines(self) -> Mapping[str, int]:
        """How many of a file's lines play each part, once `groups` has read it to the end."""
        return {}

    def groups(self, columns: Sequence[int]) -> Iterator[Groups]:
        """Count the distinct values of these columns, in batches. May be called again."""
        raise NotImplementedError

    def sums(
        self, columns: Sequence[int], count: int, *, squares: bool = False
    ) -> Iterator[Groups]:
        """As `groups`, with a count last in each tuple.

        A source may add counts up beforehand; with `squares`, only so that theirs add up too.
        A count is then a stand-in, or `Pooled`.
        """
        return self.groups([*columns, count])

    def values(self) -> Sequence[Sequence[object]]:
        """Every column in full, in the order of the rows."""
        raise NotImplementedError

    def place(self, column: int, value: object) -> str:
        """Where a raw value first occurs, such as "row 7", for a message."""
        raise NotImplementedError

    def declared(self, column: int) -> Declared | None:
        """The levels that the column's type declares, in their order."""
        return None


# What data opens as: a table already, or rows with the reading that their format implies.
Opened: TypeAlias = Table | tuple[Source, Reading]


def refuse_lines(reading: Reading) -> None:
    """For data whose columns have names of their own."""
    if reading.skipped or reading.header not in (None, 1):
        raise refusal(
            "unreadable-file",
            "`header=` and `skip=` count the lines of a text file or workbook, and this data is "
            "neither: leave them out",
        )


def check_skipped(reading: Reading, lines: int) -> None:
    if (last := max(reading.skipped, default=0)) > lines:
        raise refusal(
            "unreadable-file",
            "`skip=` names line {last:,}, but there are only {lines:,}: correct it",
            last=last,
            lines=lines,
        )


def head_rows(columns: int) -> int:
    """How many rows to look at. Thousands of columns would take seconds at full depth."""
    return max(5, min(HEAD_ROWS, 50_000 // max(columns, 1)))


def row_of(values: Sequence[object], value: object) -> str:
    """The place of a value in a column that is held in memory."""
    wanted = str(value)
    found = (f"row {row:,}" for row, each in enumerate(values, 1) if str(each) == wanted)
    return next(found, "one row")
