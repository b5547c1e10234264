"""What text is made of: control characters, grapheme clusters and wide characters."""

import re
import unicodedata

_BLANKS = re.compile("\r\n|[\t\n\r\u2028\u2029]")
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_JOINER = "\u200d"


def printable(text: str) -> str:
    r"""One line as it is measured and drawn: tabs and line ends as spaces, U+0001 as `\x01`."""
    if text.isprintable():
        return text
    return _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], _BLANKS.sub(" ", text))


def is_wide(character: str) -> bool:
    return unicodedata.east_asian_width(character) in ("W", "F")


def is_invisible(character: str) -> bool:
    """Whether a character only steers its neighbours, so that a font need not have it."""
    return (
        unicodedata.category(character) == "Cf"
        or "\ufe00" <= character <= "\ufe0f"
        or "\U000e0100" <= character <= "\U000e01ef"
    )


def graphemes(text: str) -> list[str]:
    """Text cut into what a reader takes for single characters."""
    if text.isascii():
        return list(text)
    clusters: list[str] = []
    for character in text:
        if clusters and _continues(clusters[-1], character):
            clusters[-1] += character
        else:
            clusters.append(character)
    return clusters


def _continues(cluster: str, character: str) -> bool:
    return (
        unicodedata.category(character).startswith("M")
        or character in "\u200c\u200d\u0e33\u0eb3\uff9e\uff9f"
        or cluster.endswith(_JOINER)
        or (unicodedata.combining(cluster[-1]) == 9 and character.isalpha())  # Indic conjuncts
        or "\u1160" <= character <= "\u11ff"  # Hangul vowels and finals
        or "\U0001f3fb" <= character <= "\U0001f3ff"  # skin tones
        or "\U000e0020" <= character <= "\U000e007f"  # emoji tags
        or (len(cluster) == 1 and _is_flag_half(cluster) and _is_flag_half(character))
    )


def _is_flag_half(character: str) -> bool:
    return "\U0001f1e6" <= character <= "\U0001f1ff"
