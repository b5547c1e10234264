"""The words of scales, which are data in vocabulary.json, and cutting a level into them."""

import json
import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

Words: TypeAlias = tuple[str, ...]
# A phrase's part in a level, such as "degree" or "step", and its value.
Meaning: TypeAlias = tuple[str, float]
Lexicon: TypeAlias = dict[Words, Meaning]

_WORD = re.compile(r"\d+(?:\.\d+)?|[^\W\d_]+(?:'[^\W\d_]+)*")
ASIDE = re.compile(r"\([^()]*\)")
_LONGEST_PHRASE = 5


@cache
def vocabulary() -> Any:
    return json.loads(Path(__file__).with_suffix(".json").read_text(encoding="utf-8"))


def plain(text: str) -> str:
    """Text without capitals and accents."""
    text = text.casefold()
    if text.isascii():
        return text
    parts = unicodedata.normalize("NFKD", text.replace("’", "'").replace("´", "'"))
    return "".join(part for part in parts if not unicodedata.combining(part))


def words(text: str) -> Words:
    return tuple(_WORD.findall(plain(text)))


def lexicon(**parts: str | Mapping[str, float]) -> Lexicon:
    """Phrases by their parts, each given as a list or as lists with values. Later parts win."""
    return {
        tuple(phrase.split()): (part, value)
        for part, lists in parts.items()
        for phrases, value in ({lists: 0.0} if isinstance(lists, str) else lists).items()
        for phrase in phrases.split(", ")
    }


def meanings(level: Sequence[str], *lexicons: Lexicon) -> list[tuple[str, Any]]:
    """The longest phrases that make up a level. Any other word has the part "unknown"."""
    found: list[tuple[str, Any]] = []
    at = 0
    while at < len(level):
        for end in range(min(len(level), at + _LONGEST_PHRASE), at, -1):
            phrase = tuple(level[at:end])
            if meaning := next((each[phrase] for each in lexicons if phrase in each), None):
                break
        found.append(meaning or ("unknown", level[at]))
        at = end
    return found


@cache
def _non_answers() -> Lexicon:
    known = vocabulary()
    return lexicon(whole=known["non_answers"], opening=known["non_answer_openings"])


def is_non_answer(level: str) -> bool:
    """Whether a level stands outside any scale, as "Don't know" and "Other" do."""
    known = _non_answers()
    for text in (level, *re.split(r"[/()]", level)) if "/" in level or "(" in level else [level]:
        found = words(text)
        openings = (known.get(found[:end]) for end in range(1, min(len(found), _LONGEST_PHRASE)))
        if found in known or ("opening", 0) in openings:
            return True
    return False
