"""Summaries: many variables stacked against groups, as in a paper's Table 1."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any

import numpy as np

from svgct.data import Data, Reading, Table
from svgct.data.options import as_list
from svgct.data.table import is_weighted_survey, traits_of, with_levels, with_traits
from svgct.data.table.export.document import Document
from svgct.data.table.export.printable import Printable
from svgct.data.words.names import ANSWER, ITEM, MISSING, label
from svgct.errors import SvgctError, bad_value, collecting, refusal, tell, unknown, warn
from svgct.figure import Figure
from svgct.formatting import number_style, plural
from svgct.frames import Backend, frame_of
from svgct.guides.theme import Theme, ThemeName, numbers_of
from svgct.scene import Length, to_points
from svgct.scene.nodes import Scene
from svgct.stats.inference.results import Method, check_method
from svgct.summaries.blocks import Block, Entry, block_of
from svgct.summaries.layout import Banner, SummaryLayout
from svgct.summaries.reading import Tables

_MOST_COLUMNS, _MOST_ROWS = 60, 500


class Summary(Printable):
    """What `summary` returns. It prints as a table, and each export may also write to a `path`.

    Attributes:
        n: The number of respondents.
    """

    def __init__(self, layout: SummaryLayout) -> None:
        self._layout, self.n = layout, layout.n

    def to_figure(
        self, *, width: Length | None = None, theme: ThemeName | Theme = "light"
    ) -> "Figure[Summary]":
        """The table as a figure, to save as SVG, PDF or PNG or to set on a page with others."""
        from svgct.summaries.drawing import scene_of

        look = Theme.named(theme) if isinstance(theme, str) else theme
        with number_style(numbers_of(look)):
            document, caption = self._layout.document(), self._layout.caption()

        def draw(wide: float | None, _: float | None = None) -> Scene:
            return scene_of(document, look, wide, caption)

        return Figure(
            draw(None if width is None else to_points(width, "width")), [], lambda: self, draw
        )

    def to_frame(self, backend: Backend = "pandas") -> Any:
        """A row for each variable, level and column. That of all the cases is called "Total"."""
        banners = self._layout.banners
        heads = [
            (i, x.variable, level, n)
            for i, x in enumerate(banners)
            for level, n in zip(x.levels, x.sizes, strict=True)
        ]
        heads.append((len(banners), "", "Total", self.n))
        names: list[tuple[str, ...]] = []
        numbers: list[list[float | None]] = []
        for block in self._layout.blocks:
            ps = [*(test.p if test else None for test in block.tests), None]
            rows = list(zip(block.levels, block.entries, strict=True))
            rows += [(MISSING, list(map(Entry, block.missing)))] if any(block.missing) else []
            for level, entries in rows:
                for (index, variable, column, n), entry in zip(heads, entries, strict=True):
                    names.append((block.variable, level, variable, column))
                    numbers.append(
                        [entry.count, n, entry.share, *(entry.quartiles or [None] * 3), ps[index]]
                    )
        columns: dict[str, Any] = dict(
            zip(
                ("variable", "level", "by", "column"),
                map(list, zip(*names, strict=True)),
                strict=True,
            )
        )
        keys = ("count", "n", "share", "q1", "median", "q3", "p")
        return frame_of(
            columns | dict(zip(keys, np.array(numbers, float).T, strict=True)), backend, levels={}
        )

    def _document(self, *, numeric: bool = False) -> Document:
        return self._layout.document(numeric=numeric)


def summary(
    data: Data,
    *variables: str,
    columns: Sequence[str] | str = (),
    test: Method = "auto",
    compare: bool = False,
    digits: int = 1,
    rename: Mapping[str, str] | None = None,
    **reading: Any,
) -> Summary:
    """Stack many variables against groups, with counts and percentages or medians and quartiles.

    Args:
        data: Any source that `crosstab` reads.
        *variables: The rows. By default, all categories and measurements.
        columns: The variables whose levels are the columns. Several make a survey's banner.
        test: The test of each category, as in the plots, or False for none. Measurements get
            the Kruskal–Wallis test.
        compare: Mark each cell with the letters of the columns that are clearly lower.
        digits: The decimals of percentages.
        rename: Display names for variables and levels.
        **reading: The options of `crosstab`, such as `weight`, `where` and `cut`.
    """
    options, across = _checked(reading, test, digits, rename), list(map(label, as_list(columns)))
    if len(variables) == 1 and isinstance(variables[0], list | tuple):
        variables = tuple(variables[0])
    with collecting() as notices:
        tables = Tables(data, list(map(label, variables)), across, options)
        whole = [tables.table(name) for name in across]
        kept = [_groups(table, options) for table in whole]
        settings = {"test": test, "compare": compare, "decimal": options.decimal or "."}
        blocks, total = [], None
        for alone, crossed in _variables(tables, across):
            total = total or alone
            crossed = [with_levels(table, 1, own) for table, own in zip(crossed, kept, strict=True)]
            blocks.append(_block(alone, crossed, options, settings))
    tell(*notices)
    if not total:
        raise SvgctError("the data has no variable to summarise beside the columns: name some")
    banners = [
        Banner(
            table.variables[0],
            table.display_names[0],
            own,
            [table.select({table.variables[0]: x}).respondents for x in own],
        )
        for table, own in zip(whole, kept, strict=True)
    ]
    banners, blocks = _renamed(banners, blocks, rename or {})
    tested = test is not False and any(each for block in blocks for each in block.tests)
    return Summary(
        SummaryLayout(
            banners,
            blocks,
            total.respondents,
            is_weighted_survey(total),
            tested,
            bool(compare and banners),
            digits,
        )
    )


def _checked(reading: Mapping[str, Any], test: object, digits: object, rename: object) -> Reading:
    known = [each.name for each in fields(Reading)]
    for name in reading:
        if name not in known:
            raise unknown(
                "option of summary",
                name,
                ["columns", "test", "compare", "digits", "rename", *known],
            )
    check_method(test)
    if type(digits) is not int or not 0 <= digits <= 6:
        raise bad_value("digits", digits, "use a whole number from 0 to 6")
    if rename is not None and not (
        isinstance(rename, Mapping) and all(isinstance(x, str) for x in rename.values())
    ):
        raise bad_value("rename", rename, "give each old name its new one")
    return Reading(**reading)


def _groups(table: Table, reading: Reading) -> list[str]:
    """The levels that get a column."""
    name, levels = table.variables[0], list(table.levels[0])
    if len(levels) > _MOST_COLUMNS:
        template = "{name!r} would give {size:,} columns: make bands with `cut=`, or use `top=`"
        raise refusal("too-large", template, name=name, size=len(levels))
    if MISSING in levels and reading.missing == "drop":
        levels.remove(MISSING)
        template = (
            "{cases} without a value of {name!r} count only in the total: "
            '`missing="keep"` gives them a column'
        )
        warn(
            "missing-values",
            template,
            name=name,
            cases=plural(round(table.select({name: MISSING}).respondents), "case"),
        )
    return levels


def _variables(tables: Tables, across: Sequence[str]) -> Iterator[tuple[Table, list[Table]]]:
    """Each variable's own table, and those against the variables of columns."""
    for name in tables.variables:
        yield tables.table(name), [tables.table(name, column) for column in across]
    if (items := tables.items()) is not None:
        crossed = [table for column in across if (table := tables.items(column)) is not None]
        for item in items.levels[0]:
            alone, *rest = (table.select({ITEM: item}) for table in (items, *crossed))
            yield with_traits(alone, columns={ANSWER: item}), rest


def _block(
    alone: Table, crossed: Sequence[Table], reading: Reading, settings: Mapping[str, Any]
) -> Block:
    sample, name = traits_of(alone).sample, alone.variables[0]
    stated = name in as_list(reading.ordinal or None) or (sample and name in sample.repeating)
    block = block_of(alone, crossed, measured=not stated, **settings)
    if len(block.levels) > _MOST_ROWS:
        template = "{name!r} would give {size:,} rows: keep its largest levels with `top=`"
        raise refusal("too-large", template, name=name, size=len(block.levels))
    return block


def _renamed(
    banners: Sequence[Banner], blocks: Sequence[Block], rename: Mapping[str, str]
) -> tuple[list[Banner], list[Block]]:
    owners: list[Banner | Block] = [*banners, *blocks]
    known = [name for each in owners for name in (each.variable, *each.levels) if name]
    for name in rename:
        if name not in known:
            raise unknown("name in rename", name, known)

    def shown(each: Banner | Block) -> dict[str, Any]:
        return {
            "name": rename.get(each.variable, each.name),
            "levels": [rename.get(x, x) for x in each.levels],
        }

    return [x._replace(**shown(x)) for x in banners], [replace(x, **shown(x)) for x in blocks]
