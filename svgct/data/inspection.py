"""How data is understood, found by the steps that plots take but without laying the table out."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from svgct.data.cells import Cells
from svgct.data.counting.gathering import gather
from svgct.data.evidence.kinds import Kind, kind_of
from svgct.data.forms import Wide
from svgct.data.levels.arranging import finish
from svgct.data.levels.factors import account_for
from svgct.data.options import Data, Reading
from svgct.data.plan import plan_for
from svgct.data.read import open_source, tabulate
from svgct.data.request import Request
from svgct.data.sources.source import Source
from svgct.data.table import Table, traits_of
from svgct.data.table.traits import Traits
from svgct.data.words.names import label, missing_spellings
from svgct.errors import collecting, recording, warn
from svgct.notices import Notice, distinct


@dataclass(frozen=True)
class Variable:
    """A variable's levels in the order of a plot, and the total count of each."""

    name: str
    levels: tuple[str, ...]
    totals: tuple[float, ...]
    # What ordered them: given, count, declared, value, appearance, calendar, scale or name.
    order: str


@dataclass(frozen=True)
class Column:
    """A variable before any rows are left out for missing values."""

    name: str
    kind: Kind
    levels: int
    # The share of the cases that have no value.
    missing: float


@dataclass(frozen=True, kw_only=True)
class Inspection:
    """What reading the data found. Data that is a table already has the shape "table"."""

    details: Mapping[str, str] = field(default_factory=dict)
    shape: str
    count: str | None = None
    # The file's lines by the part that they play, such as "header", "data" or "blank".
    lines: Mapping[str, int] = field(default_factory=dict)
    rows: int | None = None
    # Numbers of rows, by reason: such as "missing value", "total" or "where".
    left_out: Mapping[str, int] = field(default_factory=dict)
    total: float
    respondents: float | None = None
    variables: tuple[Variable, ...]
    ordered: tuple[str, ...] = ()
    columns: tuple[Column, ...] = ()
    display_names: Mapping[str, str] = field(default_factory=dict)
    decisions: tuple[Notice, ...] = ()
    # The warnings that a plot of these variables would give.
    notes: tuple[Notice, ...] = ()


def inspect_data(data: Data, variables: Sequence[str], reading: Reading) -> Inspection:
    """How `tabulate` reads these arguments, however many cells its table would have.

    By default a row is left out if any of the variables lacks a value. To count the levels of
    each column regardless of the others, read with `missing="keep"`.
    """
    with collecting() as notes, recording() as decisions:
        opened = open_source(data, reading)
        if isinstance(opened, Table):
            found = _of_table(opened, variables, reading)
        else:
            found = _of_source(*opened, Request(variables, (), ()))
    return replace(found, decisions=tuple(distinct(decisions)), notes=tuple(notes))


def _of_table(source: Table, variables: Sequence[str], reading: Reading) -> Inspection:
    table = tabulate(source, variables, reading)
    names = table.variables
    rules = ["name" if name in table.guessed_order else "declared" for name in names]
    traits = traits_of(table)
    found = (
        _variable(table.margin(name), rule, _share(reading.order, names, traits, axis))
        for axis, (name, rule) in enumerate(zip(names, rules, strict=True))
    )
    return Inspection(
        shape="table",
        total=table.total,
        variables=tuple(found),
        ordered=tuple(n for n in names if n in table.ordered),
    )


def _of_source(source: Source, reading: Reading, request: Request) -> Inspection:
    shape = plan_for(source, request, reading)
    gathered = gather(source, shape, request, reading, None)
    cells, traits = gathered.cells, gathered.traits
    count = None if isinstance(shape, Wide) or shape.count is None else shape.names[shape.count]
    form = "cases" if count is None else "long"
    if isinstance(shape, Wide):
        form = "wide" if shape.labels else "matrix"
    if not request.variables:
        reading = _leaving_rows(cells, reading)
    account = account_for(cells, reading)
    names = cells.variables
    found, ordered = [], []
    traits = replace(traits, columns=dict.fromkeys(names, "") | dict(traits.columns))
    for axis, name in enumerate(names):
        order, top = (_share(each, names, traits, axis) for each in (reading.order, reading.top))
        margin = finish(account.of([axis]), replace(reading, order=order, top=top), None, traits)
        found.append(_variable(margin, account.rules[axis], order))
        ordered += [name] * bool(margin.ordered)
    left_out = Counter({"missing value": account.missing}) + Counter(cells.left_out)
    return Inspection(
        details=dict(source.details),
        shape=form,
        count=count,
        lines=dict(+Counter(source.lines())),
        rows=cells.rows_behind(cells.rows) + sum(cells.left_out.values()),
        left_out=dict(left_out),
        total=margin.total,
        respondents=margin.respondents,
        variables=tuple(found),
        ordered=tuple(ordered),
        columns=tuple(
            _column(cells, axis, reading, counted=form != "cases") for axis in range(len(names))
        ),
        display_names={name: text for name in names if (text := traits.columns.get(name))},
    )


def _column(cells: Cells, axis: int, reading: Reading, *, counted: bool) -> Column:
    name, totals, absent = cells.variables[axis], cells.totals(axis), missing_spellings(reading)
    present = {level: weight for level, weight in totals.items() if level not in absent}
    # Levels that are listed with their counts, or weighted, are no cases to be told apart.
    times = dict.fromkeys(present, 1e9) if counted or cells.design else present
    missing = 1 - sum(present.values()) / (sum(totals.values()) or 1)
    kind = "checkbox" if len(present) == 1 < len(totals) else kind_of(name, times)
    return Column(name, kind, len(present), max(round(missing, 12), 0))


def _leaving_rows(cells: Cells, reading: Reading) -> Reading:
    """A file of many columns may have no complete row, and still deserves a description."""
    absent = missing_spellings(reading)
    complete = (absent.isdisjoint(map(label, key)) for key in cells.weights)
    if reading.missing != "drop" or not cells.weights or any(complete):
        return reading
    warn(
        "no-complete-rows",
        'every row lacks a value in some column, so this shows the data with `missing="keep"`: '
        "name the variables to see which rows a plot of them leaves out",
    )
    return replace(reading, missing="keep")


def _share(
    option: object, names: Sequence[str], traits: Traits, axis: int
) -> dict[str, Any] | None:
    """The part of `order=` or `top=` that applies to one variable."""
    if isinstance(option, Mapping):
        own = [value for name, value in option.items() if traits.locate(name, names) == axis]
        return {names[axis]: own[-1]} if own else None
    return None if option is None else {names[axis]: option}


def _variable(margin: Table, rule: str, order: Mapping[str, object] | None) -> Variable:
    for asked in (order or {}).values():
        rule = asked if isinstance(asked, str) else "given"
    return Variable(margin.variables[0], margin.levels[0], tuple(margin.counts.tolist()), rule)
