"""The key, which explains each element that is shown."""

from svgct.formatting import series
from svgct.guides.blocks import Block
from svgct.guides.legend import Entry, Legend, dot_sample, patch_sample
from svgct.guides.theme import Theme
from svgct.phrases import editable, say, worded
from svgct.plots.displays.kite.options import KiteOptions
from svgct.plots.displays.kite.styles import ElementStyles
from svgct.scene import Circle, Line, Node, Point

# Samples are drawn as in a cell of this side, in points.
_SAMPLE_CELL = 70.0
_LONGEST_NAMES = 18
# The elements in the key's order, each with what its phrase depends on.
_FORMS = {
    **dict.fromkeys(("spars", "kite", "square"), ("normalized",)),
    "chi2": (),
    **dict.fromkeys(("intersect_x", "intersect_y"), ("normalized", "named")),
    **dict.fromkeys(("bars_x", "bars_y", "fill_x", "fill_y"), ("named",)),
}


def kite_key(options: KiteOptions, theme: Theme, x: str, y: str, *, zeros: bool) -> list[Legend]:
    """The key for variables called `x` and `y`; `zeros` tells that some cell is empty."""
    styles = ElementStyles({**options, "point_size": None, "line_width": None}, theme, _SAMPLE_CELL)
    # Long names would stack the key in one column, and the plot has them along its sides.
    named = len(x) + len(y) <= _LONGEST_NAMES
    forms = {"normalized": options["normalize"], "named": named}

    def meaning(element: str) -> str:
        key = "_".join([element, *(form for form in _FORMS[element] if forms[form])])
        return editable(element, say(f"kite.{key}", x=x, y=y))

    entries = [
        Entry(_sample(element, styles), meaning(element))
        for element in _FORMS
        if styles.shows(element)
    ]
    if zeros and options["zero_marks"] and styles.shows("spars"):
        entries.append(
            Entry(dot_sample(styles.radius, styles.ring()), worded("kit.no_observations"))
        )
    return [Legend("", entries, _note(styles), small=True)] if entries else []


def _note(styles: ElementStyles) -> str:
    bars = styles.shows("bars_x") or styles.shows("bars_y")
    signs = {
        say("kite.spars_meet"): styles.shows("spars") and styles.shows("kite"),
        say("kite.bars_meet"): bars and styles.shows("square"),
        say("kite.patches_vanish"): styles.shows("chi2"),
    }
    sentences = []
    if seen := [sign for sign, shown in signs.items() if shown]:
        sentences.append(say("kite.independence", seen=series(seen)))
    if bars and not styles.options["normalize"]:
        sentences.append(say("kite.times_n"))
    return " ".join(sentences)


def _sample(element: str, styles: ElementStyles) -> Block:
    if element.startswith("intersect"):
        return dot_sample(styles.radius, styles.dot(element))
    if element.startswith(("fill", "chi2")):
        return patch_sample(styles.theme, styles.area(element))
    outlines: dict[str, tuple[Point, ...]] = {
        "spars": ((0.05, 0.95), (0.78, 0.22)),
        "kite": ((0, 0.45), (0.9, 0.1), (0.55, 1)),
        "square": ((0, 0.1), (0.9, 0.1), (0.9, 1)),
        "bars_x": ((0, 0.35), (0.95, 0.35), (0.95, 0.75)),
        "bars_y": ((0.65, 1), (0.65, 0.05), (0.25, 0.05)),
    }
    side = 0.9 * styles.theme.font_size
    points = tuple((side * x, side * y) for x, y in outlines[element])
    nodes: list[Node] = [Line(points, styles.line(element))]
    if element == "spars":
        nodes.append(Circle(*points[-1], styles.radius, styles.dot(element)))
    return Block(tuple(nodes), side, side)
