"""The wheel's data: tracks, curves and a star."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from svgct.formatting import amount, fixed
from svgct.geometry.wheel import Track, wheel_curves, wheel_tracks
from svgct.guides.blocks import label, text_size
from svgct.guides.placement.repel import Wish, repel
from svgct.plots.displays.wheel.content import Content
from svgct.plots.displays.wheel.context import WheelContext, on_page
from svgct.plots.displays.wheel.rim import BAND, Rim
from svgct.scene import Box, Circle, Group, Line, Node, Path, Polygon, Rect, Sector, Style, bounds


def tracks(content: Content, context: WheelContext, rim: Rim) -> list[Node]:
    """All rows, grey under the selected ones if there is a selection."""
    selected = content.selected_parts
    layers = [("tracks", content.parts, False)]
    if selected is not None:
        # In grey, the classes context alike.
        whole = content.parts.sum(-1, keepdims=True)
        layers = [("tracks", whole, True), ("selected tracks", selected, False)]
    units, edges = context.units(rim), content.stats.edges
    found: list[Node] = []
    for name, parts, faded in layers:
        shapes = wheel_tracks(context.counts(parts), edges, rim.sectors, context.ring, units=units)
        nodes = (_track(track, parts, content, context, rim, faded) for track in shapes)
        found.append(Group(tuple(nodes), name))
    return found


def track_reaches(content: Content, context: WheelContext, rim: Rim) -> list[list[int]]:
    """By sector and bin, the whole degrees that a track spans on either side of the middle."""
    counts, edges = context.counts(content.parts), content.stats.edges
    reaches = [[0] * content.stats.bins for _ in rim.sectors]
    for track in wheel_tracks(counts, edges, rim.sectors, context.ring, units=context.units(rim)):
        reaches[track.sector][track.bin] = math.ceil((track.end - track.start) / 2)
    return reaches


def _track(
    track: Track,
    parts: NDArray[np.intp],
    content: Content,
    context: WheelContext,
    rim: Rim,
    faded: bool,
) -> Node:
    low, high = content.stats.edges[track.bin : track.bin + 2].tolist()
    tip = f"{context.column_names[track.sector]}, r {fixed(low)} to {fixed(high)}: {track.rows:,}"
    inner, outer = track.inner * rim.radius, track.outer * rim.radius
    # The threshold cuts the track that it runs through into a pale and a dark part.
    cut = min(max(context.ring.radius(content.stats.threshold) * rim.radius, inner), outer)
    bands = [each for each in ((inner, cut, False), (cut, outer, True)) if each[1] - each[0] > 1e-6]
    counts = [(kind, n) for kind, n in enumerate(parts[track.sector, track.bin].tolist()) if n]
    whole = len(bands) == len(counts) == 1
    pieces, start = [], track.start - 90
    for kind, rows in counts:
        end = start + (track.end - track.start) * rows / track.rows
        for near, far, active in bands:
            paint = context.paint(kind, active, faded)
            pieces.append(paint.over(Sector(0, 0, near, far, start, end, paint.style, tip * whole)))
        start = end
    return pieces[0] if whole else Group(tuple(pieces), tooltip=tip)


def band(content: Content, context: WheelContext, rim: Rim) -> list[Node]:
    """Each sector's active rows by class. Their tracks are often too short to show it."""
    if not context.classes:
        return []
    inner, outer = (rim.radius * each for each in BAND)
    nodes = []
    for name, column, sector in zip(
        context.column_names, content.columns, rim.sectors, strict=True
    ):
        counts = np.bincount(content.codes[content.stats.is_active(column)])
        start, active = sector.start - 90, int(counts.sum())
        for kind in np.flatnonzero(counts).tolist():
            end = start + (sector.end - sector.start) * int(counts[kind]) / active
            tip = f"{name}, {context.class_names[kind]}: {counts[kind]:,} of {active:,} active"
            paint = context.paint(kind)
            nodes.append(paint.over(Sector(0, 0, inner, outer, start, end, paint.style, tip)))
            start = end
    return [Group(tuple(nodes), "band")]


def curves(content: Content, context: WheelContext, rim: Rim) -> list[Node]:
    pairs, faded = content.pairs, content.selection is not None
    radius = context.ring.inner * rim.radius - 1.5
    shapes = wheel_curves([(pair.a, pair.b) for pair in pairs], rim.sectors, radius)
    every, selected = [], []
    for pair, shape in zip(pairs, shapes, strict=True):
        start, *rest = (on_page(*point) for point in shape.points)
        path = Path((("M", start), ("C", tuple(v for point in rest for v in point))), Style())
        color, under = context.curve_color(pair.kind), context.curve_color(pair.kind, faded)
        a, b = context.column_names[pair.a], context.column_names[pair.b]
        tip = f"{a} and {b}: similarity {fixed(pair.similarity, 4)}"
        every.append(Path(path.segments, context.curve(rim, pair.similarity, under), tip))
        if pair.selected > 0:
            tip += f", selected {fixed(pair.selected, 4)}"
            selected.append(Path(path.segments, context.curve(rim, pair.selected, color), tip))
    return [Group(tuple(every), "curves"), Group(tuple(selected), "selected curves")]


def star(content: Content, context: WheelContext, rim: Rim, scale: Node) -> list[Node]:
    """One row's associations, with its counts where they are not 0 and there is room."""
    if content.star is None:
        return []
    stats, theme, ring = content.stats, context.theme, context.ring
    r = stats.associations[content.star, content.columns].tolist()
    counts = stats.observed[content.star, content.columns].tolist()
    corners = [
        on_page(rim.radius * ring.radius(max(value, ring.low)), sector.middle)
        for value, sector in zip(r, rim.sectors, strict=True)
    ]
    row = context.names.levels(stats.variables[0])[content.star]
    nodes: list[Node] = [Polygon(tuple(corners), context.star_style, row)]
    for corner, name, value, count in zip(corners, context.column_names, r, counts, strict=True):
        tip = f"{row}, {name}\nCount {amount(count)}, r = {fixed(value)}"
        nodes.append(Circle(*corner, 1.3, Style(fill=theme.ink), tip))
    named = sorted((pair for pair in zip(counts, corners, strict=True) if pair[0]), reverse=True)
    taken = [
        bounds([node]) for group in rim.nodes if isinstance(group, Group) for node in group.children
    ]
    return [Group((*nodes, *_counts(named, [bounds([scale]), *taken], context, rim)), "star")]


def _counts(
    named: list[tuple[float, tuple[float, float]]],
    taken: list[Box],
    context: WheelContext,
    rim: Rim,
) -> Iterator[Node]:
    theme, font = context.theme, context.theme.small_font
    texts = [amount(count) for count, _ in named]
    wishes = [
        Wish(corner, text_size([text], font)[0] + 2, font.size + 1, 1.3)
        for text, (_, corner) in zip(texts, named, strict=True)
    ]
    within = Box(0, 0, 0, 0).padded(rim.radius)
    for text, place in zip(texts, repel(wishes, within, taken, farthest=20), strict=True):
        if place:
            box = place.box
            if place.leader:
                yield Line(place.leader, theme.rule)
            yield Rect(box.left, box.top, box.width, box.height, Style(fill=theme.background))
            yield label(text, *box.centre, font, theme.ink)
