"""What kind of thing a column of cases holds."""

import re
from collections.abc import Mapping
from typing import Literal, TypeAlias

from svgct.data.words.numerals import readings
from svgct.data.words.roles import names_identifier
from svgct.data.words.scales import recognise

Kind: TypeAlias = Literal[
    "category",
    "scale",
    "number",
    "date",
    "identifier",
    "timestamp",
    "free text",
    "constant",
    "checkbox",
    "empty",
]

# More numbers or dates than this are better banded.
MANY_VALUES = 20
_DATE = re.compile(
    r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{2,4})(?P<time>[T ,]+\d\d?:\d\d.*)?"
)
_TIMED = re.compile(r"time.?stamp|(start|end|recorded|submit\w*|created|updated).?(date|time|at)$")
_COMMENTED = re.compile(r"comment|remark|feedback|notes?$|specify|open.ended|_text$|e.?mail")


def kind_of(name: str, times: Mapping[str, float]) -> Kind:
    """The kind of a column, from how many rows hold each of its values."""
    values, rows = list(times), sum(times.values())
    if len(values) < 2:
        return "constant" if values else "empty"
    varied = len(values) / rows
    if all(dates := [_DATE.fullmatch(value) for value in values]):
        timed = any(each and each["time"] for each in dates) or _TIMED.search(name.casefold())
        many = len(values) > MANY_VALUES
        return "timestamp" if varied > 0.5 and (timed or many) else "date"
    if names_identifier(name) and (varied == 1 or len(values) > MANY_VALUES):
        return "identifier"
    if all(map(readings, values)):
        whole = sorted(map(int, values)) if all(map(str.isdecimal, values)) else [0]
        # A run of numbers, or long ones of one length that are all distinct.
        serial = (
            whole[-1] - whole[0] == len(values) - 1 or len(str(whole[0])) == len(str(whole[-1])) > 6
        )
        if varied == 1 and serial and len(values) > 10:
            return "identifier"
        return "number" if len(values) > MANY_VALUES else "scale"
    wordy = sum(len(value.split()) for value in values) / len(values)
    if recognise(values):
        return "scale"
    if (varied > 0.7 and len(values) > MANY_VALUES) or (varied == 1 and len(values) > 10):
        return "free text" if wordy > 1.5 else "identifier"
    # A few names may be those of products or places.
    personal = name.casefold().endswith("name") and len(values) > 10
    written = wordy > 4 or personal or _COMMENTED.search(name.casefold())
    if varied > 0.5 and written and len(values) > 2:
        return "free text"
    return "category"
