"""Reading a figure's scene, and checking the label promise on it."""

import re

from svgct.scene import (
    Group,
    Rect,
    Text,
    bounds,
    contrast,
    label_faults,
    leaves,
    placed_texts,
)


def texts(figure):
    return [label.node.text.replace("\xa0", " ") for label in placed_texts(figure.scene.children)]


def box_of(figure, text):
    """The box on the page of the first label that reads `text`."""
    return next(each.box for each in placed_texts(figure.scene.children) if each.node.text == text)


def groups(figure, name):
    """The groups with a name, moved to where they lie on the page."""

    def search(nodes, x, y):
        for node in nodes:
            if isinstance(node, Group):
                if node.name == name:
                    yield Group(node.children, name, x + node.x, y + node.y)
                yield from search(node.children, x + node.x, y + node.y)

    return list(search(figure.scene.children, 0, 0))


def marks(figure, name, kind=object):
    """The nodes of one kind in the groups with a name."""
    return [node for node, _, _ in leaves(groups(figure, name)) if isinstance(node, kind)]


def assert_label_promise(figure, levels):
    """No text overlaps, leaves the page, is tiny or is lost on its fill; every level is named."""
    scene = figure.scene
    assert list(label_faults(scene)) == []
    assert min(label.node.font.size for label in placed_texts(scene.children)) >= 6
    everything = bounds(scene.children)
    assert everything.left >= 0 and everything.right <= scene.width + 0.01
    assert everything.top >= 0 and everything.bottom <= scene.height + 0.01
    # A word that is wider than the page has to break.
    written = "\n".join(re.sub(r"[\s-]", "", text) for text in texts(figure))
    assert [level for level in levels if re.sub(r"[\s-]", "", level) not in written] == []
    assert not re.search(
        r"\b(nan|inf)\b", re.sub(r"<(text|title|desc).*?</\1>", "", figure.to_svg(), flags=re.S)
    )
    assert _illegible(scene) == []


def _illegible(scene):
    grounds, found = [], []
    for node, x, y in leaves(scene.children):
        if isinstance(node, Rect) and node.style.fill and node.style.fill_opacity == 1:
            grounds.append((bounds([node]).moved(x, y), node.style.fill))
        elif isinstance(node, Text):
            box = bounds([node]).moved(x, y)
            under = [fill for ground, fill in grounds if ground.padded(0.01).contains(box)]
            if contrast(node.color, under[-1] if under else scene.background) < 4.5:
                found.append(node.text)
    return found
