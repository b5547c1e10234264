"""Labels for equal bands, such as a grid's rows. Each sits right at its band, with no leader."""

from collections.abc import Sequence
from itertools import pairwise

from svgct.guides.axes.ticks import Tick, round_step
from svgct.guides.blocks import paragraph, text_size
from svgct.guides.chart import Area, Cramped
from svgct.guides.theme import Theme
from svgct.guides.tiers import APART, Span, Tier
from svgct.scene import Node
from svgct.text import Font, wrap

# More labels than this read as a list, and are set like lines of text.
_LIST, _LIST_GAP = 16, 0.07
_MOST_LINES = 3
# Side by side, words need more lines of room between them than keys do.
_WORDS_APART = 0.8


def least_pitch(count: int, font: Font) -> float:
    """The room that each of so many one-line labels needs, one above the other."""
    return text_size(["x"], font)[1] + _gap(count, font)


def level_tier(texts: Sequence[str], length: float, font: Font) -> Tier | None:
    """Labels side by side along the top or bottom, if they fit in a few lines."""
    apart = _WORDS_APART if max(map(len, texts)) > 3 else APART
    pitch, gap = length / len(texts), apart * font.leading
    lines = [_wrap(text, font, max(pitch - gap, 1)) for text in texts]
    widths, heights = zip(*(text_size(each, font) for each in lines), strict=True)
    # A long word may take room that its neighbours leave.
    crowded = any((a + b) / 2 + gap > pitch for a, b in pairwise(widths))
    if crowded or max(widths) > 1.15 * pitch or max(map(len, lines)) > _MOST_LINES:
        return None
    return _tier(texts, lines, length, font, max(heights), turned=False)


def stacked_tier(
    texts: Sequence[str],
    length: float,
    font: Font,
    depths: Sequence[float],
    *,
    turned: bool = False,
    most_lines: int = _MOST_LINES,
) -> Tier:
    """Labels one above the other, or `turned`, wrapped to the first of `depths` that will do.

    Raises `Cramped` with the length that the last would need, if more would help.
    """
    needed = None
    for depth in depths:
        lines = [_wrap(text, font, depth) for text in texts]
        widths, heights = zip(*(text_size(each, font) for each in lines), strict=True)
        if max(widths) > depth or max(map(len, lines)) > most_lines:
            continue
        # A tall label may take room that its neighbours leave.
        pairs = [(a + b) / 2 for a, b in pairwise(heights)]
        wrapped = max(map(len, lines)) > 1
        pitch = max(max(pairs, default=0) + _gap(1 if wrapped else len(texts), font), *heights)
        needed = pitch * len(texts)
        if needed <= length + 1e-6:
            return _tier(texts, lines, length, font, max(widths), turned=turned)
    raise Cramped(None if turned else needed)


def row_heading(text: str, theme: Theme, area: Area, depth: float, rise: float) -> list[Node]:
    """The title of rows, `rise` above their names, which reach `depth` to the left of the area."""
    if not text:
        return []
    font = theme.bold_font if area.alone else theme.label_font
    title = paragraph(text, font, theme.ink if area.alone else theme.muted, depth + area.width)
    return [title.at(-min(depth, title.width + 3), -rise - title.height, "title")]


def sparse_ticks(texts: Sequence[str], length: float, room: float) -> list[Tick]:
    """Labels at a round step that leaves each its `room`. Numbers fall on round values."""
    pitch = length / len(texts)
    step = max(round(round_step(room / pitch)), 1)
    rounds = (i for i, text in enumerate(texts[:step]) if text.isdecimal() and not int(text) % step)
    return [Tick((i + 0.5) * pitch, texts[i]) for i in range(next(rounds, 0), len(texts), step)]


def _wrap(text: str, font: Font, width: float) -> tuple[str, ...]:
    """Wrapped, with no sign or dash on a line of its own."""
    lines = list(wrap(text, font, width))
    for index in reversed(range(len(lines))):
        if len(lines) > 1 and len(lines[index]) == 1 and not lines[index].isalnum():
            first = max(index - 1, 0)
            lines[first : first + 2] = [" ".join(lines[first : first + 2])]
    return tuple(lines)


def _gap(count: int, font: Font) -> float:
    return _LIST_GAP * font.size if count > _LIST else APART * font.leading


def _tier(
    texts: Sequence[str],
    lines: Sequence[tuple[str, ...]],
    length: float,
    font: Font,
    depth: float,
    *,
    turned: bool,
) -> Tier:
    pitch = length / len(texts)
    spans = [Span(i * pitch, (i + 1) * pitch, text) for i, text in enumerate(texts)]
    centres = [span.middle for span in spans]
    return Tier(spans, lines, centres, font, turned, lead=0, depth=depth, strain=0)
