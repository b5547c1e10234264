"""Breaking text into balanced lines."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import accumulate, pairwise
from typing import TypeAlias

from svgct.text.characters import graphemes, is_wide
from svgct.text.font import Font

_NEWLINE = re.compile("\r\n|[\n\r\u2028\u2029]")
# Every space but the no-break ones, U+00A0, U+2007 and U+202F.
_SPACES = " \t\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u200b\u3000"
_WORD = re.compile(f"[^{_SPACES}]+[{_SPACES}]*")
# A leading hyphen is a minus sign, and stays with its number.
_JOINT = re.compile(r"(?<=[^-/_][-/_])(?=[^-/_])|(?<=[-/_]{2})(?=[^-/_])")
_HYPHENABLE = re.compile(r"\W*[^\W\d_]{4,40}\W*")
_NEVER_FIRST = (
    "、。，．：；？！）］｝〉》」』】〕・ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ,.:;?!)]}%"
)
_NEVER_LAST = "（［｛〈《「『【〔([{"
_GLUE = "\u00a0\u2007\u202f\u2060"
# So that a width measured from the text itself survives a little arithmetic.
_SLACK = 1e-6
_FEW_PIECES = 8

# The width of a line, from the indices of its first and last piece.
_Measure: TypeAlias = Callable[[int, int], float]


@lru_cache(maxsize=16384)
def wrap(text: str, font: Font, width: float, *, break_words: bool = False) -> tuple[str, ...]:
    """The fewest lines no wider than `width`, as even as they can be. A newline always breaks.

    A word that is too wide overflows, unless `break_words` lets it break: after - / _ if that is
    enough, else between characters, with a hyphen in an ordinary word.
    """
    return tuple(
        line
        for paragraph in _NEWLINE.split(text)
        for line in _wrap_paragraph(paragraph, font, width + _SLACK, break_words)
    )


def _wrap_paragraph(text: str, font: Font, width: float, break_words: bool) -> list[str]:
    if font.width(text) <= width:
        return [text]
    pieces = [piece for word in _WORD.findall(text) for piece in _split_ideographs(word)]
    if break_words:
        for split in (_JOINT.split, partial(_broken, font=font, width=width)):
            pieces = [
                part
                for piece in pieces
                for part in (split(piece) if font.width(piece.rstrip(_SPACES)) > width else [piece])
            ]
    if len(pieces) > _FEW_PIECES:
        # Shaping every trial line is slow, and adding up pieces misses only a little kerning.
        starts = [0.0, *accumulate(map(font.width, pieces))]
        words = [font.width(piece.rstrip(_SPACES)) for piece in pieces]
        lines = _balanced(pieces, lambda a, b: starts[b] - starts[a] + words[b], width, font)
        if max(map(font.width, lines)) <= width:
            return lines

    def shaped(first: int, last: int) -> float:
        return font.width("".join(pieces[first : last + 1]).rstrip(_SPACES))

    return _balanced(pieces, shaped, width, font)


def _broken(word: str, font: Font, width: float) -> list[str]:
    """A word in hyphenated parts that each fill a line. In a code, a hyphen would be a change."""
    if not _HYPHENABLE.fullmatch(word.rstrip(_SPACES)) or len(set(word)) < 4 or is_wide(word[0]):
        return graphemes(word)
    parts = [""]
    for cluster in graphemes(word):
        if cluster[0].isalpha() and parts[-1] and font.width(f"{parts[-1]}{cluster}-") > width:
            parts[-1:] = [f"{parts[-1]}-", ""]
        parts[-1] += cluster
    return parts if max(font.width(x.rstrip(_SPACES)) for x in parts) <= width else graphemes(word)


def _balanced(pieces: list[str], measure: _Measure, width: float, font: Font) -> list[str]:
    """The narrowest measure that needs no more lines gives the most even ones."""
    starts = _line_starts(pieces, measure, width)
    narrow, wide = 0.0, width
    while 1 < len(starts) < len(pieces) and wide - narrow > 0.02 * font.size:
        middle = (narrow + wide) / 2
        trial = _line_starts(pieces, measure, middle)
        if len(trial) <= len(starts):
            starts, wide = trial, middle
        else:
            narrow = middle
    return ["".join(pieces[a:b]).rstrip(_SPACES) for a, b in pairwise([*starts, len(pieces)])]


def _line_starts(pieces: list[str], measure: _Measure, width: float) -> list[int]:
    """Put as many pieces on each line as fit. Pieces carry the spaces that follow them."""
    starts = [0]
    for index, piece in enumerate(pieces[1:], 1):
        if measure(starts[-1], index) > width and piece.strip(_SPACES):
            starts.append(index)
    return starts


def _split_ideographs(word: str) -> list[str]:
    """Chinese and Japanese have no spaces, and break between almost any two characters."""
    if word.isascii():
        return [word]
    clusters = graphemes(word)
    pieces = clusters[:1]
    for before, after in pairwise(clusters):
        if (
            (is_wide(before[0]) or is_wide(after[0]))
            and before not in _NEVER_LAST + _GLUE
            and after not in _NEVER_FIRST + _GLUE + _SPACES
        ):
            pieces.append("")
        pieces[-1] += after
    return pieces
