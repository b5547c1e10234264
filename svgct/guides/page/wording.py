"""The phrases on a finished figure, and the author's replacements for them."""

import re
from contextlib import suppress
from dataclasses import replace

from svgct.errors import SvgctError, unknown
from svgct.guides.page.fitting import Drawing, Layout
from svgct.phrases import writing
from svgct.scene import placed_texts


def phrases_on(drawing: Drawing, layout: Layout) -> dict[str, str]:
    """Each role that the page has, with its text; an empty one where nothing is drawn for it."""
    with drawing.voice(), writing() as written:
        scene, _ = drawing.page(layout.attempt).draw()
    # A page tries several texts for some roles, such as a long heading and then a short one.
    drawn = "\0".join(each.node.text for each in placed_texts(scene.children))

    def is_drawn(text: str) -> bool:
        letters = r"\s*".join(map(re.escape, "".join(text.split())))
        return bool(re.search(rf"(?<!\w){letters}(?!\w)", drawn))

    return {
        role: found
        for role, texts in written.items()
        if (found := next(filter(is_drawn, dict.fromkeys(reversed(texts))), None)) is not None
    }


def reworded(drawing: Drawing, width: float | None, height: float | None) -> tuple[Drawing, Layout]:
    """A drawing with the author's wording, laid out. A role that it lacks is an error."""
    if not drawing.wording:
        return drawing, drawing.layout(width, height)
    usual, roles = replace(drawing, wording={}), {}
    # The author's texts may be what makes the figure fit.
    with suppress(SvgctError):
        draft = usual.layout(width, height)
        roles = phrases_on(usual, draft)
        # Were the figure turned to suit the new titles, they would name the wrong axes.
        drawing = replace(drawing, builders=[draft.attempt.build])
    layout = drawing.layout(width, height)
    if not drawing.wording.keys() <= roles.keys():
        roles = phrases_on(drawing, layout) | roles
    for role in drawing.wording:
        if role not in roles:
            raise unknown("key in wording", role, roles, most=len(roles))
    return drawing, layout
