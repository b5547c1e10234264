"""Numbers as a journal sets them: real minus signs and thousands separators."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, NamedTuple, TypeAlias

from svgct.phrases import say

PStyle: TypeAlias = Literal["p = 0.03", "P = .03"]


class NumberStyle(NamedTuple):
    """How numbers are written. `digits` sets the decimals of all percentages and estimates."""

    decimal_mark: str = "."
    thousands_mark: str = ","
    p_style: PStyle = "p = 0.03"
    digits: int | None = None


_USUAL = NumberStyle()
_STYLE = ContextVar("number style", default=_USUAL)


@contextmanager
def number_style(style: NumberStyle) -> Iterator[None]:
    """Write the numbers inside the block in this style."""
    token = _STYLE.set(style)
    try:
        yield
    finally:
        _STYLE.reset(token)


def fixed(value: float, digits: int = 2, *, signed: bool = False) -> str:
    """A number with `digits` decimals. One that rounds to zero has no sign."""
    text = f"{abs(value):,.{digits}f}"
    sign = "" if not text.strip("0.,") else "−" if value < 0 else "+" if signed else ""
    return sign + with_marks(text)


def with_marks(number: str) -> str:
    """A number as Python writes it, with the style's decimal and thousands marks."""
    style = _STYLE.get()
    if style is _USUAL:
        return number
    return number.translate({ord("."): style.decimal_mark, ord(","): style.thousands_mark})


def estimate(value: float, digits: int = 2, *, signed: bool = False) -> str:
    """A ratio, a coefficient or a limit of one, with `digits` unless the style sets them."""
    chosen = _STYLE.get().digits
    return fixed(value, digits if chosen is None else chosen, signed=signed)


def plain(value: float) -> str:
    """A number without trailing zeros, as on an axis."""
    return fixed(value, len(f"{value:.10f}".rstrip("0").partition(".")[2]))


def amount(value: float) -> str:
    """A count: whole if it is whole, else with enough decimals to tell it from zero."""
    if value == round(value):
        return fixed(value, 0)
    return fixed(value, 1 if abs(value) >= 1 else 1 - math.floor(math.log10(abs(value))))


def percent(share: float, digits: int = 0) -> str:
    """A proportion as a percentage that never rounds to none or all unless it is."""
    chosen = _STYLE.get().digits
    digits = digits if chosen is None else chosen
    step = 10.0**-digits
    if 0 < 100 * share <= step / 2:
        return f"<{fixed(step, digits)}%"
    if 1e-9 < 100 - 100 * share <= step / 2:
        return f">{fixed(100 - step, digits)}%"
    return f"{fixed(100 * share, digits)}%"


def share_digits(largest: float) -> int:
    """The decimals of percentages up to this share that give the largest two figures."""
    return 0 if not 0 < largest < 0.095 else min(1 - math.floor(math.log10(100 * largest)), 6)


def percents(*shares: float) -> list[str]:
    """Shares that are compared, with the decimals that tell them from zero and from each other."""
    sizes = [100 * min(share, 1 - share) for share in shares if 0 < share < 1]
    digits = share_digits(max(sizes, default=100) / 100)
    while digits < 2 and len({round(100 * x, digits) for x in shares}) < min(len(set(shares)), 2):
        digits += 1
    if sizes and min(sizes) < 0.5 * 10**-digits:
        digits = -math.floor(math.log10(min(sizes)))
    return [percent(share, min(digits, 6) if share else 0) for share in shares]


def p_value(p: float) -> str:
    if _STYLE.get().p_style == "P = .03":
        # Medical journals print two decimals, and three where two would hide a threshold.
        digits = 3 if p < 0.01 or 0.045 <= p < 0.055 else 2
        relation = "<" if p < 0.001 else ">" if p > 0.99 else "="
        return f"P {relation} {fixed(min(max(p, 0.001), 0.99), digits)[1:]}"
    if p > 1 - 1e-9:
        return "p = 1"
    relation = "<" if p < 0.001 else ">" if p >= 0.9995 else "="
    return f"p {relation} {fixed(min(max(p, 0.001), 0.999), 3)}"


def p_below(level: float) -> str:
    """A level of significance, as in a key."""
    medical = _STYLE.get().p_style == "P = .03"
    return unbroken(f"P < {plain(level)[1:]}" if medical else f"p < {plain(level)}")


def statistic(value: float) -> str:
    return fixed(value, 1 if value >= 100 else 2)


def chi2_test(value: float, df: int, p: float | None, name: str = "χ²") -> str:
    """A test on one line. It wraps only at its commas."""
    parts = [f"{name} = {statistic(value)}", f"df = {amount(df)}"]
    if p is not None:
        parts.append(p_value(p))
    return ", ".join(unbroken(part) for part in parts)


def unbroken(text: str) -> str:
    """Text that stays on one line."""
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def series(words: Sequence[str]) -> str:
    """Words joined as in a sentence: "a, b and c"."""
    if len(words) < 2:
        return "".join(words)
    return say("kit.series", others=", ".join(words[:-1]), last=words[-1])


def either(words: Sequence[str]) -> str:
    """Alternatives as in a sentence: "a, b or c"."""
    if len(words) < 2:
        return "".join(words)
    return say("kit.either", others=", ".join(words[:-1]), last=words[-1])


def flag(option: str) -> str:
    """An option's name on the command line."""
    return "--" + option.replace("_", "-")


def flagged(option: str, word: str) -> list[str]:
    """An option with its value, which must not pass for a flag if it begins with a hyphen."""
    return [f"{flag(option)}={word}"] if word.startswith("-") else [flag(option), word]


def plural(number: int, noun: str) -> str:
    """The number with its noun."""
    return f"{amount(number)} {noun}{'' if number == 1 else 's'}"
