"""From any input to a `Table`."""

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Literal

import numpy as np

from svgct.data.cells import Cells
from svgct.data.counting.gathering import gather
from svgct.data.evidence.kinds import MANY_VALUES, kind_of
from svgct.data.examples import AS_TABLES, PREFIX, example_path
from svgct.data.forms import Long, Wide
from svgct.data.levels.arranging import Tally, check_ways, finish, finish_table
from svgct.data.levels.factors import account_for
from svgct.data.limit import Limit
from svgct.data.options import (
    Base,
    Count,
    Cut,
    Data,
    Form,
    Levels,
    Missing,
    Order,
    Ordinal,
    Reading,
    Recode,
    Variable,
)
from svgct.data.plan import plan_for
from svgct.data.request import Request
from svgct.data.sources.containers import (
    Columns,
    Laid,
    from_records,
    from_vectors,
    is_vector,
    open_mapping,
)
from svgct.data.sources.formats import open_file
from svgct.data.sources.outlined import as_plain_rows
from svgct.data.sources.reheaded import under_whole_header
from svgct.data.sources.source import Opened, Source, refuse_lines
from svgct.data.table import Table, traits_of
from svgct.data.table.sample import respondents_in
from svgct.errors import SvgctError, refusal, warn

_MANY_COLUMNS = 1000


@dataclass(frozen=True)
class OpenData:
    """Data that is opened once and tabulated several times, as standard input must be."""

    opened: Opened


def crosstab(
    data: Data,
    *variables: Variable,
    count: Count | None = None,
    out_of: Sequence[str] | str | None = None,
    order: Order | None = None,
    missing: Missing = "drop",
    na_values: Sequence[str] | None = None,
    top: int | Mapping[str, int] | None = None,
    form: Form | None = None,
    sheet: str | int | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    decimal: Literal[".", ","] | None = None,
    header: int | Literal[False] | None = None,
    skip: Sequence[int] | int | None = None,
    totals: Literal["drop", "keep"] = "drop",
    where: Levels | None = None,
    drop: Levels | None = None,
    recode: Recode | None = None,
    cut: Cut | None = None,
    multiple: Mapping[str, str] | None = None,
    items: Sequence[str] | str | None = None,
    ordinal: Ordinal | None = None,
    weight: str | None = None,
    strata: str | None = None,
    cluster: str | None = None,
    base: Base = "respondents",
) -> Table:
    """Make a contingency table from cases or from counts.

    Args:
        data: The path of a file, such as CSV, a workbook, Parquet or SPSS's (also "-" for
            standard input, or "example:NAME"), a data frame or series, a dict of columns, a list
            of dicts, a mapping from tuples of levels to counts, nested lists, an array or a
            `Table`.
        *variables: The variables to keep, in order; the others are summed over. By default, all.
            A fragment of a name will do. If `data` is a vector of cases, the other vectors.
        count: The column of counts, or False to count each row once. By default a numeric
            column named count, counts, freq, frequency or n. A list of columns gives the levels of
            a further variable.
        out_of: The totals of which `count` gives the events. The table gains the variable Outcome,
            and with lists of columns, Group.
        order: "count" (largest first) or "name", or a mapping that gives a variable one of
            these or a list of its levels.
        missing: "drop" leaves out rows with a missing value and warns; "keep" gives them a
            last level, "(missing)"; "show" does too, but tests leave that level out.
        na_values: The spellings of a missing value, in place of NA, N/A, #N/A, NaN and null.
            Empty cells are always missing.
        top: How many of the largest levels to keep, for all variables or by variable. The rest
            merge into "Other".
        form: "cases", "long", "wide" or "matrix", where the shape is not clear from the data.
        sheet: A workbook's sheet, by name or by number from 1. Needed if several hold data.
        separator: The character between a file's cells. Detected by default.
        encoding: A file's encoding. Detected by default.
        decimal: The decimal mark of counts written as text, where `1,234` could be either.
        header: The line, from 1, that holds the columns' names, or False if none does.
        skip: Lines of the file to leave out, from 1.
        totals: "drop" leaves out totals, subtotals and percentages among the counts, and warns;
            "keep" counts them.
        where: By column, the level or levels of the rows to keep. It need not be a variable.
        drop: By variable, the levels to leave out.
        recode: By variable, a new name for each of some levels. Levels of one name merge.
        cut: By variable, the limits of bands, about how many to make, or for dates "year",
            "quarter" or "month".
        multiple: By variable, the separator between the choices of a tick-all-that-apply answer.
        items: Columns with one scale, or checkboxes, to become the variables Item and Answer.
        ordinal: The variables that are ordered, or False for none. By default, those with scales.
        weight: A column of survey weights, which the counts then add up.
        strata: The column of each respondent's sampling stratum.
        cluster: The column of each respondent's cluster, within its stratum.
        base: What percentages are of after `multiple` or `items`: "respondents" or "answers".

    Raises:
        SvgctError: The data cannot be read, or could be read in two ways.

    >>> crosstab("example:titanic", "Sex", "Survived").counts.tolist()
    [[1364, 367], [126, 344]]
    """
    given = locals()
    return tabulate(
        data, variables, Reading(**{each.name: given[each.name] for each in fields(Reading)})
    )


