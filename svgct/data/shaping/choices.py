"""Tick-all-that-apply answers, written in one cell."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from svgct.data.cells import Cells
from svgct.data.shaping.settings import Named, Recoding
from svgct.data.table.sample import ITEM_BIT
from svgct.data.words.names import OTHER, label
from svgct.errors import warn


def split_choices(
    cells: Cells,
    axis: int,
    separator: str,
    absent: Collection[str],
    dropped: Named | None,
    recoded: Recoding | None,
    top: int | None,
) -> Cells:
    """A cell for each choice. A respondent counts once for it, even where two are merged."""

    def choices(value: object) -> list[object]:
        ticked = (each.strip() for each in label(value).split(separator))
        made = [each for each in ticked if each not in absent] or [""]
        kept = (each for each in made if not (dropped and dropped.holds(each)))
        return list(dict.fromkeys(map(recoded.new, kept) if recoded else kept))

    name, known = (
        cells.variables[axis],
        {v: choices(v) for v in {key[axis] for key in cells.weights}},
    )
    others = [mark for mark in ";|," if mark != separator.strip()]
    if not any(separator in label(value) for value in known):
        for mark in (m for m in others if any(m in label(value) for value in known)):
            warn(
                "possible-other-separator",
                "no cell of {name!r} holds {separator!r}: try `multiple={multiple}`",
                multiple={name: mark},
                name=name,
                separator=separator,
            )
            break
    cells = cells.by_row().without({key for key in cells.weights if not known[key[axis]]}, "drop")
    if top is not None:
        known = _trimmed(known, cells.values(axis), top)
    bit = ITEM_BIT << len(cells.repeating) + 1
    split = replace(cells, entries=cells.sampled()).regrouped(
        lambda key: [(*key[:axis], c, *key[axis + 1 :]) for c in known[key[axis]]], bit
    )
    return replace(split.declaring(axis, None), repeating={**cells.repeating, name: bit})


def _trimmed(
    choices: Mapping[object, list[object]], weights: Mapping[object, float], top: int
) -> dict[object, list[object]]:
    """Rare choices are merged before they are counted, so that nobody is in "Other" twice."""
    totals: defaultdict[object, float] = defaultdict(float)
    for value, weight in weights.items():
        for choice in set(choices[value]) - {"", OTHER}:
            totals[choice] += weight
    rare = set(sorted(totals, key=lambda choice: (-totals[choice], label(choice)))[top:])
    return {
        value: list(dict.fromkeys(OTHER if choice in rare else choice for choice in own))
        for value, own in choices.items()
    }
