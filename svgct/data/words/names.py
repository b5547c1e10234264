"""The names of levels and variables: making them and finding them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime, time
from enum import Enum
from itertools import zip_longest

import numpy as np

from svgct.data.options import Reading
from svgct.errors import SvgctError, listing, unknown

MISSING, OTHER = "(missing)", "Other"
# The variables that the option `items` makes.
ITEM, ANSWER = "Item", "Answer"
NA_VALUES = ("NA", "N/A", "#N/A", "NaN", "nan", "null", "NULL")
_LONGEST_NAME = 48
_INVISIBLE = "\ufeff\u200b"


def label(value: object) -> str:
    """A value as its owner would write it. Every kind of null gives the empty string."""
    # Most values are plain text or whole numbers, and a table may have millions.
    if type(value) is int or (type(value) is str and value.isascii() and "\r" not in value):
        return str(value).strip()
    if isinstance(value, Enum):
        value = value.value if isinstance(value.value, str) else value.name
    if isinstance(value, bytes):
        value = value.decode(errors="backslashreplace")
    if isinstance(value, str):
        text = value.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")
        return unicodedata.normalize("NFC", text).strip().strip(_INVISIBLE).strip()
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return ""
    if isinstance(value, float | np.floating):
        if np.isnan(value):
            return ""
        number = float(value)
        return str(int(number)) if number.is_integer() and abs(number) < 1e16 else str(value)
    if isinstance(value, np.datetime64):
        return label(value.astype("datetime64[us]").item())
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)


def own_name(column: str) -> str:
    """A column's name, or "" for the one that pandas makes up."""
    return "" if column.startswith("Unnamed") and re.fullmatch(r"Unnamed: \d+", column) else column


def fold(name: object) -> str:
    """A name without its case and spacing."""
    return "".join(label(name).casefold().replace("_", " ").split())


def missing_spellings(reading: Reading) -> frozenset[str]:
    """The labels that stand for no value. The empty one always does."""
    given = NA_VALUES if reading.na_values is None else reading.na_values
    return frozenset(["", *map(label, [given] if isinstance(given, str) else given)])


def spelled(spellings: Iterable[str]) -> str:
    """Spellings of missing values, for a message."""
    return ", ".join(repr(text) if text else "empty" for text in sorted(spellings))


def matches(name: object, names: Sequence[str]) -> list[int]:
    """Positions of the exact name or, failing that, of those that differ in case or spacing."""
    text, folded = label(name), fold(name)
    exact = [i for i, each in enumerate(names) if each == text]
    return exact or [i for i, each in enumerate(names) if fold(each) == folded]


def meant(name: object, names: Sequence[str], display: Sequence[str] = ()) -> list[int]:
    """Positions of the columns that a name may mean: by name, by display name or by a fragment."""
    if found := matches(name, names) or (matches(name, display) if label(name) else []):
        return found
    fragment = _spaced(name)
    if not fragment:
        return []
    # Q1 is no part of Q10.
    part = re.compile(rf"(?!(?<=\d)\d){re.escape(fragment)}(?!(?<=\d)\d)")

    def holds(text: str) -> bool:
        # A word that lacks a letter or two is misspelt.
        misspelt = text.isascii() and text.isalpha() and len(text) - len(fragment) <= 2
        return not misspelt and bool(part.search(text))

    both = zip_longest(names, display, fillvalue="")
    return [i for i, texts in enumerate(both) if any(holds(_spaced(each)) for each in texts)]


def _spaced(name: object) -> str:
    return " ".join(label(name).casefold().replace("_", " ").replace("’", "'").split())


def find(kind: str, name: object, names: Sequence[str], display: Sequence[str] = ()) -> int:
    """The position of the one name that is meant. A column or variable may be named in part."""
    found = meant(name, names, display) if kind in ("column", "variable") else matches(name, names)
    if not found:
        raise unknown(kind, name, filter(None, names))
    if len(found) > 1 and matches(name, names):
        raise SvgctError(f"{len(found)} {kind}s are named like {name!r}: give each its own name")
    if len(found) > 1:
        raise SvgctError(
            f"{name!r} is part of {len(found)} {kind}s' names, "
            f"{listing(names[i] for i in found)}: give more of the one that you mean"
        )
    return found[0]


def choose(
    kind: str,
    names: Sequence[str],
    wanted: Sequence[object],
    also: Sequence[object] = (),
    default: Iterable[int] = (),
    display: Sequence[str] = (),
) -> list[int]:
    """Positions of `wanted` (or else `default`), then of those in `also` not yet there."""
    chosen = [find(kind, name, names, display) for name in wanted] or list(default)
    require_distinct(kind, [names[i] for i in chosen])
    return list(dict.fromkeys(chosen + [find(kind, name, names, display) for name in also]))


def require_distinct(kind: str, names: Sequence[str]) -> None:
    """Refuse a list that holds a name twice."""
    if len(set(names)) < len(names):
        ((name, _),) = Counter(names).most_common(1)
        raise SvgctError(f"the {kind} {name!r} is named twice: each name may appear only once")


def default_variables(ways: int) -> tuple[str, ...]:
    """Names for the variables of a table that came without any."""
    if ways == 2:
        return ("Row", "Column")
    return tuple(chr(ord("A") + i) if i < 26 else f"V{i + 1}" for i in range(ways))


def brief(name: str) -> str:
    """A name without its middle, if it is long. Questions often begin alike."""
    half = _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[:half]}…{name[-half:]}"
