"""Scales with numbers in their levels: bands, rates, numbered answers and periods."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from operator import or_

from svgct.data.words.scales.verbal import verbal_ranks
from svgct.data.words.scales.vocabulary import Lexicon, lexicon, meanings, plain, vocabulary, words

_NUMBER = r"[-+]?(?:\d+(?:\.\d+)?(?:e[-+]?\d+)?|\.\d+|inf)"
_INTERVAL = re.compile(rf"[(\[]\s*({_NUMBER})\s*[,;]\s*({_NUMBER})\s*[)\]]")
_LEADING = re.compile(r"[(\[]?([-+]?\d+(?:\.\d+)?)(?:st|nd|rd|th)?(?:$|[)\].:=_\s-]+(?=\D|$))")
_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:[,.' ]\d{3})+(?!\d)")
_FEET = re.compile(r"""(\d)\s*(?:'|ft\.?|feet)\s*(?:(\d+)\s*(?:"|''|in\.?|inches)?)?""")
_SIGNS = {
    "<=": " up to ",
    "≤": " up to ",
    ">=": " at least ",
    "≥": " at least ",
    "<": " under ",
    ">": " over ",
    "+": " plus ",
}
_ROMAN = {
    n: i for i, n in enumerate(["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"], 1)
}
_STAGE = re.compile(
    rf"(?:(?P<name>[a-z]+)(?:[\W_]+|(?=\d)))?(?P<number>\d+(?:\.\d+)?|{'|'.join(_ROMAN)})(?P<part>[a-d]?)"
)
_CODE = re.compile(r"\W*[a-z]{1,2}[-_ ]?\d{1,3}[a-z]?")
_AMOUNT = re.compile(r"(\d+(?:\.\d+)?)([a-z%°/]+)")
_CLOCK = re.compile(r"(\d\d?)(?::(\d\d))? ?([ap])\.?m\.?")
_QUARTER = re.compile(r"(?:q|h|t|quarter )([1-4])\W*(\d{4}|\d\d)|(\d{4})\W*[qht]([1-4])")
_MONTH = re.compile(r"([a-z]{3,}|\d\d?(?=[/.]\d{4}))\W*(\d{4}|\d\d)|(\d{4})\W*([a-z]{3,}|m\d\d?)")
# How a bound stands to a band that begins or ends at the same number.
_NUDGES = {"below": -2, "up_to": -1, "from": 1, "above": 2}


def numeric_keys(levels: Sequence[str]) -> list[tuple[float, ...]] | None:
    """A key for each level, if all are of one of these kinds and no two are alike."""
    texts = [plain(level).replace("−", "-").replace("–", "-").replace("—", "-") for level in levels]
    kinds: tuple[Callable[[Sequence[str]], list[tuple[float, ...]] | None], ...]
    # A letter before a number makes a code, even if it could be a unit or a word: M1, A2.
    if all(map(_CODE.fullmatch, texts)):
        return None
    kinds = (
        _periods,
        _intervals,
        _clock,
        _bands,
        _numbered,
        _amounts,
        _stages,
        _anchored,
        _calendar,
    )
    if not any(map(_has_digit, texts)):  # spares compiling the others' patterns
        kinds = (_bands, _stages, _calendar)
    for kind in kinds:
        if (keys := kind(texts)) and len(set(keys)) == len(set(texts)):
            return keys
    return None


def _has_digit(text: str) -> bool:
    return any(map(str.isdecimal, text))


def leading_number(level: str) -> tuple[float, str] | None:
    """The number that a level begins with, and the rest of it."""
    found = _LEADING.match(level.replace("−", "-"))
    return (float(found[1]), level[found.end() :]) if found else None


def _numbered(texts: Sequence[str]) -> list[tuple[float, ...]] | None:
    found = list(filter(None, map(leading_number, texts)))
    if len(found) < len(texts):
        return None
    # 500 mg is less than 1 g.
    units = [_units().get(words(rest)[:1], ("", 0))[1] for _, rest in found]
    return [(n * unit if all(units) else n,) for (n, _), unit in zip(found, units, strict=True)]


def _amounts(texts: Sequence[str]) -> list[tuple[float, ...]] | None:
    """Numbers that all end in one unit, be it known or not: 0.2cwt."""
    found = list(filter(None, map(_AMOUNT.fullmatch, texts)))
    alike = len(found) == len(texts) and len({each[2] for each in found}) == 1
    return [(float(each[1]),) for each in found] if alike else None


def _clock(texts: Sequence[str]) -> list[tuple[float, ...]] | None:
    found = list(filter(None, map(_CLOCK.fullmatch, texts)))
    hours = [(int(x[1]) % 12 + 12.0 * (x[3] == "p"), float(x[2] or 0)) for x in found]
    return [*hours] if len(found) == len(texts) else None


@cache
def _units() -> Lexicon:
    return lexicon(unit=vocabulary()["units"])


def _anchored(texts: Sequence[str]) -> list[tuple[float, ...]] | None:
    """Numbers between two ends in words: "Disagree", 2, 3, 4, "Agree"."""
    numbers = {text: float(text) for text in texts if text.isdecimal()}
    ends = [text for text in texts if text not in numbers]
    if len(ends) != 2 or len(numbers) < 2 or max(numbers.values()) > 10:
        return None
    own = [re.findall(r"\d+", end) for end in ends]
    low, high = min(numbers.values()), max(numbers.values())
    if all(len(each) == 1 for each in own):
        places = [float(each[0]) for each in own]
    elif (ranks := verbal_ranks(ends, ends=True)) and low in (1, 2):
        places = [low - 1 if rank == min(ranks.values) else high + 1 for rank in ranks.values]
    else:
        return None
    numbers |= dict(zip(ends, places, strict=True))
    return (
        [(numbers[text],) for text in texts] if min(places) < low and high < max(places) else None
    )


def _calendar(texts: Sequence[str]) -> list[tuple[float, ...]] | None:
    """Months or weekdays, written in full in any language of the vocabulary."""
    for unit in ("months", "weekdays"):
        places = {n: i for i, names in enumerate(vocabulary()[unit]) for n in names.split()}
        if places.keys() >= set(texts):
            return [(places[text],) for text in texts]
    return None


def _intervals(texts: Sequence[str]) -> list[tuple[float, ...]] | None:
    found = list(filter(None, map(_INTERVAL.fullmatch, texts)))
    return (
        [(float(each[1]), float(each[2])) for each in found] if len(found) == len(texts) else None
    )


def _stages(texts: Sequence[str]) -> list[tuple[float, ...]] | None:
    """ "Grade 2", "Stage IIIA", or Roman numerals alone."""
    found = list(filter(None, map(_STAGE.fullmatch, texts)))
    names = {each["name"] for each in found}
    if len(found) < len(texts) or len(names) > 1:
        return None
    bare = names == {None} and len(texts) > 2 and "ii" in texts
    if not bare and not names <= set(vocabulary()["bands"]["stages"].split(", ")):
        return None
    return [
        (_ROMAN.get(each["number"]) or float(each["number"]), ord(each["part"] or " "))
        for each in found
    ]


def month_number(name: str) -> int:
    """From 1, for a month's name or its abbreviation; else 0."""
    months = enumerate(vocabulary()["months"], 1)
    return next((i for i, names in months if f" {plain(name)}" in f" {names}"), 0)


def _periods(texts: Sequence[str]) -> list[tuple[float, ...]] | None:
    keys: list[tuple[float, ...]] = []
    for text in texts:
        if not (found := _QUARTER.fullmatch(text) or _MONTH.fullmatch(text)):
            return None
        part, year = (found[1], found[2]) if found[1] else (found[4], found[3])
        number = part.lstrip("m")
        if not (within := int(number) if number.isdecimal() else month_number(part)):
            return None
        century = 0 if len(year) == 4 else 1900 if int(year) > 68 else 2000
        keys.append((century + int(year), within))
    return keys


@cache
def _band_words() -> Lexicon:
    known = vocabulary()["bands"]
    return lexicon(
        days=known["days"],
        filler=known["fillers"],
        number=known["numbers"],
        multiplier=known["multipliers"],
        **{part: known[part] for part in (*_NUDGES, "zero", "rarer", "nearly")},
    )


def _bands(texts: Sequence[str]) -> list[tuple[float, ...]] | None:
    """Ranges, bounds and single numbers, of one unit or of units of time, or else rates."""
    parsed, units = [], set()
    for text in texts:
        parts = _parts(text)
        if not any(part in ("number", "zero", "rarer", "days") for part, _ in parts):
            return None
        units.add(tuple(str(word).rstrip("s") for part, word in parts if part == "unknown"))
        parsed.append(parts)
    # Without a range, a bound or a time, a number beside a word is a name: "Team 1".
    banded = any(
        part in (*_NUDGES, "days", "zero") or sum(each == "number" for each, _ in parts) > 1
        for parts in parsed
        for part, _ in parts
    )
    signs = {re.sub(r"[\w\s.,+-]", "", text) for text in texts}
    numbered = [parts for parts in parsed if any(part == "number" for part, _ in parts)]
    # A word that no number has is no unit.
    if units != {()} and not any(part == "unknown" for parts in numbered for part, _ in parts):
        return None
    if len(units - {()}) > 1 or not (banded or (units == {()} and len(signs) == 1)):
        return None
    kinds = [{part for part, _ in parts} for parts in parsed]
    timed = [bool({"days", "zero", "rarer"} & each) for each in kinds]
    counted = list(map(_is_rate, texts))
    # "Once or twice" beside "Weekly" is rarer than any rate.
    periodic = sum("days" in each for each in kinds) > 1 and all(map(or_, timed, counted))
    rates = any(counted) and (all(timed) or periodic)
    # A lone unit of time converts nothing, and need not be written in every level.
    if (
        not rates
        and len({value for parts in parsed for part, value in parts if part == "days"}) < 2
    ):
        parsed = [[(p, 1 if p == "days" else value) for p, value in parts] for parts in parsed]
    keys = [
        _rate(text, parts) if rates else _band(parts)
        for text, parts in zip(texts, parsed, strict=True)
    ]
    return None if () in keys else keys


def _plain_numbers(text: str) -> str:
    """Feet as inches, no thousands separators, decimal points, and "minus" for the sign."""
    text = _FEET.sub(lambda found: f"{12 * int(found[1]) + int(found[2] or 0)} ", text)
    text = _THOUSANDS.sub(lambda found: re.sub(r"\D", "", found[0]), text)
    text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    # A hyphen after a number, or after its unit, makes a range.
    return re.sub(r"(^|[(<>=≤≥]|to |under |below |than |\d\s*-)(\s*)-(?=\d)", r"\1 minus ", text)


def _parts(text: str) -> list[tuple[str, float]]:
    text = (_plain_numbers(text) if _has_digit(text) else text).removeprefix("+")
    for sign, word in _SIGNS.items():
        text = text.replace(sign, word)
    parts: list[tuple[str, float]] = []
    sign_of = 1
    for part, value in meanings(words(text), _band_words()):
        if part == "unknown" and value == "minus":
            sign_of = -1
        elif part == "unknown" and value[0].isdigit():
            parts.append(("number", sign_of * float(value)))
            sign_of = 1
        elif part != "filler":
            parts.append((part, value))
    return parts


def _band(parts: Sequence[tuple[str, float]]) -> tuple[float, ...]:
    """Where a band begins. A unit holds for the numbers before it, as in "10-20k"."""
    numbers: list[float] = []
    scaled = {"multiplier": 0, "days": 0}
    for part, value in parts:
        if part == "number":
            numbers.append(value)
        elif part in scaled and numbers:
            start, scaled[part] = scaled[part], len(numbers)
            # In "500 to 2k" the first number is whole already.
            start += part == "multiplier" and numbers[start : start + 1] > numbers[-1:]
            numbers[start:] = [number * value for number in numbers[start:]]
        elif part == "days":
            numbers, scaled[part] = [value], 1
    if not numbers:
        return (0, -3) if ("zero", 0) in parts else ()
    if len(numbers) > 1:
        return (numbers[0], 1, numbers[1]) if len(numbers) == 2 and numbers[0] < numbers[1] else ()
    return numbers[0], sum(_NUDGES.get(part, 0) for part, _ in parts)


_RATE = re.compile(
    r"\b(times?|once|twice|every|everyday|each|mal|\w+mals?|jede[ns]?|fois|tous|chaque|vez|veces"
    r"|todos|cada|daily|weekly|monthly|yearly|annually|\w+lich|diari\w+)\b|days? (a|per) week"
    r"|\dx? ?(/|per |a )(day|week|wk|month|mo|year|yr)\b"
)


def _is_rate(text: str) -> bool:
    return bool(_RATE.search(text))


def _rate(text: str, parts: Sequence[tuple[str, float]]) -> tuple[float, ...]:
    """How many times a day."""
    periods = [value for part, value in parts if part == "days"]
    numbers = [value for part, value in parts if part == "number"]
    if not periods:
        return (0, 0) if ("zero", 0) in parts else (0, 1, *numbers)
    times = sum(numbers) / len(numbers) if numbers else 1
    # In "every two weeks" the number counts periods, and in "most days" nothing does.
    if spaced := re.search(r"\b(every|alle|tous les|toutes les|cada)\b(.*)", text):
        apart = [value for part, value in _parts(spaced[2]) if part == "number"]
        times = (numbers[0] if len(numbers) > len(apart) else 1) / (max(apart, default=1) or 1)
    times *= 0.8 if ("nearly", 0) in parts else 1
    return times / periods[-1], sum(_NUDGES.get(part, 0) for part, _ in parts)
