"""Telling the encoding of text that is not Unicode."""

import re

WESTERN = "cp1252"
# The code pages in which spreadsheets save, with the scripts that they are for.
_WINDOWS = {
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "simplified Chinese",
    "cp949": "Korean",
    "big5hkscs": "traditional Chinese",
}
SCRIPTS = {
    **_WINDOWS,
    "euc_jis_2004": "Japanese",
    "koi8-r": "Cyrillic",
    "cp866": "Cyrillic",
    "iso8859-2": "Central European",
    "iso8859-5": "Cyrillic",
    "iso8859-7": "Greek",
    "cp850": "Western, from DOS",
    "mac-roman": "Western, from a Mac",
}
# What other code pages look like when read as Windows-1252: runs of accents, symbols in words.
GARBLED = re.compile(
    r"[^\0-\x7f]{3}|[\ufffdƒ†‡ˆ‰‹›˜¤¦¨¬¯¸]|[a-z][ŠŒŽŸÀ-ÖØ-Þ]|[A-Z][ŠŒŽŸ][a-z]"
    r"|[^\W\d][‚„¡¢£¥§©ª±³¶¹¼½¾¿÷][^\W\d]"
)
# Detection is weak on a few words, so another page must beat the Western one by this factor.
_CLEARLY, _LEAST_CONFIDENCE = 1.45, 0.025


def detect(sample: bytes) -> str:
    """The likeliest code page. Text that reads well as Windows-1252 needs strong evidence."""
    import chardet

    western = sample.decode(WESTERN, "replace")
    # A slip or two in a long Western file, such as a mangled symbol, do not make it another.
    words = re.findall(r"\S*[^\0-\x7f]\S*", western)
    garbled = 3 * sum(bool(GARBLED.search(word)) for word in words) >= len(words)
    pages = [WESTERN, *(SCRIPTS if garbled else _WINDOWS)]
    found = chardet.detect_all(sample, True, include_encodings=pages, compat_names=False)
    scores = {str(each["encoding"]): each["confidence"] for each in found if each["encoding"]}
    best = max(pages, key=lambda page: scores.get(page, 0))
    score, usual = scores.get(best, 0), scores.get(WESTERN, 0)
    if sample.decode(best, "replace") == western:
        return WESTERN
    enough = score > 1.1 * usual if garbled else score > max(_CLEARLY * usual, _LEAST_CONFIDENCE)
    return best if enough else WESTERN
