"""From a recognised source to its `Margins`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from svgct.data.cells import Cells
from svgct.data.counting.design import design_of
from svgct.data.counting.gathering import gather
from svgct.data.counting.overflow import Overflow
from svgct.data.forms import Long, Wide
from svgct.data.levels.factors import warn_of_lost_rows
from svgct.data.limit import Limit
from svgct.data.margins.ledger import Batch, Codes, Fate, Ledger, Values
from svgct.data.margins.passes import Cases
from svgct.data.margins.table import Layout, Margins
from svgct.data.margins.variables import Rules, Settled, traced
from svgct.data.options import Reading
from svgct.data.request import Request
from svgct.data.shaping import shaped
from svgct.data.shaping.settings import Settings, settings_of
from svgct.data.sources.source import Declared, Row, Source
from svgct.data.table import traits_of
from svgct.data.table.sample import Design
from svgct.data.table.traits import Traits
from svgct.data.words.names import brief, find, label, spelled
from svgct.errors import SvgctError, refusal, some, warn
from svgct.notices import phrase

_KEEP = phrase('`missing="keep"` makes a level of them')


class Counting:
    """The steps that cases and tables of counts share."""

    def __init__(
        self,
        names: Sequence[str],
        declared: Sequence[Declared | None],
        columns: Mapping[str, str],
        rules: Rules,
        limit: Limit,
        *,
        complete: bool,
    ) -> None:
        """The variables that the limit has in `also` give panels, and are the last of `names`."""
        self._names, self._declared, self._columns = names, declared, columns
        self._rules, self._limit, self._complete = rules, limit, complete
        inside = len(names) - len(limit.also)
        values = [
            Values(partial(rules.fate, name)) if complete or axis >= inside else Values()
            for axis, name in enumerate(names)
        ]
        self.ledger = Ledger(values, inside)

    def margins(
        self,
        traits: Traits,
        survey: tuple[Design, Codes] | None = None,
        *,
        ordered: bool = False,
    ) -> Margins:
        ledger, lost = self.ledger, self.ledger.lost
        self._report_lost(int(lost[0]), float(lost[0 if survey else 1]))
        traits = replace(traits, columns=self._columns)
        variables: dict[str, Settled] = {}
        for axis, name in enumerate(self._names):
            codes, sums = ledger.one_way(axis)
            found = zip(codes.tolist(), *sums[:2].tolist(), strict=True)
            raw = ledger.values[axis].raw
            cells = traced(name, self._declared[axis], raw, found, ordered=ordered)
            limit = replace(self._limit, levels=self._limit.most(int(axis >= ledger.inside)))
            variables[name] = self._rules.settle(cells, len(raw), limit, traits)
        gaps = [f"{x.missing:,} in {brief(name)!r}" for name, x in variables.items() if x.missing]
        if gaps:
            warn(
                "missing-values",
                "left out rows with missing values pair by pair ({gaps}): {keep}",
                gaps=some(gaps),
                keep=_KEEP,
            )
        own = [traits_of(each.table) for each in variables.values()]
        traits = replace(
            traits,
            guessed=frozenset().union(*(each.guessed for each in own)),
            ordinal={name: flag for each in own for name, flag in each.ordinal.items()},
            untested_missing=own[0].untested_missing,
            base=own[0].base,
            missing=traits.missing + round(float(lost[0 if survey else 1]), 6),
        )
        design, slots = survey or (None, np.zeros(0, np.intp))
        layout = Layout(ledger.entries, ledger.by, variables, traits, design, slots)
        levels = {name: each.table.levels[0] for name, each in variables.items()}
        return Margins(levels, layout.table, traits)

    def _report_lost(self, rows: int, cases: float) -> None:
        gaps = [
            f"{spelled(texts)} in {brief(name)!r}"
            for name, own in zip(self._names, self.ledger.values, strict=True)
            for fates in [zip(own.raw, own.fates, strict=True)]
            if (texts := {label(value) for value, fate in fates if fate == Fate.MISSING})
        ]
        found, empty = some(gaps, "; "), not self.ledger.entries[()].amounts.size
        if rows and empty:
            raise refusal(
                "no-observations",
                "no observations are left, as every row lacks a value ({found}): name fewer "
                "variables, or {keep}",
                found=found,
                keep=_KEEP,
            )
        if empty:
            raise refusal(
                "bad-data", "`where=` and `drop=` leave no observations: keep more rows or levels"
            )
        if rows:
            warn_of_lost_rows(rows, cases, found, _KEEP)


def of_cases(
    source: Source, shape: Long, reading: Reading, limit: Limit, *, complete: bool
) -> Margins:
    """Counted as the rows go by, so that memory grows with neither them nor the full table."""
    shown = dict(zip(source.columns, source.display_names, strict=False))
    columns = {name: shown.get(name, "") for name in shape.names if name}
    whole = partial(find, "column", names=list(columns), display=list(columns.values()))
    settings = settings_of(reading, lambda name: list(columns)[whole(name)])
    names = [shape.names[column] for column in shape.variables]
    cases = Cases(source, shape, settings, reading)

    def levels(name: str) -> Iterator[str]:
        column = cases.positions[name]
        yield from (label(key[0]) for groups in source.groups([column]) for key in groups)
        yield from map(label, declared.levels if (declared := source.declared(column)) else ())

    rules = Rules(settings, reading, reading.decimal or source.decimal, levels)
    declared = list(map(source.declared, shape.variables))
    counting = Counting(names, declared, columns, rules, limit, complete=complete)
    ledger, changing = counting.ledger, {*settings.recode, *settings.cut, *settings.multiple}
    guards = [Overflow([name], reading, limit, changing | set(settings.drop)) for name in names]
    seen: list[dict[Row, None]] = [{} for _ in names]

    def add(batch: Batch) -> None:
        ledger.add(batch)
        for guard, known, values in zip(guards, seen, ledger.values, strict=True):
            known.update(dict.fromkeys(zip(values.raw[len(known) :])))
            guard.check(known)

    if hasattr(source, "frame"):
        from svgct.data.margins.lazy import count_lazily

        count_lazily(cases, ledger, add, complete=complete)
    else:
        cases.count(source, range(len(names)), ledger.margins(range(len(names))), add)
    for name, wanted in settings.where.items():
        wanted.check(name, (), levels)
    if not ledger.entries:
        raise refusal(
            "bad-data", "no observations are left: keep more rows with `where=`, or give weights"
        )
    survey = None if shape.survey is None else _survey(cases, ledger, reading)
    return counting.margins(Traits(missing=cases.blanks), survey)


def of_counts(
    source: Source,
    shape: Long | Wide,
    request: Request,
    reading: Reading,
    limit: Limit,
    *,
    complete: bool,
) -> Margins:
    """A table of counts is gathered whole, though never laid out, so that its totals are found."""
    found: list[Rules] = []

    def filtering(cells: Cells, settings: Settings, *rest: Any, **named: Any) -> Cells:
        found.append(Rules(settings, *rest, **named))
        return shaped(cells, settings.of([])._replace(where=settings.where), *rest, **named)

    gathered = gather(source, shape, request, reading, None, filtering)
    cells = gathered.cells.by_row()
    if not cells.weights:
        raise SvgctError("the data has no observations: give at least one row with a count")
    display = [gathered.columns.get(name, "") for name in cells.variables]
    by = list(dict.fromkeys(find("variable", x, cells.variables, display) for x in request.also))
    cells = cells.margin([*(i for i in range(len(cells.variables)) if i not in by), *by])
    limit = replace(limit, also=cells.variables[len(cells.variables) - len(by) :])
    counting = Counting(
        cells.variables, cells.declared, gathered.columns, found[0], limit, complete=complete
    )
    axes, keys = range(len(cells.variables)), list(cells.weights)
    amounts = np.array(
        [[each[key] for key in keys] for each in (cells.rows, cells.weights, cells.weights)], float
    )
    margins = counting.ledger.margins(axes)
    counting.ledger.add(
        Batch(axes, list(zip(*keys, strict=True)), [()] * len(keys), amounts, margins)
    )
    traits = Traits(doubtful=isinstance(shape, Long) and shape.doubtful)
    return counting.margins(traits, ordered=cells.ordered)


def _survey(cases: Cases, ledger: Ledger, reading: Reading) -> tuple[Design, Codes]:
    """The design, and its number for each of the ledger's units."""
    names = [cases.shape.names[column] for column in cases.shape.design]
    design, numbers = design_of(names, cases.units, reading)
    found = (unit for unit in ledger.units.raw if isinstance(unit, tuple))
    return design, np.array([numbers[unit] for unit in found], np.intp)
