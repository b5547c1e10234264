"""What a newcomer needs to read a wheel."""

import math

import numpy as np

from svgct.formatting import amount, estimate, percent, plain
from svgct.guides.axes.ticks import round_below
from svgct.guides.blocks import Block, row
from svgct.guides.chart import Area
from svgct.guides.legend import Entry, Guide, Legend, dot_sample, line_sample, patch_sample
from svgct.guides.marks.symbols import symbol_sample
from svgct.guides.paint import Paint
from svgct.phrases import editable, say, worded
from svgct.plots.displays.wheel.context import WheelContext
from svgct.plots.displays.wheel.rim import Rim
from svgct.plots.displays.wheel.totals import wheel_area
from svgct.scene import Line, Style, mix
from svgct.stats.wheel import WheelStats

# In font sizes. In a narrower key, the threshold's long entry would leave one column for all.
_WIDE = 45


def residual_words(stats: WheelStats) -> str:
    """What the threshold stands for, if that is one number."""
    z = stats.threshold_residual
    return "" if z is None else say("wheel.residual", z=estimate(z, 1 if abs(z) >= 1 else 2))


def class_legend(context: WheelContext) -> list[Guide]:
    """The classes of `color_by`, each with its share of all rows shown."""
    if not context.classes:
        return []
    labels = context.class_names
    codes = np.concatenate([each.codes[each.stats.shown] for each in context.contents])
    shares = np.bincount(codes, minlength=len(labels)) / max(len(codes), 1)
    entries = [
        Entry(_class_sample(context, kind), f"{name} ({percent(share)})")
        for kind, (name, share) in enumerate(zip(labels, shares.tolist(), strict=True))
    ]
    return [Legend(say("wheel.classes", attribute=context.attribute), entries)]


def key_legend(context: WheelContext, area: Area) -> list[Guide]:
    """Samples at the wheel's own size, and how to read it."""
    theme, rim, first = context.theme, context.rim(wheel_area(context, area)), context.contents[0]
    ink = mix(theme.background, theme.ink, 0.75) if context.classes else context.colors[0]
    threshold = say("wheel.threshold", threshold=plain(first.stats.threshold))
    if len(context.contents) == 1 and (residual := residual_words(first.stats)):
        threshold += f" ({residual})"
    entries = []
    if context.dots:
        entries.append(Entry(dot_sample(1.5, Style(fill=ink)), worded("wheel.dot")))
    else:
        pale = mix(theme.background, ink, context.pale)
        entries += [
            Entry(
                _patch(context, Style(fill=ink)),
                worded("wheel.selected_active") if context.selecting else worded("wheel.active"),
            ),
            Entry(
                _patch(context, Style(fill=pale)),
                worded("wheel.selected_inactive")
                if context.selecting
                else worded("wheel.inactive"),
            ),
        ]
    if context.selecting:
        entries.append(
            Entry(_patch(context, context.fill(0, True, True)), worded("wheel.unselected"))
        )
    if not context.dots:
        entries += _track_sample(context, rim, ink)
    if context.strongest:
        known = round_below(context.strongest)
        entries.append(
            Entry(
                line_sample(theme, context.curve(rim, known, ink)),
                worded("wheel.similarity", known=plain(known)),
            )
        )
    if first.star is not None:
        name = context.names.levels(first.stats.variables[0])[first.star]
        entries.append(Entry(_patch(context, context.star_style), worded("wheel.star", name=name)))
    circle = Entry(line_sample(theme, context.threshold_style), editable("threshold", threshold))
    if area.room >= _WIDE * theme.font_size:
        return [Legend("", [circle, *entries], " ".join(reading(context)), small=True)]
    return [
        Legend("", [circle], small=True),
        Legend("", entries, " ".join(reading(context)), small=True),
    ]


def _track_sample(context: WheelContext, rim: Rim, color: str) -> list[Entry]:
    per_row = float(context.units(rim)[0]) * rim.radius
    if context.options["scale"] == "sector" or not math.isfinite(per_row):
        return []
    rows = max(round_below(3.5 * context.theme.font_size / per_row), 1)
    length, thick = rows * per_row, 0.45 * context.theme.font_size
    if length > rim.radius:
        return []
    # A scale bar, which is not taken for the sample of a curve.
    points = ((0, 0), (0, thick), (length, thick), (length, 0))
    sample = Block((Line(points, Style(stroke=color, width=0.7)),), length, thick)
    return [Entry(sample, worded("wheel.track", count=amount(round(rows))))]


def reading(context: WheelContext, *, brief: bool = False) -> list[str]:
    """`brief` leaves out the formula and the sizes, which a caption has no room or need for."""
    contents, stats = context.contents, context.contents[0].stats
    rows, column = context.row_variable, context.names.variable(stats.variables[1])
    measure = say(f"wheel.{stats.measure}")
    if brief:
        measure = say("wheel.from_residuals") if "adjusted" in stats.measure else measure
    notes = [
        say("wheel.rows", rows=rows, column=column),
        *([say("wheel.sized")] if context.sized else []),
        say("wheel.dots", measure=measure)
        if context.dots
        else say("wheel.tracks", measure=measure),
    ]
    if context.first and any(each.parts[:, : context.first].any() for each in contents):
        notes.append(say("wheel.floor", floor=plain(round(context.floor, 2))))
    if not context.dots and context.options["scale"] == "sector":
        notes.append(say("wheel.own_scales"))
    if context.classes:
        notes.append(say("wheel.rim", attribute=context.attribute))
    if context.strongest:
        notes.append(say("wheel.curves"))
        if context.classes and not context.patterned:
            notes.append(say("wheel.curve_classes"))
        if any(each.left_out for each in contents):
            notes.append(say("wheel.faint_curves"))
    notes += filter(None, [why_empty(context)])
    shown = sum(int(each.stats.shown.sum()) for each in contents)
    if len(contents) == 1 and shown and (stats.support > 1 or not brief):
        rows, n = amount(shown), amount(stats.n)
        notes.append(
            say("wheel.supported", rows=rows, support=plain(stats.support), n=n)
            if stats.support > 1
            else say("wheel.size", rows=rows, n=n)
        )
    selections = [each.selection for each in contents if each.selection is not None]
    if selections:
        notes.append(say("wheel.selected", rows=amount(np.any(selections, axis=0).sum())))
    return notes


def why_empty(context: WheelContext) -> str:
    """Why a wheel has no active row, if it has none."""
    results = [each.stats for each in context.contents]
    if not any(stats.shown.any() for stats in results):
        return say("wheel.no_rows", support=plain(results[0].support))
    if not any(stats.cte for stats in results):
        return say("wheel.no_association")
    return "" if any(any(x.active.values()) for x in results) else say("wheel.none_active")


def _class_sample(context: WheelContext, kind: int) -> Block:
    paint = context.paint(kind)
    patch = patch_sample(context.theme, paint)
    if not context.shaped:
        return patch
    return row((patch, symbol_sample(kind, 0.65 * context.theme.font_size, paint.style)), 2)


def _patch(context: WheelContext, style: Style) -> Block:
    return patch_sample(context.theme, Paint(style))
