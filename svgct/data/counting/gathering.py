"""From a source to the cells of the variables that are asked for, shaped as the options say."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from svgct.data.cells import Cells
from svgct.data.counting.events import gather_events
from svgct.data.counting.long import gather_long
from svgct.data.counting.overflow import Overflow
from svgct.data.counting.shares import check_lines, check_whole
from svgct.data.counting.totals import Coded, dimensions, without_totals
from svgct.data.counting.wide import gather_wide
from svgct.data.forms import Long, Wide
from svgct.data.limit import Limit
from svgct.data.options import Reading
from svgct.data.request import Request
from svgct.data.shaping import Shaping, shaped
from svgct.data.shaping.items import Stacked, settled, with_respondents
from svgct.data.shaping.narrowing import Narrowed
from svgct.data.shaping.settings import Settings, settings_of
from svgct.data.sources.source import Source
from svgct.data.table.sample import Sample
from svgct.data.table.traits import Traits
from svgct.data.words.names import ANSWER, ITEM, find, label, missing_spellings
from svgct.data.words.roles import names_count
from svgct.errors import refusal
from svgct.notices import Setting


class Gathered(NamedTuple):
    cells: Cells
    # The data's columns, each with its display name.
    columns: Mapping[str, str]

    @property
    def traits(self) -> Traits:
        """Those of the table that the cells will make. Its sample has no entries yet."""
        cells = self.cells
        kinds = zip(cells.variables, cells.declared, strict=True)
        ordinal = {name: True for name, each in kinds if each and each.kind == "ordinal"}
        ordinal |= dict.fromkeys(cells.repeating, False)
        sample = (
            None if cells.entries is None else Sample(bits=cells.repeating, design=cells.design)
        )
        return Traits(ordinal=ordinal, columns=self.columns, sample=sample)


def gather(
    source: Source,
    shape: Long | Wide,
    request: Request,
    reading: Reading,
    limit: Limit | None,
    shaping: Shaping = shaped,
) -> Gathered:
    shown = dict(zip(source.columns, source.display_names, strict=False))
    if isinstance(shape, Wide):
        return _wide(source, shape, request, reading, shaping)
    columns = {name: shown.get(name, "") for name in shape.names if name}
    positions = {name: i for i, name in enumerate(shape.names)}
    settings = settings_of(reading, partial(_whole, columns))
    if shape.items and {ITEM, ANSWER} & set(settings.where):
        raise refusal(
            "bad-data", "`where=` keeps rows, and a row has every item: use `items=` or `drop=`"
        )
    decimal = reading.decimal or source.decimal
    # The totals of a small table are found before its rows are filtered.
    late = shape.count is not None and source.small and not shape.items
    filters = [positions[name] for name in settings.where] if late else []
    early = settings._replace(where={}, cut={}) if late else settings
    narrowed = Narrowed(source, early, positions, decimal, shape.survey)
    rows: Source = narrowed
    read = list(dict.fromkeys([*shape.variables, *filters, *shape.watched]))
    if shape.items:
        rows = stacked = _stacked(source, narrowed, shape, reading, early, positions)
        columns[ITEM] = stacked.title
        read = list(dict.fromkeys([*read, positions[ITEM], positions[ANSWER]]))
    names = [shape.names[column] for column in shape.variables]
    changing = {*settings.drop, *settings.recode, *settings.cut, *settings.multiple}
    overflow = Overflow(names, reading, None if filters else limit, changing)
    cells = gather_long(rows, shape, read, reading, overflow)
    cells = replace(cells, left_out=Counter(cells.left_out) + Counter({"where": narrowed.filtered}))
    if shape.count is not None and not shape.items:
        name = shape.names[shape.count]
        unconfirmed = reading.count is None and not names_count(name)
        plotted = len({*shape.variables, *filters})
        cells = _checked(
            cells, plotted, settings, reading, Setting("count", name) if unconfirmed else None
        )

    def levels(name: str) -> Iterator[str]:
        for column in shape.items if name == ANSWER and shape.items else [positions[name]]:
            if column < len(source.columns):
                yield from (label(key[0]) for groups in source.groups([column]) for key in groups)
                yield from map(
                    label, declared.levels if (declared := source.declared(column)) else ()
                )

    apply = partial(
        shaping,
        settings=settings.of(names if not shape.items else [*names, ITEM, ANSWER]),
        reading=reading,
        decimal=decimal,
        levels=levels,
    )
    if not shape.items:
        return Gathered(apply(cells).margin(range(len(names))), columns)
    item, answer = read.index(positions[ITEM]), read.index(positions[ANSWER])
    answers, people = settled(cells, item, answer, reading)
    apart = settings.of([name for name in names if name not in (ITEM, ANSWER)])
    cells = with_respondents(apply(answers), apply(people, settings=apart), item, answer)
    return Gathered(cells.margin(range(len(names))), columns)


def _stacked(
    source: Source,
    narrowed: Narrowed,
    shape: Long,
    reading: Reading,
    settings: Settings,
    positions: Mapping[str, int],
) -> Stacked:
    stacked = Stacked(source, shape.items, reading)
    stacked.reader = stacked.presence = narrowed
    if hasattr(source, "frame"):
        from svgct.data.shaping.pushdown import only_presence

        free = [
            i
            for i in shape.items
            if shape.names[i] not in settings.where and i not in shape.variables
        ]
        marked = only_presence(source, free, missing_spellings(reading))
        stacked.presence = Narrowed(marked, settings, positions, ".", shape.survey)
    return stacked


def _wide(
    source: Source, shape: Wide, request: Request, reading: Reading, shaping: Shaping
) -> Gathered:
    cells = (gather_events if shape.totals else gather_wide)(source, shape, request, reading)
    names = cells.variables
    columns = dict.fromkeys([*names, *source.columns], "")
    settings = settings_of(reading, partial(_whole, columns))
    if outside := [name for name in settings.where if name not in names]:
        raise refusal(
            "bad-data",
            "`where=` cannot keep rows by {outside!r}, which is no variable of this wide table: "
            'say `form="cases"` if each row is a case',
            outside=outside[0],
        )
    confirmation = Setting("form", "wide") if shape.unconfirmed else None
    cells = _checked(cells, len(names), settings, reading, confirmation)
    axes = request.among("variable", names, range(len(names)))
    # Columns that were picked as counts are always shown.
    listed = reading.count_columns[1:] or shape.totals
    picked = range(len(names) - cells.across, len(names)) if listed else ()
    last = len(request.variables) or len(axes)
    axes[last:last] = [axis for axis in picked if axis not in axes]
    whole, kept = cells, settings.of([names[axis] for axis in axes])
    cells = shaping(
        cells,
        kept,
        reading,
        reading.decimal or source.decimal,
        lambda name: whole.totals(names.index(name)),
    )
    return Gathered(cells.margin(axes), columns)


def _whole(columns: Mapping[str, str], name: object) -> str:
    return list(columns)[find("column", name, list(columns), list(columns.values()))]


def _checked(
    cells: Cells, plotted: int, settings: Settings, reading: Reading, confirmation: Setting | None
) -> Cells:
    """Counts without their totals. With an option to confirm them, they may be percentages."""
    if reading.totals == "keep" or not cells.weights:
        return cells
    coded = Coded(cells)
    axes = dimensions(coded, plotted)
    # A level that an option names is the user's to keep or leave out.
    lists = [
        settings.named(name) if axis < plotted else [] for axis, name in enumerate(cells.variables)
    ]
    cells, summed = without_totals(
        cells, coded, axes, lambda axis, level: any(each.holds(level) for each in lists[axis])
    )
    if not (confirmation and check_lines(coded, cells.variables, axes, summed, confirmation)):
        stated = reading.count is not None or reading.form is not None
        if not stated and not reading.where:
            check_whole(coded, Setting("form", "wide" if cells.across else "long"))
    return cells
