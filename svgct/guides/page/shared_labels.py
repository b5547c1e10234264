"""Labels that all the panels of a row have alike, which the outermost keeps."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from svgct.scene import Group, Node
from svgct.scene.nodes import Text


def without_repeats(frames: Sequence[Sequence[Node]], columns: int) -> list[Sequence[Node]]:
    """The frames of a grid's panels, row by row. That of an empty panel has no nodes."""
    cut = list(frames)
    rows = [range(start, min(start + columns, len(cut))) for start in range(0, len(cut), columns)]
    for side in ("left", "right"):
        name = f"{side} labels"
        for line in rows:
            drawn = [i for i in (line if side == "left" else line[::-1]) if frames[i]]
            kept = list(_named(frames[drawn[0]], name)) if drawn else []
            for index in drawn[1:]:
                cut[index] = _without(cut[index], name, kept)
    return cut


def _named(nodes: Sequence[Node], name: str) -> Iterator[Group]:
    for node in nodes:
        if isinstance(node, Group):
            yield from [node] if node.name == name else _named(node.children, name)


def _without(nodes: Sequence[Node], name: str, kept: Sequence[Group]) -> tuple[Node, ...]:
    """Where labels lie at other places than those that are kept, only their title is shared."""
    titles = [text.lines for each in kept if (text := _title(each))]
    found: list[Node] = []
    for node in nodes:
        if not isinstance(node, Group):
            found.append(node)
        elif node.name != name:
            found.append(replace(node, children=_without(node.children, name, kept)))
        elif node not in kept:
            shared = (title := _title(node)) and title.lines in titles
            found.append(replace(node, children=node.children[:-1]) if shared else node)
    return tuple(found)


def _title(labels: Group) -> Text | None:
    match labels.children[-1]:
        case Group(name="axis title", children=(Text() as title,)):
            return title
    return None
