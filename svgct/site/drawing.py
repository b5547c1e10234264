"""Drawing figures to bytes, in as many processes as there are cores."""

import json
import os
from collections.abc import Generator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import cache
from hashlib import file_digest, sha256
from pathlib import Path
from typing import Any, cast

from svgct.backends.cairo.library import cairo_loads
from svgct.errors import SvgctError, collecting
from svgct.figure import FORMATS, Figure, render
from svgct.notices import Notice
from svgct.recipes.dialects import in_keys
from svgct.recipes.summary import SUMMARY
from svgct.scene import MM
from svgct.site.entry import Entry
from svgct.site.excerpt import excerpt, table_of
from svgct.site.workers import cores, in_parallel
from svgct.text.installed import find_typeface
from svgct.text.typeface import BOLD, REGULAR

ENDINGS = (*FORMATS, "embedded.svg", "thumbnail.png")
_THUMBNAIL_PIXELS = 720
_DIED = "its process died, perhaps for lack of memory: try --jobs 1"
_PACKAGE = Path(__file__).parents[1]


@dataclass(frozen=True)
class Drawing:
    """A figure's files by ending, and what its page says about it as plain data."""

    files: dict[str, bytes]
    facts: dict[str, Any]


def endings() -> tuple[str, ...]:
    """Those of `ENDINGS` that can be written here."""
    return tuple(each for each in ENDINGS if each != "eps" or cairo_loads())


def fingerprints(entries: Sequence[Entry]) -> dict[str, str]:
    """For each figure, a hash of all that its drawing depends on."""

    @cache
    def content(path: Path) -> str:
        try:
            with path.open("rb") as file:
                return file_digest(file, "sha256").hexdigest()
        except OSError:
            return "unreadable"  # drawing will say why

    # An svgct from git changes while its version number stays.
    own = (path.relative_to(_PACKAGE) for path in _PACKAGE.rglob("*") if path.is_file())
    source = sorted((x.as_posix(), content(_PACKAGE / x)) for x in own if x.suffix != ".pyc")
    builder = [sha256(json.dumps(source).encode()).hexdigest(), endings()]

    def fingerprint(entry: Entry) -> str:
        recipes = (entry.recipe, *entry.recipe.parts)
        call = [[x.plot, x.data, x.variables, sorted(x.options.items())] for x in recipes]
        inputs = [content(path) for path in (*entry.inputs().values(), *_font_files(entry))]
        return sha256(json.dumps([builder, call, inputs], default=str).encode()).hexdigest()

    return {entry.name: fingerprint(entry) for entry in entries}


def _font_files(entry: Entry) -> list[Path]:
    """A family's bold is often a file of its own."""
    recipe = entry.resolved()
    fonts = filter(None, (each.options.get("font") for each in (recipe, *recipe.parts)))
    try:
        return [find_typeface(font, weight).path for font in fonts for weight in (REGULAR, BOLD)]
    except SvgctError:
        return []


def draw_all(
    entries: Sequence[Entry], jobs: int | None
) -> Generator[tuple[Entry, Drawing | Notice], None, None]:
    """Each figure as it is finished, with its drawing or the reason why it has none."""
    workers = min(jobs or cores(), len(entries))
    if workers <= 1:
        yield from ((entry, attempt(entry)) for entry in entries)
        return
    with closing(in_parallel(attempt, entries, workers)) as results:
        for entry, result in results:
            yield entry, result or Notice("failed", _DIED)


def attempt(entry: Entry) -> Drawing | Notice:
    """A figure's drawing, or the reason why it has none."""
    try:
        return _draw(entry)
    except SvgctError as error:
        return _as_written(error.notice, entry)
    except Exception as error:
        template = "svgct failed with {error}: run the figure's own command for a traceback"
        return Notice("failed", template, {"error": repr(error)})


def _draw(entry: Entry) -> Drawing:
    with collecting() as notices:
        figure = entry.draw()
        scene = figure.scene
        files = {each: render(figure, each) for each in FORMATS if each in endings()}
        files["embedded.svg"] = render(figure, "svg", text="embed")
        longest = max(scene.width, scene.height)
        files["thumbnail.png"] = figure.to_png(72 * _THUMBNAIL_PIXELS / longest)
        statistics = _statistics(figure)
        if entry.recipe.plot == SUMMARY:
            table = {"html": cast(Any, figure.stats).to_html(), "note": ""}
        else:
            table = excerpt(*table_of(entry.resolved()))
        caption = _caption(figure)
    facts = {
        "description": scene.description,
        "caption": caption,
        "millimetres": [round(scene.width / MM), round(scene.height / MM)],
        "statistics": statistics,
        "table": table,
        "warnings": [_as_written(each, entry).worded(in_keys) for each in notices],
    }
    return Drawing(files, facts)


def _caption(figure: Figure[Any]) -> str:
    try:
        return str(figure.caption)
    except SvgctError:
        return figure.scene.description


def _statistics(figure: Figure[Any]) -> str:
    try:
        return str(figure.stats)
    except SvgctError as error:
        return f"None could be computed: {error}"


def _as_written(notice: Notice, entry: Entry) -> Notice:
    """A page that is published should not tell where its author keeps the data."""
    folder = f"{entry.folder}{os.sep}"
    return notice.with_texts(lambda x: x.replace(repr(folder)[1:-1], "").replace(folder, ""))
