"""Bitmaps: their size, and their pixels as PNG or TIFF."""

import io
import math
import struct
import zlib
from collections.abc import Iterator
from numbers import Real
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgct.errors import refusal
from svgct.scene.nodes import Scene

# Rows of RGB, or of RGBA for a scene without a background.
Pixels: TypeAlias = NDArray[np.uint8]

_LONGEST_SIDE = 32767  # cairo's limit, in pixels
_MOST_PIXELS = 250_000_000  # a gigabyte of memory
_ROWS_AT_ONCE = 256
_FILTER_UP = 2
_EFFORT = 3  # zlib's default takes twice as long, for a file a quarter smaller
_COLOR_TYPES = {3: 2, 4: 6}


def pixel_size(scene: Scene, dpi: object) -> tuple[int, int]:
    if isinstance(dpi, bool) or not isinstance(dpi, Real) or dpi < 1 or not dpi < math.inf:
        raise refusal(
            "bad-option", "`dpi` must be a number from 1 up, such as 300, not {dpi!r}", dpi=dpi
        )
    highest = 72 * min(
        _LONGEST_SIDE / max(scene.width, scene.height),
        math.sqrt(_MOST_PIXELS / (scene.width * scene.height)),
    )
    if not dpi <= highest:
        raise refusal(
            "too-large",
            "a bitmap at {dpi} dpi would be too large: use `dpi={highest}` or less, or save as "
            "PDF or SVG",
            highest=int(highest),
            dpi=dpi,
        )
    scale = float(dpi) / 72
    return max(1, round(scene.width * scale)), max(1, round(scene.height * scale))


def encode_png(pixels: Pixels, dpi: float) -> bytes:
    """Most rows of a figure repeat the row above, so one filter suits them all.

    Pillow and cairo try every filter on every row, which takes longer than the drawing.
    """
    height, width, channels = pixels.shape
    deflater = zlib.compressobj(_EFFORT)
    deflated = [deflater.compress(band.data) for band in _filtered(pixels)]
    per_metre = round(dpi / 0.0254)
    chunks = (
        b"IHDR" + struct.pack(">2I5B", width, height, 8, _COLOR_TYPES[channels], 0, 0, 0),
        b"pHYs" + struct.pack(">2IB", per_metre, per_metre, 1),
        b"".join((b"IDAT", *deflated, deflater.flush())),
        b"IEND",
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )


def _filtered(pixels: Pixels) -> Iterator[Pixels]:
    """Bands of rows: the filter's number, then the difference from the row above."""
    height, width, channels = pixels.shape
    for top in range(0, height, _ROWS_AT_ONCE):
        rows = pixels[top : top + _ROWS_AT_ONCE]
        band = np.full((len(rows), 1 + width * channels), _FILTER_UP, np.uint8)
        for channel in range(channels):  # one at a time is quick however the pixels are stored
            plane, changes = rows[..., channel], band[:, 1 + channel :: channels]
            changes[0] = plane[0] - pixels[top - 1, :, channel] if top else plane[0]
            np.subtract(plane[1:], plane[:-1], out=changes[1:])
        yield band


def encode_tiff(pixels: Pixels, dpi: float) -> bytes:
    from PIL import Image

    output = io.BytesIO()
    Image.fromarray(pixels).save(output, "TIFF", compression="tiff_lzw", dpi=(float(dpi),) * 2)
    return output.getvalue()
