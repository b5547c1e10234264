"""Bringing out some of a panel's marks, muting the rest, and pointing to some with call-outs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from svgct.guides.chart import Area, Choice, Mark, Place
from svgct.guides.emphasis.callouts import callouts
from svgct.guides.theme import Theme
from svgct.scene import (
    Dots,
    Group,
    Line,
    Node,
    Path,
    Rect,
    Text,
    bounds,
    leaves,
    mix,
)

_MUTED, _OUTLINE = 0.22, 1.0


@dataclass(frozen=True)
class Emphasis:
    """For one panel, which lies at `place`. `pointed` gathers the texts that found their mark."""

    highlight: Sequence[Choice]
    annotate: Sequence[tuple[Choice, str]]
    place: Place
    theme: Theme
    pointed: set[int]

    def __call__(self, nodes: Sequence[Node], area: Area) -> Sequence[Node]:
        marks = list(_marks(nodes))
        grounds = [
            bounds([leaf]).moved(x, y)
            for mark in marks
            if self._is_muted(mark)
            for leaf, x, y in leaves([mark])
            if isinstance(leaf, Rect) and leaf.style.fill
        ]
        drawn = self._applied(nodes, np.reshape(grounds, (-1, 4)))
        targets = []
        for index, (choice, text) in enumerate(self.annotate):
            if own := [mark for mark in marks if self._matches(choice, mark)]:
                self.pointed.add(index)
                # Marks may stand for different variables, of which the most should be the choice's.
                most = max(len(choice.keys() & x.place.keys()) for x in own)
                own = [x for x in own if len(choice.keys() & x.place.keys()) == most]
                shapes = (x for x in own if not isinstance(x.children[0], Text))
                targets.append((max(shapes, key=_size, default=own[0]), text))
        if not targets:
            return drawn
        return [*drawn, callouts(targets, marks, drawn, area, self.theme)]

    def _matches(self, choice: Choice, mark: Mark) -> bool:
        """A mark of one variable's level matches a cell that has that level."""
        place, inner = {**self.place, **mark.place}, choice.keys() - self.place.keys()
        agree = all(place[name] in levels for name, levels in choice.items() if name in place)
        return agree and (not inner or not inner.isdisjoint(place))

    def _is_muted(self, mark: Mark) -> bool:
        return bool(self.highlight) and not any(self._matches(x, mark) for x in self.highlight)

    def _applied(self, nodes: Iterable[Node], grounds: NDArray[np.float64]) -> tuple[Node, ...]:
        """Text and dots on a muted tile, one of `grounds`, are muted with it."""
        drawn: list[Node] = []
        lifted: list[Node] = []
        for node in nodes:
            if isinstance(node, Mark) and self._is_muted(node):
                drawn += map(self._muted, node.children)
            elif isinstance(node, Mark):
                lifted += map(self._outlined, node.children) if self.highlight else node.children
            elif isinstance(node, Group):
                moved = grounds - (node.x, node.y, node.x, node.y)
                drawn.append(replace(node, children=self._applied(node.children, moved)))
            elif isinstance(node, Text) and _inside([bounds([node]).centre], grounds)[0]:
                drawn.append(self._muted(node))
            elif isinstance(node, Dots) and (faint := _inside(node.centres, grounds)).any():
                drawn.append(self._muted(replace(node, centres=node.centres[faint])))
                drawn += [replace(node, centres=node.centres[~faint])] * (not faint.all())
            else:
                drawn.append(node)
        # Without a highlight nothing is muted, so the marks keep their order.
        return (*drawn, *lifted)

    def _muted(self, node: Node) -> Node:
        theme = self.theme

        def faded(color: str | None, share: float = _MUTED) -> str | None:
            return color and mix(theme.background, color, share)

        if isinstance(node, Group):
            return replace(node, children=tuple(map(self._muted, node.children)))
        if isinstance(node, Text):
            return replace(node, color=mix(theme.background, theme.ink, 0.78))
        if isinstance(node, Dots):
            return replace(node, color=mix(theme.background, node.color, 1.5 * _MUTED))
        fill, stroke = faded(node.style.fill), faded(node.style.stroke, 1.4 * _MUTED)
        return replace(node, style=replace(node.style, fill=fill, stroke=stroke))

    def _outlined(self, node: Node) -> Node:
        """A pale mark would not stand out from muted ones by its colour alone."""
        if isinstance(node, Group) and node.children:
            return replace(node, children=(self._outlined(node.children[0]), *node.children[1:]))
        if isinstance(node, Group | Text | Dots | Line | Path) or not node.style.fill:
            return node
        box = bounds([node])
        width = min(_OUTLINE, min(box.width, box.height) / 8)
        if width <= node.style.width or node.style.fill_opacity < 1:
            return node
        return replace(node, style=replace(node.style, stroke=self.theme.ink, width=width))


def _marks(nodes: Iterable[Node], x: float = 0, y: float = 0) -> Iterable[Mark]:
    """Each moved to where it lies in the panel."""
    for node in nodes:
        if isinstance(node, Mark):
            yield replace(node, x=x, y=y)
        elif isinstance(node, Group):
            yield from _marks(node.children, x + node.x, y + node.y)


def _size(mark: Mark) -> float:
    box = bounds([mark])
    return (box.width + 1) * (box.height + 1)


def _inside(points: ArrayLike, boxes: NDArray[np.float64]) -> NDArray[np.bool_]:
    (x, y), found = np.transpose(points), np.zeros(len(np.asarray(points)), dtype=bool)
    if len(found) < len(boxes):
        left, top, right, bottom = boxes.T[..., None]
        return np.asarray(((left <= x) & (x <= right) & (top <= y) & (y <= bottom)).any(0))
    for left, top, right, bottom in boxes:
        found |= (left <= x) & (x <= right) & (top <= y) & (y <= bottom)
    return found
