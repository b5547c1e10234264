"""What a wheel shows, in numbers: the sectors' order, the tracks' parts and the similar pairs."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from svgct.data.options import as_list
from svgct.data.words.names import find
from svgct.data.words.ordering import by_name
from svgct.errors import SvgctError
from svgct.plots.displays.wheel.options import WheelOptions
from svgct.stats.wheel import WheelStats, shared_association
from svgct.stats.wheel.classes import Classes
from svgct.stats.wheel.merging import group_positions, similarity_order
from svgct.stats.wheel.selection import row_mask, select_rows

# Fainter or further curves would only veil the others.
FAINTEST_CURVE = 0.04
MOST_CURVES = 200


class Arrangement(NamedTuple):
    """The column in each sector, and each named group's first and last sector."""

    columns: list[int]
    groups: dict[str, tuple[int, int]]


class Pair(NamedTuple):
    """Two sectors, the part of their similarity that is selected, and its commonest class."""

    a: int
    b: int
    similarity: float
    selected: float
    kind: int


def arrange(stats: WheelStats, options: WheelOptions) -> Arrangement:
    names = stats.columns
    shown = list(range(len(names)))
    if options["columns"] is not None:
        shown = list(dict.fromkeys(find("column", n, names) for n in as_list(options["columns"])))
    if not shown:
        raise SvgctError("columns lists nothing to show: name one or more, or leave it out")
    if options["sort"] == "name":
        shown = list(map(names.index, by_name(names[column] for column in shown)))
    elif options["sort"] == "size":
        shown.sort(key=lambda column: -stats.column_totals[column])
    elif options["sort"] == "similarity":
        shown = [shown[rank] for rank in similarity_order(stats.similarity[np.ix_(shown, shown)])]
    group_of = {n: group for group, n in group_positions("groups", options["groups"] or {}, names)}
    # A group gathers at its first member.
    blocks: dict[str | int, list[int]] = {}
    for column in shown:
        blocks.setdefault(group_of.get(column, column), []).append(column)
    columns = [column for block in blocks.values() for column in block]
    spans = {
        name: (columns.index(block[0]), columns.index(block[-1]))
        for name, block in blocks.items()
        if isinstance(name, str)
    }
    return Arrangement(columns, spans)


@dataclass(frozen=True)
class Content:
    """One panel. `parts` counts rows by sector, bin and class, as `selected_parts` does the
    selected ones; `star` is a row's position."""

    stats: WheelStats
    columns: Sequence[int]
    codes: NDArray[np.intp]
    selection: NDArray[np.bool_] | None
    parts: NDArray[np.intp]
    selected_parts: NDArray[np.intp] | None
    pairs: list[Pair]
    left_out: int
    star: int | None


def content_of(
    stats: WheelStats, columns: Sequence[int], classes: Classes | None, options: WheelOptions
) -> Content:
    codes = classes.codes if classes else np.zeros(len(stats.rows), np.intp)
    kinds = len(classes.labels) if classes else 1
    query, star = options["select"], options["star"]
    selection = None if query is None else row_mask(stats, select_rows(stats, query))
    if classes:
        parts = _parts(stats, columns, stats.shown, codes, kinds)
    else:
        parts = np.array([stats.histograms[stats.columns[each]] for each in columns])[..., None]
    pairs, left_out = _pairs(stats, columns, selection, codes if classes else None)
    return Content(
        stats,
        columns,
        codes,
        selection,
        parts,
        None if selection is None else _parts(stats, columns, selection, codes, kinds),
        pairs,
        left_out,
        None if star is None else find("row", star, stats.rows),
    )


def _parts(
    stats: WheelStats,
    columns: Sequence[int],
    rows: NDArray[np.bool_],
    codes: NDArray[np.intp],
    kinds: int,
) -> NDArray[np.intp]:
    found = []
    for column in columns:
        r = stats.associations[:, column]
        kept = rows & stats.counted(column) & (r >= stats.edges[0])
        bins = np.searchsorted(stats.edges[1:-1], r[kept], side="right")
        found.append(np.bincount(bins * kinds + codes[kept], minlength=stats.bins * kinds))
    return np.reshape(found, (len(columns), stats.bins, kinds))


def _pairs(
    stats: WheelStats,
    columns: Sequence[int],
    selection: NDArray[np.bool_] | None,
    codes: NDArray[np.intp] | None,
) -> tuple[list[Pair], int]:
    """The pairs to draw, weakest first, and how many similar pairs are left out."""
    among = np.ix_(columns, columns)
    values = stats.similarity[among].tolist()
    similar = [(a, b) for a, b in combinations(range(len(columns)), 2) if values[a][b] > 0]
    similar.sort(key=lambda pair: round(values[pair[0]][pair[1]], 12))
    selected = np.zeros((len(columns),) * 2)
    if selection is not None:
        selected = shared_association(stats.associations, selection, stats.threshold)[among]
    sizes = [stats.active[stats.columns[column]] for column in columns]
    active = [stats.is_active(column) for column in columns] if codes is not None else []
    pairs = []
    for a, b in similar[-MOST_CURVES:]:
        if values[a][b] >= FAINTEST_CURVE * values[similar[-1][0]][similar[-1][1]]:
            kind = 0 if codes is None else int(np.bincount(codes[active[a] & active[b]]).argmax())
            pairs.append(Pair(a, b, values[a][b], selected[a, b] / (sizes[a] + sizes[b]), kind))
    return pairs, len(similar) - len(pairs)
