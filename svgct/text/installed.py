"""Finding fonts by name, by path and by the characters they have."""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path

import uharfbuzz as hb

from svgct.errors import SvgctError, listing, refusal
from svgct.files import expanded
from svgct.text.locations import SUFFIXES, Listed, font_files, fontconfig_faces, is_font
from svgct.text.typeface import REGULAR, Typeface, bundled, open_typeface

# Fallbacks that sit well beside Arimo, best first, by the start of their names.
_PREFERRED = (
    *("Noto Sans CJK", "Noto Sans", "Source Han Sans", "Segoe UI", "Microsoft YaHei", "Yu Gothic"),
    *("Malgun Gothic", "PingFang", "Hiragino Sans", "Arial", "DejaVu Sans"),
)


@cache
def find_typeface(family: str | None, weight: int) -> Typeface:
    """The face nearest to `weight` of the bundled font, an installed family or a font file."""
    if family is None or _folded(family) == "arimo":
        return bundled(weight)
    if family.lower().endswith((*SUFFIXES, ".woff", ".woff2")) or Path(family).name != family:
        return _from_file(family, weight)
    faces = [face for face in _installed() if _folded(family) in map(_folded, face.names)]
    return _nearest(faces or _from_fontconfig(family), weight)


@lru_cache(maxsize=8192)
def find_fallback(cluster: str, weight: int) -> Typeface | None:
    """The best face that has every character of a grapheme cluster."""
    if bundled(weight).covers(cluster):
        return bundled(weight)
    for faces in (_installed, _installed_elsewhere):
        if first := next((face for face in faces() if face.covers(cluster)), None):
            kin = (face for face in faces() if face.family == first.family and face.covers(cluster))
            return _nearest(kin, weight)
    return None


def _from_fontconfig(family: str) -> list[Typeface]:
    listed = [each for each in _listed() if _folded(family) in map(_folded, each.names)]
    if not listed:
        raise _unknown_family(family)
    places = {(each.path, each.face) for each in listed}
    files = sorted({path for path, _ in places})
    if faces := [face for face in _faces(files) if (face.path, face.index) in places]:
        return faces
    raise refusal(
        "bad-option",
        "`font` {family!r} is installed only as {name!r}, a kind that cannot be embedded: "
        "choose a TrueType or OpenType font with plain outlines",
        family=family,
        name=files[0].name,
    )


def _from_file(name: str, weight: int) -> Typeface:
    path = expanded(name).absolute()
    if not path.is_file():
        raise SvgctError(f"no font file {name!r}: check the path, or name an installed family")
    face = next(_faces([path]), None)
    if face is None:
        raise SvgctError(f"cannot read {name!r} as an outline font: give a .ttf, .otf or .ttc file")
    if weight == REGULAR or face.variable:
        return open_typeface(path, face.index, weight)
    # A family's bold is usually a file beside its regular.
    beside = _faces(sorted(each for each in path.parent.iterdir() if is_font(each)))
    kin = [each for each in beside if each.family == face.family and each.italic == face.italic]
    return _nearest([face, *kin], weight, face.stretch)


def _nearest(faces: Iterable[Typeface], weight: int, stretch: float = 100) -> Typeface:
    def distance(face: Typeface) -> tuple[bool, float, int]:
        off_weight = 0 if face.variable else abs(face.weight - weight)
        return face.italic, abs(face.stretch - stretch), off_weight

    best = min(faces, key=distance)
    return open_typeface(best.path, best.index, weight) if best.variable else best


def _unknown_family(family: str) -> SvgctError:
    from difflib import get_close_matches

    names = {
        _folded(name): name
        for face in (*_installed(), *_installed_elsewhere())
        for name in face.names
    }
    names["arimo"] = "Arimo"
    near = [names[each] for each in get_close_matches(_folded(family), names, n=4, cutoff=0.3)]
    return refusal(
        "bad-option",
        "`font` {family!r} is not installed: give a font file's path or an installed family, "
        "such as {names}",
        family=family,
        names=listing(near or ["Arimo"]),
    )


@cache
def _installed() -> tuple[Typeface, ...]:
    """Every face in the usual folders, the best fallbacks first."""
    return _ranked(set(font_files()))


@cache
def _listed() -> list[Listed]:
    """Asking fontconfig takes a process, so it waits until the usual folders have failed."""
    return fontconfig_faces()


@cache
def _installed_elsewhere() -> tuple[Typeface, ...]:
    return _ranked({each.path for each in _listed()} - {face.path for face in _installed()})


def _ranked(paths: set[Path]) -> tuple[Typeface, ...]:
    # Apple's last-resort font claims every character and draws a box for each.
    faces = (face for face in _faces(sorted(paths)) if "lastresort" not in _folded(face.family))
    return tuple(sorted(faces, key=_preference))


def _preference(face: Typeface) -> tuple[int, bool, str]:
    ranks = (rank for rank, start in enumerate(_PREFERRED) if face.family.startswith(start))
    # Of the regional cuts of a CJK font, systems default to the Japanese.
    return next(ranks, len(_PREFERRED)), not face.family.endswith(" JP"), face.family


def _faces(paths: Iterable[Path]) -> Iterator[Typeface]:
    for path in paths:
        try:
            count = hb.Face(hb.Blob.from_file_path(str(path))).count
        except (hb.HarfBuzzError, OSError):
            continue
        faces = (open_typeface(path, index, REGULAR) for index in range(count))
        yield from (face for face in faces if face.has_outlines)


def _folded(name: str) -> str:
    return name.casefold().replace(" ", "")
