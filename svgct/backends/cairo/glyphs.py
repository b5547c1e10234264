"""Drawing shaped text on a cairo context, as text in an embedded font or as outlines."""

from ctypes import CDLL, byref, c_long, c_void_p
from functools import cache, lru_cache
from typing import Any

import cairocffi

from svgct.backends.cairo import library, paths
from svgct.errors import warn
from svgct.text import Run, Typeface
from svgct.text.extraction import glyph_outline, static_font

_NO_HINTING = 2


def fill_run(context: Any, run: Run, size: float) -> None:
    """Fill the glyphs' outlines."""
    for glyph in run.glyphs:
        with context:
            context.scale(size)
            context.translate(glyph.x, glyph.y)
            paths.append(context, _glyph_path(run.typeface, glyph.id))
    context.fill()


def show_run(context: Any, run: Run, size: float) -> None:
    """Show the glyphs with the characters they stand for, or fill them if cairo cannot."""
    loaded = _load_face(run.typeface)
    if loaded is None:
        warn(
            "font-not-embedded",
            "cairo cannot embed {family!r} through FreeType, so its text is drawn as outlines "
            'and cannot be selected: save as PDF with `engine="auto"`',
            family=run.typeface.family,
        )
        fill_run(context, run, size)
        return
    options = cairocffi.FontOptions()
    options.set_hint_style(cairocffi.HINT_STYLE_NONE)
    options.set_hint_metrics(cairocffi.HINT_METRICS_OFF)
    context.set_font_options(options)
    context.set_font_face(loaded[0])
    context.set_font_size(size)
    # Readers expect text from left to right, and see gaps in words that are written otherwise.
    clusters = run.clusters()
    context.show_text_glyphs(
        "".join(text for text, _ in clusters),
        [(glyph.id, glyph.x * size, glyph.y * size) for glyph in run.glyphs],
        [(len(text.encode()), len(glyphs)) for text, glyphs in clusters],
    )


@lru_cache(maxsize=4096)
def _glyph_path(typeface: Typeface, glyph: int) -> bytes:
    return paths.packed(glyph_outline(typeface, glyph))


@cache
def _load_face(typeface: Typeface) -> tuple[Any, bytes] | None:
    """A cairo font face and the memory it reads. Both are kept for good, as cairo caches faces."""
    found = _freetype()
    if found is None:
        return None
    cairo, freetype, handle = found
    (data, index), face = static_font(typeface), c_void_p()
    if freetype.FT_New_Memory_Face(handle, data, c_long(len(data)), c_long(index), byref(face)):
        return None
    create = cairo.cairo_ft_font_face_create_for_ft_face
    create.restype = c_void_p
    address = cairocffi.ffi.cast("cairo_font_face_t *", create(face, _NO_HINTING))
    return cairocffi.FontFace(address), data


@cache
def _freetype() -> tuple[CDLL, CDLL, c_void_p] | None:
    """cairo, its FreeType, and an instance of that."""
    cairo, handle = library.find_cairo(), c_void_p()
    freetype = cairo and library.find_freetype(cairo)
    if cairo is None or freetype is None or freetype.FT_Init_FreeType(byref(handle)):
        return None
    return cairo, freetype, handle
