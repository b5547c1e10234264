"""A summary set as a figure, for a gallery or a slide."""

import math
from itertools import accumulate

from svgct.data.table.export.document import Document
from svgct.data.table.export.writers import one_line
from svgct.errors import refusal
from svgct.guides.blocks import label, paragraph, text_size
from svgct.guides.page import PADDING
from svgct.guides.theme import Theme
from svgct.scene import MM, Line, Node, Scene, Style

# In ems: between columns, and from one row to the next.
_GAP, _PITCH = 1.6, 1.55


def scene_of(document: Document, theme: Theme, width: float | None, description: str) -> Scene:
    """The columns spread over `width`. Text is never squeezed, so a narrow page is refused."""
    em, nodes = theme.font_size, list[Node]()
    sizes = _column_widths(document, theme)
    least = sum(sizes) + 2 * PADDING
    if width is not None and width < least:
        template = "the table needs a width of {needed} mm: give it that, or fewer columns"
        raise refusal("no-room", template, needed=math.ceil(least / MM))
    width = width or least
    spare = (width - least) / (len(sizes) - 1)
    rights = list(
        accumulate(sizes[1:], lambda x, size: x + size + spare, initial=PADDING + sizes[0])
    )

    def rule(
        y: float, weight: float, left: float = PADDING, right: float = width - PADDING
    ) -> None:
        nodes.append(Line(((left, y), (right, y)), Style(stroke=theme.ink, width=weight)))

    rule(y := PADDING, 0.8)
    for spans in document.head:
        y += max(text_size(span.text.split("\n"), theme.bold_font)[1] for span in spans) + 0.7 * em
        for (text, columns, _), at in zip(
            spans, accumulate((x.columns for x in spans), initial=0), strict=False
        ):
            lines, right = tuple(text.split("\n")), rights[at + columns - 1]
            if text and at and spans is not document.head[-1]:
                left = rights[at - 1] + _GAP * em / 2
                nodes.append(
                    label(
                        lines, (left + right) / 2, y - 0.35 * em, theme.bold_font, theme.ink, hang=1
                    )
                )
                rule(y, theme.line_width, left, right)
            elif text:
                nodes.append(
                    label(
                        lines,
                        right if at else PADDING,
                        y - 0.35 * em,
                        theme.bold_font,
                        theme.ink,
                        "end" if at else "start",
                        1,
                    )
                )
    rule(y, theme.line_width)
    for row in document.rows:
        name, *cells = (one_line(str(cell)) for cell in row.cells)
        y += _PITCH * em
        font, middle = theme.bold_font if row.heading else theme.label_font, y - 0.6 * em
        nodes.append(
            label(name, PADDING + (em if row.indented else 0), middle, font, theme.ink, "start")
        )
        nodes += (
            label(x, right, middle, theme.label_font, theme.ink, "end")
            for x, right in zip(cells, rights[1:], strict=True)
            if x
        )
    rule(y := y + 0.3 * em, 0.8)
    notes = paragraph(" ".join(document.notes), theme.small_font, theme.muted, width - 2 * PADDING)
    nodes.append(notes.at(PADDING, y + 0.5 * em, "notes"))
    return Scene(
        width,
        y + 0.5 * em + notes.height + PADDING,
        tuple(nodes),
        theme.background,
        description=description,
    )


def _column_widths(document: Document, theme: Theme) -> list[float]:
    """Each with the gap before it, and wide enough for the headings over it."""
    font, gap = theme.bold_font, _GAP * theme.font_size
    columns = zip(*(row.cells for row in document.rows), strict=True)
    sizes = [max(font.width(one_line(str(cell))) for cell in cells) + gap for cells in columns]
    for spans in reversed(document.head):
        for span, at in zip(spans, accumulate((x.columns for x in spans), initial=0), strict=False):
            need = text_size(span.text.split("\n"), font)[0] + gap
            sizes[at] += max(need - sum(sizes[at : at + span.columns]), 0)
    return sizes
