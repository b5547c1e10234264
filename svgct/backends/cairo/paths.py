"""Segments as cairo's own path data. cairocffi's conversion takes longer than the drawing."""

import struct
from collections.abc import Iterable
from typing import Any

import cairocffi

from svgct.scene.nodes import Segment

_OPERATIONS = {
    "M": (cairocffi.PATH_MOVE_TO, 1),
    "L": (cairocffi.PATH_LINE_TO, 1),
    "C": (cairocffi.PATH_CURVE_TO, 3),
    "Z": (cairocffi.PATH_CLOSE_PATH, 0),
}
# A cairo_path_data_t is a point of two doubles, or a header of two ints that is as long.
_ITEM = struct.calcsize("2d")
_LAYOUTS = {kind: struct.Struct(f"2i8x{2 * points}d") for kind, (_, points) in _OPERATIONS.items()}
_HEADERS = {kind: (code, 1 + points) for kind, (code, points) in _OPERATIONS.items()}
# cffi takes milliseconds to parse a type's name, and has these from the prototype already.
_PATH = cairocffi.ffi.typeof(cairocffi.cairo.cairo_append_path).args[1]
_DATA = dict(_PATH.item.fields)["data"].type


def packed(segments: Iterable[Segment]) -> bytes:
    return b"".join(_LAYOUTS[kind].pack(*_HEADERS[kind], *values) for kind, values in segments)


def append(context: Any, path: bytes) -> None:
    """Add `packed` segments to the current path."""
    if path:
        data = cairocffi.ffi.from_buffer(_DATA, path)
        whole = cairocffi.ffi.new(_PATH, {"data": data, "num_data": len(path) // _ITEM})
        cairocffi.cairo.cairo_append_path(context._pointer, whole)
