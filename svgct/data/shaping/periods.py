"""Cutting dates into years, quarters or months."""

import re
from collections.abc import Iterable

from svgct.data.options import Period
from svgct.data.words.names import label
from svgct.data.words.scales.numeric import month_number
from svgct.data.words.scales.vocabulary import is_non_answer
from svgct.errors import SvgctError, refusal

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)(?!\d)(?:[-/.]\d\d?)?")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})(?!\d)")
_WORDED = re.compile(r"(?:\d\d?\W*)?([^\W\d]{3,})\W*(?:\d\d?(?:st|nd|rd|th)?\W+)?(\d{4})(?!\d)")


def without_time(value: object) -> object:
    """A date without its time of day, so that memory does not grow with the rows."""
    text = label(value)
    found = _YEAR_FIRST.match(text) or _YEAR_LAST.match(text) or _WORDED.match(text)
    return found[0] if found else value


def by_period(
    variable: str, dates: Iterable[str], period: Period
) -> tuple[dict[str, str], list[str]]:
    """Each date's period, and the periods in order."""
    dates = [date for date in dates if not is_non_answer(date)]
    day_first = period == "year" or _day_first(variable, dates)
    keys = {}
    for date in dates:
        year = month = 0
        if found := _YEAR_FIRST.match(date):
            year, month = int(found[1]), int(found[2])
        elif found := _YEAR_LAST.match(date):
            year, month = (
                int(found[4]),
                1 if period == "year" else int(found[3 if day_first else 1]),
            )
        elif found := _WORDED.match(date):
            year, month = int(found[2]), month_number(found[1])
        if not 1 <= month <= 12:
            raise refusal(
                "bad-option",
                "`cut` cannot read {date!r} in {variable!r} as a date: write dates like "
                "2024-03-31, or give a list of limits for numbers",
                date=date,
                variable=variable,
            )
        keys[date] = year, {"year": 0, "quarter": (month + 2) // 3, "month": month}[period]

    def name(year: int, part: int) -> str:
        return {"year": "", "quarter": f"Q{part} ", "month": f"{_MONTHS[part - 1]} "}[period] + str(
            year
        )

    return {date: name(*key) for date, key in keys.items()}, [
        name(*key) for key in sorted({*keys.values()})
    ]


def _day_first(variable: str, dates: Iterable[str]) -> bool:
    found = list(filter(None, map(_YEAR_LAST.match, dates)))
    days, months = (any(int(each[i]) > 12 for each in found) for i in (1, 3))
    if days == months and any(each[2] != "." and int(each[1]) != int(each[3]) for each in found):
        raise SvgctError(
            f"dates such as {found[0][0]!r} in {variable!r} may have the day or the month first: "
            'write them like 2024-03-31, or cut them by "year"'
        )
    return not months
