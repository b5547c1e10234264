"""Finding the legends of several charts that have one meaning."""

from collections.abc import Sequence
from dataclasses import replace

from svgct.guides.legend import Entry, Guide, Legend, StepLegend, only_notes
from svgct.guides.legend.color_bar import ColorBar
from svgct.scene.bounds import leaves
from svgct.scene.nodes import Dots, Text


def merged(first: Guide, second: Guide) -> Guide | None:
    """One guide that stands for both, without their notes; None if they mean different things."""
    if first.title != second.title:
        return None
    if isinstance(first, ColorBar) and isinstance(second, ColorBar):
        return first if first.scale == second.scale else None
    if isinstance(first, StepLegend) and isinstance(second, StepLegend):
        # Bars get slightly stronger tints than tiles do, of the same two hues.
        hues = [(each.paints[0].color, each.paints[-1].color) for each in (first, second)]
        same = hues[0] == hues[1] and first.ticks == second.ticks
        return replace(first, note="") if same else None
    if not (isinstance(first, Legend) and isinstance(second, Legend)):
        return None
    ours, theirs = ({x.text: _inks(x) for x in each.entries} for each in (first, second))
    common = ours.keys() & theirs.keys()
    # Under one title, each legend may list only the levels that its chart has.
    if not common or any(ours[x] != theirs[x] for x in common):
        return None
    if not first.title and ours != theirs:
        return None
    if common == ours.keys() != theirs.keys():
        return replace(second, note="")
    if others := [entry for entry in second.entries if entry.text not in ours]:
        return Legend(first.title, [*first.entries, *others])
    return replace(first, note="")


def shared_legends(charts: Sequence[Sequence[Guide]]) -> list[tuple[Guide, set[int]]]:
    """The guides that two or more of the charts have, each once and with those charts."""
    found: list[tuple[Guide, set[int]]] = []
    for index, guides in enumerate(charts):
        for guide in guides:
            for place, (known, owners) in enumerate(found):
                if both := merged(known, guide):
                    found[place] = both, owners | {index}
                    break
            else:
                found.append((guide, {index}))
    return [(guide, owners) for guide, owners in found if len(owners) > 1]


def without_shared(guides: Sequence[Guide], shared: Sequence[Guide]) -> list[Guide]:
    """What a chart still has to explain itself. The notes of a shared legend stay with it."""
    kept: list[Guide] = []
    for guide in guides:
        kept += only_notes([guide]) if any(merged(x, guide) for x in shared) else [guide]
    return kept


def _inks(entry: Entry) -> list[object]:
    """How a sample is painted, whatever its size."""
    return [
        (type(node), node.style.fill, node.style.stroke, bool(node.style.dash))
        for node, _, _ in leaves(entry.sample.nodes)
        if not isinstance(node, Text | Dots)
    ]
