"""The order in which text with right-to-left parts is drawn."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import accumulate, groupby

_RIGHT_TO_LEFT = frozenset(("R", "AL", "AN", "RLE", "RLO", "RLI"))


def embedding_levels(text: str) -> list[int]:
    """Each character's level by the Unicode bidirectional algorithm; odd runs right to left."""
    if _RIGHT_TO_LEFT.isdisjoint(map(unicodedata.bidirectional, text)):
        return [0] * len(text)
    from bidi import get_display

    # The library gives levels only in its debugging report, one for each byte of UTF-8.
    report = str(get_display(text, debug=True)).rpartition("levels: [")[2].partition("]")[0]
    levels = [int(level) for level in re.findall(r"\d+", report)]
    return [levels[end - 1] for end in accumulate(len(each.encode()) for each in text)]


def visual_order(levels: Sequence[int]) -> list[int]:
    """The indices of runs with these levels, from left to right."""
    order = list(range(len(levels)))
    for level in range(max(levels, default=0), 0, -1):
        inside = [each >= level for each in levels]
        stretches = [(flip, list(run)) for flip, run in groupby(order, inside.__getitem__)]
        order = [index for flip, run in stretches for index in (run[::-1] if flip else run)]
    return order
