"""Which library draws PDF, EPS and bitmaps."""

from dataclasses import replace

from svgct.backends import Engine, cairo, check_engine
from svgct.backends.cairo.library import cairo_loads
from svgct.backends.raster import Pixels, encode_png, encode_tiff, pixel_size
from svgct.errors import refusal
from svgct.scene.nodes import Scene


def to_pdf(scene: Scene, engine: Engine = "auto") -> bytes:
    check_engine(engine)
    if engine == "cairo":
        return cairo.to_pdf(scene)
    from svgct.backends import pdf

    return pdf.to_pdf(scene)


def to_eps(scene: Scene, engine: Engine = "auto") -> bytes:
    check_engine(engine)
    if engine == "portable":
        raise refusal("bad-option", 'only cairo writes EPS: use `engine="auto"`, or save as PDF')
    return cairo.to_eps(scene)


def to_png(scene: Scene, dpi: float = 300, engine: Engine = "auto") -> bytes:
    """A bitmap that records its resolution, so that it is placed at the scene's size."""
    return encode_png(_pixels(scene, dpi, engine), dpi)


def to_tiff(scene: Scene, dpi: float = 300, engine: Engine = "auto") -> bytes:
    """As journals ask for it: RGB without transparency, compressed by LZW."""
    opaque = replace(scene, background=scene.background or "#ffffff")
    return encode_tiff(_pixels(opaque, dpi, engine), dpi)


def _pixels(scene: Scene, dpi: float, engine: Engine) -> Pixels:
    check_engine(engine)
    width, height = pixel_size(scene, dpi)
    if engine == "cairo" or (engine == "auto" and cairo_loads()):
        return cairo.draw_pixels(scene, width, height)
    from svgct.backends.raster import pdfium

    return pdfium.draw_pixels(scene, width, height)
