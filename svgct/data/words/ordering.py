"""The order of levels."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import datetime

from svgct.data.words.names import find, label, matches, require_distinct

_MONTHS = "january february march april may june july august september october november december"
_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
_DIGITS = re.compile(r"(\d+(?:,\d{3}(?!\d))*(?:\.\d+)?)")
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?")
_ISO_MONTH = re.compile(r"\d{4}-\d\d")


def by_value(levels: Iterable[str], decimal: str | None = None) -> list[str] | None:
    """The levels from low to high if all are numbers or all ISO dates."""
    names = sorted(levels)
    try:
        return sorted(names, key=lambda name: _number(name, decimal))
    except ValueError:
        pass
    try:
        return sorted(names, key=_date)
    except (ValueError, TypeError):
        return None


def by_calendar(levels: Sequence[str]) -> list[str] | None:
    """The levels in calendar order if all are English months or all weekdays."""
    for calendar in (_MONTHS.split(), _WEEKDAYS.split()):
        places = {}
        for level in levels:
            stem = level.casefold().rstrip(".")
            found = [i for i, name in enumerate(calendar) if name.startswith(stem)]
            if len(stem) < 3 or not found:
                break
            places[level] = (found[0], level)
        else:
            return sorted(levels, key=places.__getitem__)
    return None


def by_name(levels: Iterable[str]) -> list[str]:
    """Natural sort: blind to case and accents, with `item 2` before `item 10`."""
    return sorted(levels, key=_natural_key)


def as_listed(levels: Sequence[str], wanted: Iterable[object]) -> list[str]:
    """The wanted levels first. A list that covers all the levels may also add empty ones."""
    present = set(levels)
    listed = []
    names = [label(each) for each in wanted]
    for name in names:
        near = [] if name in present else matches(name, levels)
        meant = len(near) == 1 and levels[near[0]] not in names
        listed.append(levels[near[0]] if meant else name)
    require_distinct("level", listed)
    named = set(listed)
    rest = [level for level in levels if level not in named]
    if rest:
        # Beside a level that was left out, an unknown name is most likely its misspelling.
        for name in listed:
            if name not in present:
                find("level", name, levels)
    return listed + rest


def _number(name: str, decimal: str | None) -> float:
    text = name.replace("−", "-")
    if decimal != "," and _GROUPED.fullmatch(text):
        return float(text.replace(",", ""))
    if not _NUMBER.fullmatch(text):
        raise ValueError(name)
    return float(text.replace(",", "."))


def _date(name: str) -> datetime:
    return datetime.fromisoformat(f"{name}-01" if _ISO_MONTH.fullmatch(name) else name)


def _natural_key(name: str) -> tuple[list[str | float], str]:
    text = name.casefold()
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text)
        text = "".join(part for part in parts if not unicodedata.combining(part))
    pieces = enumerate(_DIGITS.split(text))
    return [float(piece.replace(",", "")) if i % 2 else piece for i, piece in pieces], name
