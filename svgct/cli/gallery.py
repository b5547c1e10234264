"""`svgct gallery`: build a static site of figures."""

import os
import signal
import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path
from typing import Any

from svgct.cli.flags import add_flags, given_options
from svgct.cli.parser import Parser, spare
from svgct.errors import SvgctError, collecting, tell, unknown
from svgct.files import expanded
from svgct.formatting import flag
from svgct.notices import Notice
from svgct.plots.declaration import declared
from svgct.plots.options import ReadingOptions
from svgct.recipes.dialects import in_keys
from svgct.recipes.quoting import join


def run(arguments: Sequence[str]) -> None:
    parser = Parser("gallery", "Build a static site of the figures that a TOML manifest lists.")
    parser.add_argument(
        "manifest",
        nargs="?",
        default="gallery.toml",
        metavar="FILE",
        help="The manifest. Default: gallery.toml.",
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="PATH",
        help="The folder to build in, by default site; with --figure, the file to write.",
    )
    parser.add_argument("--figure", metavar="NAME", help="Draw only this figure, and no site.")
    parser.add_argument(
        "--jobs", type=int, metavar="N", help="Figures to draw at once. Default: one per core."
    )
    parser.add_argument("--init", action="store_true", help="Write a starter manifest to FILE.")
    parser.add_argument(
        "--data",
        metavar="DATA",
        help="With --init, suggest figures for this file or example:NAME, read as the flags "
        "below say.",
    )
    # The others name variables, which differ from figure to figure.
    reading = {k: v for k, v in declared(ReadingOptions).items() if v.group == "data"}
    add_flags(parser, reading)
    parsed = parser.parse(arguments)
    options = given_options(parsed, reading)
    if parsed.data is not None and not parsed.init:
        parser.error("--data goes with --init")
    if options and parsed.data is None:
        parser.error(f"{flag(next(iter(options)))} goes with --init --data")
    if parsed.jobs is not None and parsed.jobs < 1:
        parser.error("--jobs takes a number of 1 or more")
    if parsed.figure is not None and (parsed.init or not parsed.output):
        parser.error("--figure goes with -o FILE, and without --init")
    with _ending_cleanly():
        if parsed.init:
            _start(expanded(parsed.manifest), parsed.data, options)
        elif parsed.figure is not None:
            _draw(expanded(parsed.manifest), parsed.figure, expanded(parsed.output))
        else:
            _build(
                expanded(parsed.manifest),
                expanded("site" if parsed.output is None else parsed.output),
                parsed.jobs,
            )


@contextmanager
def _ending_cleanly() -> Iterator[None]:
    """Unwind on SIGTERM as on Ctrl-C, so that workers end and half-written files go."""
    ours = threading.current_thread() is threading.main_thread()
    if ours := ours and signal.getsignal(signal.SIGTERM) == signal.SIG_DFL:
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        if ours:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _start(path: Path, data: str | None, options: Mapping[str, Any]) -> None:
    taken = SvgctError(f"{str(path)!r} already exists: give --init another name")
    if os.path.lexists(path):
        raise taken
    if data is None:
        starter = files("svgct.site").joinpath("templates/starter.toml").read_bytes()
    else:
        from svgct.site.starter import starter_for

        starter = starter_for(data, path.parent, options, _show).encode()
    try:
        if not path.parent.exists():
            path.parent.mkdir(parents=True)
        with path.open("xb") as file:
            file.write(starter)
    except FileExistsError:
        raise taken from None
    except OSError as error:
        cause = str(error.strerror).lower()
        raise SvgctError(f"cannot write {str(path)!r}: {cause}; write elsewhere") from None
    print(f"Wrote {path}. Build it with: svgct gallery {join([str(path)])} -o site")


@contextmanager
def _speaking_of_keys() -> Iterator[None]:
    try:
        with collecting() as notices:
            yield
    except SvgctError as error:
        raise SvgctError(_in_keys(error.notice)) from None
    tell(*map(_in_keys, notices))


def _draw(path: Path, name: str, output: Path) -> None:
    from svgct.site.manifest import load_manifest

    with _speaking_of_keys():
        entries = {entry.name: entry for entry in load_manifest(path).figures}
        if name not in entries:
            raise unknown("figure", name, entries)
        spare(output, *map(str, entries[name].inputs().values()))
        entries[name].draw().save(output)


def _build(path: Path, output: Path, jobs: int | None) -> None:
    from svgct.site.build import build
    from svgct.site.manifest import load_manifest

    with _speaking_of_keys():
        manifest = load_manifest(path)
        drawn = build(manifest, output, jobs=jobs, progress=_show)
    kept = len(manifest.figures) - len(drawn)
    print(f"Built {output / 'index.html'}: {len(drawn)} drawn, {kept} up to date.")


def _show(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def _in_keys(notice: Notice) -> Notice:
    """A notice that names a manifest's keys, where other commands would name flags."""
    return Notice(notice.code, "{text}", {"text": notice.worded(in_keys)})
