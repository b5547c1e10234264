"""Colours, held as "#rrggbb"."""

import re
from collections.abc import Sequence
from functools import lru_cache

from svgct.errors import SvgctError

LEGIBLE_CONTRAST = 4.5


def to_color(color: str) -> str:
    """Read a CSS colour such as "#47a", "steelblue" or "rgb(68, 119, 170)"."""
    if isinstance(color, str):
        if re.fullmatch(r"#[0-9a-fA-F]{6}", color):
            return color.lower()
        from tinycss2.color3 import parse_color

        parsed = parse_color(color)
        if isinstance(parsed, tuple) and parsed[3] == 1:
            return _hex([255 * min(max(channel, 0), 1) for channel in parsed[:3]])
    raise SvgctError(f'{color!r} is not an opaque colour: write it like "#4477aa" or "steelblue"')


def channels(color: str) -> tuple[int, int, int]:
    return int(color[1:3], 16), int(color[3:5], 16), int(color[5:7], 16)


@lru_cache(maxsize=4096)
def mix(base: str, color: str, share: float) -> str:
    """What `color` looks like at opacity `share` over `base`."""
    return _hex([a + (b - a) * share for a, b in zip(channels(base), channels(color), strict=True)])


def ramp(stops: Sequence[str], position: float) -> str:
    """The colour at `position`, from 0 to 1, along evenly spaced stops."""
    place = min(max(position, 0), 1) * (len(stops) - 1)
    low = min(int(place), len(stops) - 2)
    return mix(stops[low], stops[low + 1], place - low)


@lru_cache(maxsize=4096)
def luminance(color: str) -> float:
    """Relative luminance as WCAG 2 defines it."""
    r, g, b = (
        v / 12.92 if v <= 0.04045 else ((v + 0.055) / 1.055) ** 2.4
        for v in (channel / 255 for channel in channels(color))
    )
    return 0.2126 * r + 0.7152 * g + 0.0722 * b


def contrast(a: str, b: str) -> float:
    dark, light = sorted((luminance(a), luminance(b)))
    return (light + 0.05) / (dark + 0.05)


def legible_on(fill: str) -> str:
    """Black or white: one of them has a contrast of 4.58 or more on any fill."""
    return "#ffffff" if contrast(fill, "#ffffff") >= LEGIBLE_CONTRAST else "#000000"


def _hex(rgb: Sequence[float]) -> str:
    return "#" + "".join(f"{round(channel):02x}" for channel in rgb)
