"""A scene as PDF, EPS or pixels. This module checks and explains; others import cairo and draw."""

from collections.abc import Iterator
from contextlib import contextmanager

from svgct.backends.cairo import library
from svgct.backends.dates import creation_date
from svgct.backends.missing_characters import warn_of_missing_characters
from svgct.backends.raster import Pixels, encode_png, pixel_size
from svgct.errors import refusal
from svgct.scene.nodes import Scene

_OTHER_ENGINE = 'use `engine="auto"`'


def to_pdf(scene: Scene) -> bytes:
    """One page of exactly the scene's size, with selectable text in embedded fonts."""
    created = creation_date()
    with _drawing(scene, "this engine", _OTHER_ENGINE):
        from svgct.backends.cairo.surfaces import draw_pdf

        return draw_pdf(scene, created)


def to_eps(scene: Scene) -> bytes:
    """Vectors and embedded fonts alone: translucent paint becomes the opaque colours it shows."""
    created = creation_date()
    with _drawing(scene, "EPS output", "save as PDF"):
        from svgct.backends.cairo.postscript import draw_eps

        return draw_eps(scene, created)


def to_png(scene: Scene, dpi: float = 300) -> bytes:
    return encode_png(draw_pixels(scene, *pixel_size(scene, dpi)), dpi)


def draw_pixels(scene: Scene, width: int, height: int) -> Pixels:
    with _drawing(scene, "this engine", _OTHER_ENGINE):
        from svgct.backends.cairo.surfaces import draw_bitmap

        return draw_bitmap(scene, width, height)


@contextmanager
def _drawing(scene: Scene, needy: str, otherwise: str) -> Iterator[None]:
    with library.LOCK:
        if not library.cairo_loads():
            # The command is a value, as backticks in a template would name an option.
            template = "{needy} needs the cairo library: run {command}, or " + otherwise
            raise refusal(
                "no-cairo", template, needy=needy, command=f"`{library.install_command()}`"
            )
        warn_of_missing_characters(scene)
        yield
