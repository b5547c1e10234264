"""What a plot returns."""

import os
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, TypeVar

from svgct.backends import Engine, TextMode, check_engine
from svgct.caption import Caption
from svgct.encoding import spare_stdout
from svgct.errors import SvgctError, listing
from svgct.files import expanded, write_files
from svgct.guides.page.fitting import Drawing
from svgct.pickling import HoldsClosures
from svgct.scene import MM, Scene

Stats = TypeVar("Stats")

# A gallery has a file in each of FORMATS. TIFF is large, and is written only when asked for.
FORMATS = ("svg", "pdf", "png", "eps", "tex")
SUFFIXES = (*FORMATS, "tif", "tiff")


class Panel(HoldsClosures, Generic[Stats]):
    """One group of a figure drawn with `by`, or the whole of one drawn without.

    Attributes:
        key: The group's level of each `by` variable; empty without `by`.
    """

    def __init__(self, key: tuple[str, ...], stats: Callable[[], Stats]) -> None:
        self.key, self._stats = key, stats

    @cached_property
    def stats(self) -> Stats:
        """The numbers behind this panel."""
        spare_stdout()
        return self._stats()

    def __repr__(self) -> str:
        return f"<Panel {self.key!r}>"


class Figure(HoldsClosures, Generic[Stats]):
    """A finished figure. Plots make these; a notebook shows one inline.

    Attributes:
        scene: The drawing, in points.
        panels: A `Panel` for each group of `by` that has observations, or one for the whole.
    """

    def __init__(
        self,
        scene: Scene,
        panels: Sequence[Panel[Stats]],
        stats: Callable[[], Any],
        redraw: Callable[[float | None, float | None], Scene],
        caption: Callable[[], str | Sequence[str]] | None = None,
        *,
        drawing: Drawing | None = None,
        wording: Callable[[], Mapping[str, str]] = dict,
    ) -> None:
        self.scene, self.panels = scene, tuple(panels)
        self._stats, self._redraw = stats, redraw
        self._caption, self._drawing, self._wording = caption, drawing, wording

    @property
    def wording(self) -> dict[str, str]:
        """Each phrase that svgct wrote on this figure, by its key for the option `wording`."""
        return {role: text for role, text in self._wording().items() if text}

    @cached_property
    def caption(self) -> Caption:
        """What is shown and left out, how to read it, the test by name, and the main finding."""
        spare_stdout()
        return Caption(" ".join(self._sentences()))

    def _sentences(self) -> Sequence[str]:
        caption = self._caption() if self._caption else self.scene.description
        return [caption] if isinstance(caption, str) else caption

    @cached_property
    def stats(self) -> Stats | Any:
        """The numbers behind the picture, which print as a report.

        With `by` this is a tuple of each panel's, unless the plot has statistics across its
        panels, as `fourfold` does. After `compose` it is a tuple of each figure's.
        """
        spare_stdout()
        return self._stats()

    def save(
        self,
        *paths: str | os.PathLike[str],
        dpi: float = 300,
        text: TextMode = "live",
        engine: Engine = "auto",
    ) -> None:
        """Write the figure to each path, in the format of its suffix.

        The suffixes are .svg, .pdf, .png, .tif, .tiff, .eps and .tex. `dpi` is for PNG and TIFF,
        and `text` for SVG. `engine` draws PDF, EPS and bitmaps: "portable" needs only what pip
        installs, "cairo" needs the system's cairo, and "auto" chooses for each format.
        If anything fails, no existing file is changed.
        """
        if not paths:
            raise SvgctError('save needs a path: give one such as "figure.pdf"')
        write_files(render_files(self, map(expanded, paths), dpi=dpi, text=text, engine=engine))

    def to_svg(self, *, text: TextMode = "live") -> str:
        """The figure as SVG, with a tooltip on every data mark.

        Text is "live" in the reader's fonts, live in a subset of the font that is embedded
        ("embed"), or paths ("outline").
        """
        from svgct.backends.svg import to_svg

        return to_svg(self.scene, text=text)

    def to_pdf(self, *, engine: Engine = "auto") -> bytes:
        """The figure as PDF, with selectable text in embedded fonts."""
        from svgct.backends.engines import to_pdf

        return to_pdf(self.scene, engine)

    def to_png(self, dpi: float = 300, *, engine: Engine = "auto") -> bytes:
        """The figure as PNG, which records its resolution."""
        from svgct.backends.engines import to_png

        return to_png(self.scene, dpi, engine)

    def to_tiff(self, dpi: float = 300, *, engine: Engine = "auto") -> bytes:
        """The figure as TIFF: RGB, compressed by LZW, with its resolution."""
        from svgct.backends.engines import to_tiff

        return to_tiff(self.scene, dpi, engine)

    def to_eps(self, *, engine: Engine = "auto") -> bytes:
        """The figure as EPS, all in vectors. It needs the system's cairo."""
        from svgct.backends.engines import to_eps

        return to_eps(self.scene, engine)

    def to_tikz(self) -> str:
        """The figure as TikZ, to `\\input` in a LaTeX document and set in its font."""
        from svgct.backends.tikz import to_tikz

        return to_tikz(self.scene)

    def _repr_svg_(self) -> str | None:
        from svgct.backends.notebook import inline_svg

        return inline_svg(self.scene)

    def _repr_mimebundle_(
        self, include: Container[str] | None = None, exclude: Container[str] | None = None
    ) -> tuple[dict[str, str], dict[str, Any]]:
        from svgct.backends.notebook import bundle

        return bundle(self.scene, include, exclude)

    def __repr__(self) -> str:
        size = f"{self.scene.width / MM:.0f} × {self.scene.height / MM:.0f} mm"
        return (
            f"<Figure, {size}: {self.scene.description.removesuffix(self.scene.finding).strip()}>"
        )


def format_of(path: Path) -> str:
    suffix = path.suffix.lower().removeprefix(".")
    if suffix not in SUFFIXES:
        endings = listing(f".{each}" for each in SUFFIXES)
        raise SvgctError(
            f"cannot tell the format of {str(path)!r}: end its name in one of {endings}"
        )
    return suffix


def render(
    figure: Figure[Any],
    file_format: str,
    *,
    dpi: float = 300,
    text: TextMode = "live",
    engine: Engine = "auto",
) -> bytes:
    """The contents of a file that ends in one of `SUFFIXES`."""
    check_engine(engine)
    writers: dict[str, Callable[[], bytes]] = {
        "svg": lambda: figure.to_svg(text=text).encode(),
        "pdf": lambda: figure.to_pdf(engine=engine),
        "png": lambda: figure.to_png(dpi, engine=engine),
        **dict.fromkeys(("tif", "tiff"), lambda: figure.to_tiff(dpi, engine=engine)),
        "eps": lambda: figure.to_eps(engine=engine),
        "tex": lambda: figure.to_tikz().encode(),
    }
    return writers[file_format]()


def render_files(
    figure: Figure[Any],
    paths: Iterable[Path],
    *,
    dpi: float,
    text: TextMode,
    engine: Engine = "auto",
) -> dict[Path, bytes]:
    formats = {path: format_of(path) for path in paths}
    return {
        path: render(figure, each, dpi=dpi, text=text, engine=engine)
        for path, each in formats.items()
    }
