"""Variables that suit each plot, so that choosing a plot gives a figure at once."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from math import prod

from svgct.plots.registry import PLOTS

Levels = Mapping[str, Sequence[str]]

# The kinds of column that make no figure.
ASIDE = ("identifier", "timestamp", "free text", "constant", "empty")

# Numbers of levels: what reads best, what any plot can label, what some can, the wheel's sectors.
_BEST, _FEW, _SOME, _MOST_SECTORS = 4, 12, 40, 100
_MOST_TILES, _MOST_NESTED = 64, 4


def suggest(
    levels: Levels, kinds: Mapping[str, str], rows: int | None
) -> tuple[str, dict[str, list[str]]]:
    """The plot to start on and, by plot, the variables. `rows` is the number of the data's rows."""
    usable = {name: each for name, each in levels.items() if kinds[name] not in ASIDE} or levels
    sizes = {name: len(each) for name, each in usable.items()}
    # An identifier that recurs, such as a customer's among purchases, makes the rows of a wheel.
    long = {
        name: len(each)
        for name, each in levels.items()
        if name in usable or (kinds[name] == "identifier" and 2 * len(each) <= (rows or 0))
    }
    pair, nested = _pair(sizes), _nested(sizes)
    square = _square(usable) or pair
    special = {
        "mosaic": nested,
        "double_decker": _response_last(nested, sizes),
        "bars": _response_last(pair, sizes),
        "homogeneity": square,
        "agreement": square,
        "fourfold": _fourfold(sizes) or pair,
        "forest": _fourfold(sizes) or pair,
        "alluvial": nested,
        "pairs": nested,
        "wheel": _wheel(long, rows) or pair,
    }
    return _best_plot(long), {plot: special.get(plot, pair) for plot in PLOTS}


def _best_plot(sizes: Mapping[str, int]) -> str:
    """The wheel where a mosaic would have to take in a variable of many levels."""
    pair = sorted(sizes[name] for name in _pair(sizes))
    return "wheel" if len(pair) == 2 and pair[0] <= _MOST_SECTORS and pair[1] > _SOME else "mosaic"


def _pair(sizes: Mapping[str, int]) -> list[str]:
    """The two variables that are most easily read. Responses tend to come last."""

    def rank(name: str) -> tuple[bool, bool, int, int]:
        size = sizes[name]
        return size < 2, size > _FEW, abs(size - _BEST), -list(sizes).index(name)

    chosen = sorted(sizes, key=rank)[:2]
    return [name for name in sizes if name in chosen]


def _nested(sizes: Mapping[str, int]) -> list[str]:
    small = len(sizes) <= _MOST_NESTED and prod(sizes.values()) <= _MOST_TILES
    return list(sizes) if small else _pair(sizes)


def _response_last(names: Sequence[str], sizes: Mapping[str, int]) -> list[str]:
    response = min(reversed(names), key=lambda name: (sizes[name] < 2, sizes[name]))
    return [*(name for name in names if name != response), response]


def _square(levels: Levels) -> list[str]:
    """The two variables that share most levels."""
    scales = {name: set(each) for name, each in levels.items() if len(each) <= _SOME}
    shared = {(a, b): len(scales[a] & scales[b]) for a, b in combinations(scales, 2)}
    best = max(shared, key=shared.__getitem__, default=None)
    return list(best) if best and shared[best] > 1 else []


def _fourfold(sizes: Mapping[str, int]) -> list[str]:
    binary = [name for name, size in sizes.items() if size == 2]
    strata = [name for name, size in sizes.items() if 2 < size <= _FEW]
    return [binary[0], binary[-1], *strata[:1]] if len(binary) > 1 else []


def _wheel(sizes: Mapping[str, int], rows: int | None) -> list[str]:
    # A variable with a level for nearly every row is a serial number or a time.
    first = max(sizes, key=lambda name: (rows is None or 2 * sizes[name] <= rows, sizes[name]))
    columns = [name for name, size in sizes.items() if name != first and 1 < size <= _MOST_SECTORS]
    if not columns:
        return []
    second = max(columns, key=lambda name: (sizes[name] <= _SOME, sizes[name]))
    return sorted([first, second], key=lambda name: -sizes[name])
