"""Drawing figures to bytes, in as many processes as there are cores."""

import json
import os
import signal
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from functools import cache
from hashlib import file_digest, sha256
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from svgct.errors import SvgctError, SvgctWarning
from svgct.figure import FORMATS, Figure, render
from svgct.scene import MM
from svgct.site.entry import Entry
from svgct.site.excerpt import excerpt, table_of
from svgct.text.installed import find_typeface
from svgct.text.typeface import BOLD, REGULAR
from svgct.version import __version__

ENDINGS = (*FORMATS, "embedded.svg", "thumbnail.png")
_THUMBNAIL_PIXELS = 720


@dataclass(frozen=True)
class Drawing:
    """A figure's files by ending, and what its page says about it as plain data."""

    files: dict[str, bytes]
    facts: dict[str, Any]


def fingerprints(entries: Sequence[Entry]) -> dict[str, str]:
    """For each figure, a hash of all that its drawing depends on."""

    @cache
    def content(path: Path) -> str:
        try:
            with path.open("rb") as file:
                return file_digest(file, "sha256").hexdigest()
        except OSError:
            return "unreadable"  # drawing will say why

    def fingerprint(entry: Entry) -> str:
        recipe = entry.recipe
        call = [recipe.plot, recipe.data, recipe.variables, sorted(recipe.options.items())]
        inputs = [content(path) for path in (*entry.inputs().values(), *_font_files(entry))]
        return sha256(json.dumps([__version__, call, inputs]).encode()).hexdigest()

    return {entry.name: fingerprint(entry) for entry in entries}


def _font_files(entry: Entry) -> list[Path]:
    """A family's bold is often a file of its own."""
    font = entry.resolved().options.get("font")
    try:
        return [find_typeface(font, weight).path for weight in (REGULAR, BOLD)] if font else []
    except SvgctError:
        return []


def draw_all(entries: Sequence[Entry], jobs: int | None) -> Iterator[tuple[Entry, Drawing | str]]:
    """Each figure as it is finished, with its drawing or the reason why it has none."""
    workers = min(jobs or _cores(), len(entries))
    if workers <= 1:
        yield from ((entry, _attempt(entry)) for entry in entries)
        return
    # Forking is unsafe beside polars' threads, and not every system has it.
    pool = ProcessPoolExecutor(
        workers, get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN)
    )
    try:
        tasks = {pool.submit(_attempt, entry): entry for entry in entries}
        for task in as_completed(tasks):
            try:
                yield tasks[task], task.result()
            except BrokenProcessPool:
                yield tasks[task], "a process died, perhaps for lack of memory: try --jobs 1"
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    # Windows waits on at most 61 processes.
    return len(affinity(0)) if affinity else min(os.cpu_count() or 1, 61)


def _attempt(entry: Entry) -> Drawing | str:
    try:
        return _draw(entry)
    except SvgctError as error:
        return _as_written(error, entry)
    except Exception as error:
        return f"svgct failed with {error!r}: run the figure's own command for a traceback"


def _draw(entry: Entry) -> Drawing:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", SvgctWarning)
        figure = entry.draw()
        scene = figure.scene
        files = {each: render(figure, each) for each in FORMATS}
        files["embedded.svg"] = render(figure, "svg", text="embed")
        longest = max(scene.width, scene.height)
        files["thumbnail.png"] = figure.to_png(72 * _THUMBNAIL_PIXELS / longest)
        statistics, table = _statistics(figure), excerpt(table_of(entry.resolved()))
    ours = (each.message for each in caught if issubclass(each.category, SvgctWarning))
    facts = {
        "description": scene.description,
        "millimetres": [round(scene.width / MM), round(scene.height / MM)],
        "statistics": statistics,
        "table": table,
        "warnings": list(dict.fromkeys(_as_written(message, entry) for message in ours)),
    }
    return Drawing(files, facts)


def _statistics(figure: Figure[Any]) -> str:
    try:
        return str(figure.stats)
    except SvgctError as error:
        return f"None could be computed: {error}"


def _as_written(message: object, entry: Entry) -> str:
    """A page that is published should not tell where its author keeps the data."""
    folder = f"{entry.folder}{os.sep}"
    return str(message).replace(repr(folder)[1:-1], "").replace(folder, "")
