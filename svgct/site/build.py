"""Building a site: draw what changed, and only then touch the folder."""

from collections.abc import Callable
from pathlib import Path

from svgct.errors import SvgctError, listing, warn
from svgct.site.drawing import ENDINGS, Drawing, draw_all, fingerprints
from svgct.site.folder import Folder, figure_file
from svgct.site.manifest import Manifest
from svgct.site.pages import render_pages


def build(
    manifest: Manifest,
    output: Path,
    *,
    jobs: int | None = None,
    progress: Callable[[str], object] = lambda line: None,
) -> list[str]:
    """Bring the site in `output` up to date. Returns the names of the figures that were drawn."""
    names = [entry.name for entry in manifest.figures]
    folder = Folder(output)
    planned = [figure_file(name, ending) for name in names for ending in ("html", *ENDINGS)]
    folder.check(["index.html", "style.css", *planned])
    inputs = fingerprints(manifest.figures)
    drawings: dict[str, Drawing] = {
        name: kept for name in names if (kept := folder.kept(name, inputs[name]))
    }
    due = [entry for entry in manifest.figures if entry.name not in drawings]
    failures = {}
    for done, (entry, result) in enumerate(draw_all(due, jobs), 1):
        if isinstance(result, str):
            failures[entry.name] = result
        else:
            drawings[entry.name] = result
        progress(f"[{done}/{len(due)}] {entry.name}{' failed' * (entry.name in failures)}")
    if failures:
        first, *others = (name for name in names if name in failures)
        also = f" ({listing(others)} failed too)" if others else ""
        raise SvgctError(f"figure {first!r}: {failures[first]}{also}")
    contents = {
        figure_file(name, ending): drawings[name].files[ending]
        for name in names
        for ending in ENDINGS
    }
    contents |= render_pages(manifest, drawings)
    left = folder.publish(contents, {name: (inputs[name], drawings[name]) for name in names})
    for name in names:
        for message in drawings[name].facts["warnings"]:
            warn(f"figure {name!r}: {message}")
    if left:
        warn(f"left {listing(left)} in place, edited or locked: the site no longer links there")
    return [entry.name for entry in due]
