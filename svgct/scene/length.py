"""Physical lengths."""

import math
import re
from typing import TypeAlias

from svgct.errors import SvgctError

Length: TypeAlias = float | str

MM = 72 / 25.4
_POINTS_PER = {"mm": MM, "cm": 10 * MM, "in": 72.0, "pt": 1.0, "": 1.0}
# PDF readers refuse a larger page.
_LARGEST = 200 * 72


def to_points(length: Length, name: str = "length") -> float:
    """Read "89mm", "3.5in", "12cm", "240pt" or a number of points."""
    match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*(mm|cm|in|pt|)\s*", str(length).lower())
    points = float(match[1]) * _POINTS_PER[match[2]] if match else math.nan
    if not 0 < points <= _LARGEST:
        raise SvgctError(
            f"{name} {length!r} is not a length above zero and up to 200in: "
            'write it like "89mm", "3.5in", "12cm" or "240pt"'
        )
    return points
