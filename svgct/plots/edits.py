"""What the author's options change in any plot's theme and chart."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from svgct.guides.chart import Area, Chart
from svgct.guides.legend import Guide, LevelNote, note_of, with_roles, without_notes
from svgct.guides.theme import Theme, on_background
from svgct.phrases import editable, numbered
from svgct.plots.options import CommonOptions

CLEAR = "none"


def theme_of(options: CommonOptions) -> Theme:
    theme, font, background = options["theme"], options["font"], options["background"]
    if isinstance(theme, str):
        theme = Theme.named(theme)
    if background is not None and background != CLEAR:
        theme = on_background(theme, background)
    changes: dict[str, Any] = {
        "font": None if font is None else os.fspath(font),
        "font_size": options["font_size"],
        "decimal_mark": options["decimal_mark"],
        "thousands_mark": options["thousands_mark"],
        "p_style": options["p_style"],
    }
    return replace(theme, **{name: x for name, x in changes.items() if x is not None})


def with_notes(whole: Chart, options: CommonOptions) -> Chart:
    """The chart with the legends, notes and results that the options leave it.

    Each of their texts gets its role here, so that the author can replace it in any plot.
    """
    notes = options["notes"]

    def kept(guides: Sequence[Guide], title: str, note: str) -> Sequence[Guide]:
        if not options["legend"]:
            return ()
        if not notes:
            named = [each for each in guides if isinstance(each, LevelNote) and notes is None]
            guides = [*without_notes(guides), *named]
        return with_roles(guides, title, note)

    def all_notes(area: Area) -> Iterable[str]:
        return filter(None, map(note_of, [*whole.legends, *whole.scales(area)]))

    for index, panel in enumerate(panel for _, panel in whole.facets if panel):
        if notes is False or (notes is None and panel.result is not None):
            panel.heading, panel.caption = "", (panel.result or "") if notes is None else ""
        if panel.size:
            panel.size = editable(numbered("panel_size", index), panel.size)
        if panel.heading:
            panel.heading = editable(numbered("panel_heading", index), panel.heading)
        if panel.caption:
            panel.caption = editable(numbered("panel_note", index), panel.caption)
    return replace(
        whole,
        legends=kept(whole.legends, "legend_title", "note"),
        scales=lambda area: kept(whole.scales(area), "scale_title", "scale_note"),
        notes=all_notes,
        result=editable("result", whole.result) if notes is None and whole.result else "",
    )