def tabulate(
    data: Data | OpenData,
    variables: Sequence[Any],
    reading: Reading,
    *,
    also: Sequence[str] = (),
    ignore: Sequence[str] = (),
    limit: Limit | None = None,
    sift: bool = False,
) -> Table:
    """The table of `variables` (or all but those in `ignore`), then of the rest of `also`.

    With `sift`, the table is for a figure that labels every level: identifiers and the like are
    not among all variables, and many numbers get a warning.
    """
    opened, variables = open_vectors(data, variables, reading) or (
        open_source(data, reading),
        variables,
    )
    limit = limit and replace(limit, also=also)
    called = os.fsdecode(data) if isinstance(data, str | os.PathLike) else "data"
    request = Request(variables, also, ignore, limit if sift else None, called)
    if not isinstance(opened, Table):
        source, implied = opened
        return count_table(source, plan_for(source, request, implied), request, implied, limit)
    names = opened.variables
    if not names:
        raise SvgctError("a single number is not a table: give rows of counts")
    axes = request.among("variable", names, range(len(names)), opened.display_names)
    return finish_table(opened.margin(*(names[axis] for axis in axes)), reading, limit)


def count_table(
    source: Source, shape: Long | Wide, request: Request, reading: Reading, limit: Limit | None
) -> Table:
    """The table of a source whose shape is known."""
    _refuse_early(shape, reading, limit)
    gathered = gather(source, shape, request, reading, limit)
    if not source.sampled and max(gathered.cells.weights.values(), default=0) == 1:
        # Only now is there a reason to look at a lazy frame's rows for counts that went unused.
        source.peek()
        plan_for(source, request._replace(sifted_for=None), reading)
    tally = account_for(gathered.cells, reading).tally
    if request.sifted_for and isinstance(shape, Long):
        suggest_bands(tally, reading)
    traits = replace(
        gathered.traits,
        doubtful=isinstance(shape, Long) and shape.doubtful,
        missing=_lost(gathered.cells, tally),
    )
    return finish(tally, reading, limit, traits)


def _lost(cells: Cells, tally: Tally) -> float:
    """The cases that were gathered, and then left out for a missing value."""
    if cells.entries is None or tally.entries is None:
        lost = math.fsum(cells.weights.values()) - math.fsum(tally.weights.tolist())
    else:
        gathered = (x.cases for own in cells.entries.values() for x in own if not x.repeats)
        lost = math.fsum(gathered) - respondents_in(tally.entries)
    return round(float(lost), 6) + cells.left_out.get("missing weight", 0)


