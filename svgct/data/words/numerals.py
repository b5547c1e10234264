"""Counts as people write them: with decimal commas and thousands separators."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from numbers import Real

from svgct.data.words.names import label


def _pattern(mark: str, thousands: str) -> re.Pattern[str]:
    gap = f"[{thousands} '’\u202f\u2009]"
    # The middle alternative is the Indian grouping, 1,23,456.
    whole = rf"[1-9]\d{{0,2}}(?:{gap}\d{{3}})+|[1-9]\d?(?:{gap}\d\d)+{gap}\d{{3}}|\d*"
    return re.compile(rf"([-+]?)(?=[{mark}]?\d)({whole})(?:[{mark}](\d*))?([eE][-+]?\d+)?")


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_NOT_DIGIT = re.compile(r"\D")
_DIGIT = re.compile(r"\d")
# Printed tables have these for "none".
DASHES = frozenset({"-", "--", "---", "‐", "–", "—", "−", "―", "－"})
_COUNT, _SHARE = (
    r"(?P<count>\d[\d.,'’ \u202f\u2009]*?)(?:\s*/\s*\d+)?",
    r"[<>]?\s*(?P<share>[\d.,]+)",
)
_WITH_SHARE = (
    re.compile(rf"{_COUNT}\s*[(\[]\s*{_SHARE}\s*%?\s*[)\]][*†‡]*"),
    re.compile(rf"{_SHARE}\s*%\s*[(\[]\s*(?:[nN]\s*=\s*)?{_COUNT}\s*[)\]][*†‡]*"),
)
_PERCENT = re.compile(rf"{_SHARE}\s*%[*†‡]*")
_PERIOD = re.compile(r"(?:\w{1,9}[-./ ]{1,2}){0,2}(?:18|19|20)\d\d(?:[-–./ ]?[MQ]?\d{1,4}){0,2}")
_STATED_SIZE = re.compile(r"\bn\s*=\s*([\d,]+)", re.IGNORECASE)


def readings(value: object) -> dict[str, float]:
    """The number that a value stands for under each decimal mark that can read it."""
    if isinstance(value, bool):
        return {}
    if (isinstance(value, str) and value.isdecimal()) or isinstance(value, Real | Decimal):
        return dict.fromkeys(_PATTERNS, float(value))
    text = label(value).replace("−", "-")
    found: dict[str, float] = {}
    if not _DIGIT.search(text):
        return found
    for mark, numeral in _PATTERNS.items():
        if match := numeral.fullmatch(text):
            sign, whole, fraction, power = match.groups("")
            found[mark] = float(f"{sign}0{_NOT_DIGIT.sub('', whole)}.{fraction}{power}")
    return found


def with_share(text: str) -> tuple[str, str] | None:
    """The count and the percentage in a cell such as `30 (75.0)` or `75% (30)`."""
    if "(" not in text and "[" not in text:
        return None
    found = _WITH_SHARE[0].fullmatch(text) or _WITH_SHARE[1].fullmatch(text)
    return (found["count"], found["share"]) if found else None


def percentage(text: str) -> str | None:
    """The number in a cell such as `75%`."""
    found = _PERCENT.fullmatch(text) if "%" in text else None
    return found["share"] if found else None


def is_count(text: str) -> bool:
    """Whether a cell could stand in the body of a printed table."""
    return bool(readings(text) or text in DASHES or with_share(text) or percentage(text))


def are_consecutive(cells: Sequence[str]) -> bool:
    """Whether numbers rise by one step, as those of classes or years do."""
    if not all(cell.isdecimal() for cell in cells):
        return False
    steps = {int(b) - int(a) for a, b in pairwise(cells)}
    return steps == {1} or (len(steps) == 1 and min(steps) > 0 and len(cells[0]) == 4)


def is_period(text: str) -> bool:
    """Whether a heading is a year, a span of years, a month, a quarter or a date."""
    return bool(_PERIOD.fullmatch(text))


def stated_size(heading: str) -> int | None:
    """The 40 of "Placebo (n=40)"."""
    found = _STATED_SIZE.search(heading)
    return int(found[1].replace(",", "") or 0) if found else None
