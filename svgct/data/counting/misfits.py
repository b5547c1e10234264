"""Parts, bases, codes and rates among counts, which only their names give away."""

from collections.abc import Callable, Sequence

from svgct.data.words.names import fold
from svgct.data.words.roles import (
    names_amount,
    names_count,
    names_no_level,
    names_overlap,
    names_percent,
)
from svgct.errors import decide, listing

_MOST_MEASURES = 20


def doubt_names(
    variable: str, levels: Sequence[str], spared: Callable[[str], bool], *, across: bool
) -> None:
    """The levels are a wide table's columns if `across`. Those named in options are `spared`."""
    found = [each for each in levels if names_overlap(each) or (across and names_no_level(each))]
    few = levels if len(levels) <= _MOST_MEASURES else []
    # Beside "middle" they are classes, and else the limits of an interval.
    folded = list(map(fold, few))
    if across and folded[1:][-2:] == ["lower", "upper"] and "middle" not in folded:
        found += few[-2:]
    if found := [level for level in found if not spared(level)]:
        decide(
            "possible-non-level",
            "counted {found} in {variable!r}, but it may be no level like the others",
            "it is named like a part of one, a base, a limit or a code",
            '`drop={drop}` leaves it out, and `totals="keep"` confirms it',
            found=listing(found),
            variable=variable,
            drop={variable: found[:12]},
        )
    counts = [level for level in few if names_count(level) or names_amount(level)]
    if counts and not across and any(map(names_percent, few)) and not any(map(spared, few)):
        decide(
            "mixed-statistics",
            "added up all rows, but {variable!r} seems to tell counts from percentages",
            "its levels are {few}",
            '`where={where}` keeps the counts, and `totals="keep"` confirms it',
            variable=variable,
            few=listing(few),
            where={variable: counts[0]},
        )