def suggest_bands(tally: Tally, reading: Reading) -> None:
    for factor in tally.factors if reading.top is None else ():
        kind = len(factor.levels) > MANY_VALUES and kind_of(factor.name, tally.totals(factor))
        if kind in ("number", "date", "timestamp"):
            rule, name = 4 if kind == "number" else "month", factor.name
            warn(
                "many-values",
                "{name!r} has {size:,} different values, each drawn as a level: `cut={cut}` "
                "makes bands of them",
                cut={name: rule},
                name=name,
                size=len(factor.levels),
            )


def _refuse_early(shape: Long | Wide, reading: Reading, limit: Limit | None) -> None:
    """Thousands of columns take seconds to count, and would be refused in the end."""
    if isinstance(shape, Long):
        check_ways(len(shape.variables))
    elif limit and reading.top is None and len(shape.values) > _MANY_COLUMNS:
        limit.check_sizes(("Row", "Column"), {1: len(shape.values)})


def open_vectors(
    data: Any, variables: Sequence[Any], reading: Reading
) -> tuple[Opened, list[str]] | None:
    """Data given as a vector per variable, with those variables; None if it is given by names."""
    if not any(map(is_vector, variables)):
        return None
    if not all(map(is_vector, (data, *variables))):
        raise SvgctError('name the variables one by one, as in (data, "a", "b"), not in a list')
    source = from_vectors([data, *variables])
    return (source, replace(reading, form="cases")), list(source.columns)


def example(name: str) -> Table:
    """A bundled table, by its name in `EXAMPLES`.

    Some list a case per row, with more columns than make one table: "aircraft" gives its counts by
    manufacturer and airline, "arthritis" leaves out the age, and "cholesterol" has its survey's
    design. `crosstab("example:aircraft", ...)` tabulates other columns.
    """
    path = example_path(name)
    variables, options = AS_TABLES.get(path.stem, ((), {}))
    return crosstab(path, *variables, **options)


def open_source(data: Any, reading: Reading) -> Opened:
    """The data as a table, or as a source with the reading that its type implies."""
    if isinstance(data, OpenData):
        return data.opened
    opened = data if isinstance(data, Table) else _open(data, reading)
    if not isinstance(opened, Table):
        return as_plain_rows(*opened), opened[1]
    if reading.out_of is not None:
        raise refusal(
            "bad-option", "`out_of=` names a column, and this data has none: leave it out"
        )
    if not (reading.shapes or reading.surveyed):
        return opened
    if reading.surveyed or reading.items or traits_of(opened).sample:
        raise SvgctError(
            "a table of counts no longer tells its respondents apart: give these options when "
            "the data is first read"
        )
    source = Laid(opened)
    return source, replace(reading, count=source.columns[-1], form="long", totals="keep")


def _open(data: Any, reading: Reading) -> Opened:
    if isinstance(data, str | os.PathLike):
        path = os.fsdecode(data)
        path = str(example_path(path)) if path.startswith(PREFIX) else path
        return open_file(path, reading)
    if reading.sheet is not None:
        raise refusal(
            "bad-option", "only a workbook has sheets: pass its path, or leave out `sheet=`"
        )
    refuse_lines(reading)
    opened = _open_memory(data, reading)
    if isinstance(opened, Table) or reading.header is not None:
        return opened
    return under_whole_header(opened[0]), opened[1]


def _open_memory(data: Any, reading: Reading) -> Opened:
    if isinstance(data, Mapping):
        return open_mapping(data, reading)
    if isinstance(data, np.ndarray):
        fields = data.dtype.names
        return (Columns((name, data[name]) for name in fields), reading) if fields else Table(data)
    if not isinstance(data, list | tuple):
        from svgct.data.sources.frames import open_frame

        if opened := open_frame(data, reading):
            return opened
        if not isinstance(data, Iterable) or isinstance(data, bytes) or hasattr(data, "read"):
            raise SvgctError(
                f"cannot read a table from {type(data).__name__}: pass a path, a data frame, "
                "a dict of columns or rows of counts"
            )
        data = list(data)
    return (from_records(data), reading) if data and isinstance(data[0], Mapping) else Table(data)
