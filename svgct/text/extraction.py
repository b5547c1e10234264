"""What back ends take out of a typeface: glyph outlines, and a font file to embed from."""

import re
import struct
import unicodedata
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeAlias

import uharfbuzz as hb

from svgct.errors import refusal
from svgct.text.typeface import BOLD, Typeface

Step: TypeAlias = tuple[Literal["M", "L", "C", "Z"], tuple[float, ...]]


class Subset(NamedTuple):
    """A TrueType file or, if `compact`, a bare CFF program. `ids` gives each glyph's new id."""

    data: bytes
    compact: bool
    ids: dict[int, int]


@lru_cache(maxsize=4096)
def glyph_outline(typeface: Typeface, glyph: int) -> list[Step]:
    """A glyph's edge as lines and cubic Béziers, in ems, y down."""
    steps: list[Step] = []

    def add(command: Literal["M", "L", "C", "Z"], values: tuple[float, ...]) -> None:
        signed = (-value if axis % 2 else value for axis, value in enumerate(values))
        steps.append((command, tuple(value / typeface.units for value in signed)))

    # Each callback's last argument is unused. Given no other way, HarfBuzz draws curves as cubics.
    pen = hb.DrawFuncs()
    pen.set_move_to_func(lambda *values: add("M", values[:-1]))
    pen.set_line_to_func(lambda *values: add("L", values[:-1]))
    pen.set_cubic_to_func(lambda *values: add("C", values[:-1]))
    pen.set_close_path_func(lambda _: add("Z", ()))
    typeface.font.draw_glyph(glyph, pen, None)
    return steps


def static_font(typeface: Typeface) -> tuple[bytes, int]:
    """A font file with the same glyph ids and no variations, and the face's index in it."""
    if not typeface.variable:
        return typeface.path.read_bytes(), typeface.index
    plan = hb.SubsetInput()
    plan.keep_everything()
    plan.flags |= hb.SubsetFlags.RETAIN_GIDS | hb.SubsetFlags.NO_HINTING
    _drop_layout(plan)
    _pin_axes(plan, typeface)
    data = hb.subset(typeface.face, plan).blob.data
    return _renamed(data, typeface.family, postscript_name(typeface)), 0


def postscript_name(typeface: Typeface) -> str:
    name = typeface.face.get_name(hb.OTNameIdPredefined.POSTSCRIPT_NAME)
    # Every instance would keep the default's name, and PDF tools merge fonts of the same name.
    if typeface.variable or not name:
        name = f"{typeface.family}-{'Bold' if typeface.weight >= BOLD else 'Regular'}"
    return re.sub(r"[^A-Za-z0-9-]", "", name)


def subset_glyphs(typeface: Typeface, glyphs: set[int]) -> Subset:
    """Just enough to draw glyphs that are shaped already."""
    plan, flags = hb.SubsetInput(), hb.SubsetFlags
    plan.flags |= flags.NO_HINTING | flags.NOTDEF_OUTLINE | flags.NO_LAYOUT_CLOSURE
    plan.flags |= flags.DESUBROUTINIZE | flags.DOWNGRADE_CFF2 | flags.CFF_IDENTITY_CHARSET
    plan.glyph_set.update(glyphs)
    _drop_layout(plan)
    if typeface.variable:
        _pin_axes(plan, typeface)
    try:
        planned = hb.SubsetPlan(typeface.face, plan)
        face = planned.execute()
    except RuntimeError:
        raise refusal(
            "bad-option",
            "cannot embed the font in {path!r}, which may be damaged: choose another with `font=`",
            path=str(typeface.path),
        ) from None
    compact = bytes(face.reference_table("CFF ").data)
    ids = dict(planned.old_to_new_glyph_mapping.items())
    return Subset(compact or bytes(face.blob.data), bool(compact), ids)


def subset_font(typeface: Typeface, text: str) -> bytes:
    """A font file that has just enough to shape and draw `text`."""
    plan = hb.SubsetInput()
    plan.flags |= hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.NOTDEF_OUTLINE
    # A shaper may compose or decompose accented letters.
    forms = text + unicodedata.normalize("NFC", text) + unicodedata.normalize("NFD", text)
    plan.unicode_set.update(set(map(ord, forms)))
    if typeface.variable:
        _pin_axes(plan, typeface)
    return bytes(hb.subset(typeface.face, plan).blob.data)


def _drop_layout(plan: Any) -> None:
    for table in (b"GSUB", b"GPOS", b"GDEF", b"BASE", b"MATH", b"STAT"):
        plan.drop_table_tag_set.add(int.from_bytes(table))


def _pin_axes(plan: Any, typeface: Typeface) -> None:
    plan.pin_all_axes_to_default(typeface.face)
    plan.pin_axis_location(typeface.face, "wght", typeface.weight)


def _renamed(font: bytes, family: str, postscript_name: str) -> bytes:
    """The font with a new `name` table appended, and its directory pointing there."""
    names = {1: family, 6: postscript_name}
    records, strings = b"", b""
    for name_id, name in names.items():
        encoded = name.encode("utf-16-be")
        # Windows, Unicode, US English
        records += struct.pack(">6H", 3, 1, 0x409, name_id, len(encoded), len(strings))
        strings += encoded
    table = struct.pack(">3H", 0, len(names), 6 + len(records)) + records + strings
    data = bytearray(font + bytes(-len(font) % 4))
    for entry in range(12, 12 + 16 * int.from_bytes(font[4:6]), 16):
        if font[entry : entry + 4] == b"name":
            struct.pack_into(">2I", data, entry + 8, len(data), len(table))
    return bytes(data) + table
