"""Sharing an alluvial diagram's width among its axes, their labels and the ribbons.

No text lies on a ribbon: the outer axes are labelled from outside, and an inner one is a column
as wide as its labels.
"""

import re
from collections.abc import Sequence
from functools import cache, partial
from itertools import compress, product
from typing import NamedTuple

from svgct.formatting import unbroken
from svgct.guides.blocks import text_size
from svgct.guides.chart import Cramped
from svgct.plots.displays.alluvial.context import AlluvialContext
from svgct.text import Font, wrap

# In ems: the width of a bar, of the strips beside an inner label, and the room round a label.
BAR, STRIP, PAD = 0.7, 0.3, 0.35
# Shares of the width for ribbons: the least, one that is worth bare axes, and one worth wrapping.
_LEAST, _ENOUGH, _AMPLE = 0.36, 0.45, 0.54
# In ems, the shortest ribbon.
_NARROWEST = 2.5
_MOST_LINES = 4
# With more levels than this on an axis, a number goes beside its name.
_STACKED = 8
# A sign such as the dash of a range should not have a line to itself.
_SIGN = re.compile(r"^[^\w\s] | [^\w\s](?= |$)")


class Label(NamedTuple):
    """A level's name, and the number that goes below it or `beside` it."""

    lines: tuple[str, ...]
    number: str
    beside: bool
    width: float
    height: float


class Column(NamedTuple):
    """An axis. Its bars run from `left` to `right`, and `boxed` ones hold their labels."""

    labels: Sequence[Sequence[Label]]
    boxed: bool
    width: float
    left: float = 0.0
    right: float = 0.0


class _Way(NamedTuple):
    """With `bare`, inner axes go without names where their colours tell them."""

    bare: bool
    numbered: bool
    beside: bool


def columns_of(context: AlluvialContext, width: float) -> list[Column]:
    """The same for all panels, each of which has its labels in them."""
    em, gaps, sparse = context.theme.font_size, len(context.plan.axes) - 1, context.names.sparse
    fit = cache(partial(_wrapped, context, width))
    wanted = [(_ENOUGH, True), (max(_LEAST, _NARROWEST * em * gaps / width), True)]
    for least, numbered in wanted + [(_LEAST, False), (_LEAST / 2, False)] * sparse:
        for bare, beside in product((False, True), (True, False)):
            share, columns = fit(_Way(bare, numbered, beside))
            if share >= least:
                return _placed(columns, share * width / gaps, BAR * em)
    raise Cramped


def _wrapped(context: AlluvialContext, width: float, way: _Way) -> tuple[float, list[Column]]:
    """The ribbons' share of the width, with labels wrapped no more than gains them some."""
    axes, best = range(len(context.plan.axes)), dict[int, Column]()
    share = 0.0
    for limit in (0.24, 0.2, 0.16, 0.12, 0.09, 0.06):
        for axis in axes:
            column = _column(context, axis, limit * width, way)
            if column and (axis not in best or column.width < best[axis].width - 0.025 * width):
                best[axis] = column
        share = (1 - sum(each.width for each in best.values()) / width) * (len(best) == len(axes))
        if share >= _AMPLE:
            break
    return share, [best[axis] for axis in sorted(best)]


def _column(context: AlluvialContext, axis: int, limit: float, way: _Way) -> Column | None:
    plan, theme, em = context.plan, context.theme, context.theme.font_size
    variable, inner = plan.axes[axis], 0 < axis < len(plan.axes) - 1
    if inner and way.bare and context.is_keyed_by_ends(axis):
        return Column([[] for _ in plan.totals], False, BAR * em)
    texts = [_SIGN.sub(_glued, text) for text in context.labels(variable)]
    font, small = theme.label_font, theme.small_font
    if any(len(wrap(text, font, limit)) > _MOST_LINES for text in texts):
        return None
    # A long word sets the width, which the other names may then use.
    limit = max(text_size(wrap(text, font, limit), font)[0] for text in texts)
    beside, labels, widest = way.beside and len(texts) > _STACKED, [], 0.0
    for totals, bases in zip(plan.totals, plan.bases, strict=True):
        counts, total = totals[axis].tolist(), bases[axis].sums.item()
        numbers = [context.size(count, total) * way.numbered for count in counts]
        pairs = zip(texts, numbers, strict=True)
        labels.append([_label(*pair, limit, font, small, beside=beside) for pair in pairs])
        widest = max(widest, *(each.width for each in compress(labels[-1], counts)))
    return Column(labels, inner, widest + em * (2 * (STRIP + PAD) if inner else BAR + PAD))


def _glued(sign: re.Match[str]) -> str:
    return unbroken(sign[0])


def _label(text: str, number: str, limit: float, font: Font, small: Font, *, beside: bool) -> Label:
    lines = wrap(text, font, limit)
    wide, high = text_size(lines, font)
    if not number:
        return Label(lines, "", beside, wide, high)
    if beside:
        return Label(lines, number, beside, wide + 0.5 * font.size + small.width(number), high)
    return Label(lines, number, beside, max(wide, small.width(number)), high + small.leading)


def _placed(columns: Sequence[Column], gap: float, bar: float) -> list[Column]:
    placed, x = [], 0.0
    for axis, column in enumerate(columns):
        left = x + (column.width - bar) * (axis == 0)
        placed.append(
            column._replace(left=left, right=left + (column.width if column.boxed else bar))
        )
        x += column.width + gap
    return placed
