"""Building a site: draw what changed, and only then touch the folder."""

from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path

from svgct.backends.cairo.library import install_command
from svgct.errors import listing, refusal, warn
from svgct.notices import Notice
from svgct.site.copies import published_data, read_copies
from svgct.site.drawing import Drawing, draw_all, endings, fingerprints
from svgct.site.entry import Entry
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
    folder.check_inputs(manifest.inputs())
    published = published_data(manifest.figures)
    contents = read_copies(published, manifest.style)
    planned = [figure_file(name, ending) for name in names for ending in ("html", *endings())]
    folder.check(["index.html", "style.css", *planned, *contents])
    inputs = fingerprints(manifest.figures)
    drawings = {name: kept for name in names if (kept := folder.kept(name, inputs[name]))}
    due = [entry for entry in manifest.figures if entry.name not in drawings]
    drawings |= _draw(due, jobs, progress)
    pages = render_pages(manifest, drawings, published, contents)
    for name in names:
        contents |= {figure_file(name, each): drawings[name].files[each] for each in endings()}
    left = folder.publish(contents | pages, {x: (inputs[x], drawings[x]) for x in names})
    for name in names:
        for message in drawings[name].facts["warnings"]:
            warn("figure-warning", "figure {name!r}: {message}", name=name, message=message)
    if "eps" not in endings():
        warn(
            "no-eps",
            "left out EPS, which needs the cairo library: to have it, run `{value}`",
            value=install_command(),
        )
    if left:
        warn(
            "files-left",
            "left {left} in place, edited or locked: the site no longer links there",
            left=listing(left),
        )
    return [entry.name for entry in due]


def _draw(
    due: Sequence[Entry], jobs: int | None, progress: Callable[[str], object]
) -> dict[str, Drawing]:
    drawings, failures = {}, {}
    with closing(draw_all(due, jobs)) as results:
        for done, (entry, result) in enumerate(results, 1):
            if isinstance(result, Notice):
                failures[entry.name] = result
            else:
                drawings[entry.name] = result
            progress(f"[{done}/{len(due)}] {entry.name}{' failed' * (entry.name in failures)}")
    if failures:
        first, *others = (entry.name for entry in due if entry.name in failures)
        also = f" ({listing(others)} failed too)" if others else ""
        cause = failures[first]
        raise refusal(
            cause.code, "figure {name!r}: {cause}{also}", name=first, cause=cause, also=also
        )
    return drawings
