"""Importing cairocffi on a chosen library, and without parsing all of cairo's header.

The import parses some 380 C prototypes, which takes longer than drawing a figure. Those that svgct
calls are parsed at once, and the others when one of them is first asked for, so that a host
program still has the whole of cairocffi.
"""

import re
import threading
from collections.abc import Collection
from ctypes import util
from importlib import import_module
from typing import Any

import cffi

_PROTOTYPE = re.compile(r"(?!\s*typedef)[\w\s*]+\bcairo_(\w+)\s*\([^()]*\)")
# One that is missing here costs only time.
_CALLED = """
    append_path arc clip close_path copy_path_flat create curve_to destroy fill fill_preserve
    font_face_destroy font_face_status font_options_create font_options_destroy
    font_options_set_antialias font_options_set_hint_metrics font_options_set_hint_style
    font_options_status format_stride_for_width get_current_point get_font_options
    has_current_point image_surface_create image_surface_create_for_data image_surface_get_data
    image_surface_get_height image_surface_get_stride line_to matrix_init matrix_invert
    matrix_translate move_to new_path new_sub_path paint path_destroy pdf_surface_create_for_stream
    pdf_surface_set_metadata ps_surface_create_for_stream ps_surface_set_eps rectangle restore
    rotate save scale set_antialias set_dash set_font_face set_font_options set_font_size
    set_line_cap set_line_join set_line_width set_miter_limit set_source_rgba show_text_glyphs
    status stroke stroke_preserve surface_destroy surface_finish surface_flush
    surface_set_user_data surface_status transform translate version
"""


def import_cairocffi(path: str, names: Collection[str]) -> None:
    """Import it so that its search for any of `names` finds `path`.

    cairocffi cannot be told a path. Its own search misses Homebrew's folder, and on Linux runs the
    compiler and the linker for each name of Windows's.
    """
    search, parser = util.find_library, cffi.FFI
    util.find_library = lambda name: path if name in names else search(name)
    cffi.FFI = _SparingFFI
    try:
        import_module("cairocffi")
    finally:
        util.find_library, cffi.FFI = search, parser


class _SparingFFI(cffi.FFI):  # type: ignore[misc]
    """Puts off the prototypes of cairo's functions that svgct does not call."""

    def __init__(self) -> None:
        super().__init__()
        self._put_off: list[str] = []
        self._catching_up = threading.Lock()

    def cdef(self, csource: str, *args: Any, **kwargs: Any) -> None:
        called, now = set(_CALLED.split()), []
        for statement in csource.split(";"):
            if (found := _PROTOTYPE.fullmatch(statement)) and found[1] not in called:
                self._put_off.append(f"{statement};")
            else:
                now.append(statement)
        super().cdef(";".join(now), *args, **kwargs)

    def dlopen(self, *args: Any, **kwargs: Any) -> Any:
        library = super().dlopen(*args, **kwargs)
        return _Library(self, library) if self._put_off else library

    def catch_up(self) -> None:
        with self._catching_up:
            if self._put_off:
                super().cdef("".join(self._put_off))
                self._put_off.clear()


class _Library:
    """cffi's library, with the functions that were put off."""

    def __init__(self, ffi: _SparingFFI, library: Any) -> None:
        self._ffi, self._library = ffi, library

    def __getattr__(self, name: str) -> Any:
        if not hasattr(self._library, name):
            self._ffi.catch_up()
        found = getattr(self._library, name)
        setattr(self, name, found)
        return found

    def __dir__(self) -> list[str]:
        self._ffi.catch_up()
        return dir(self._library)
