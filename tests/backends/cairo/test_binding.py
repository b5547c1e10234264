"""cairocffi with part of its header put off. Each script needs a process that has not loaded it."""

import sys
from pathlib import Path

from tests.backends.pictures import run

LOAD = """
import cffi
from svgct.backends import cairo
parser = cffi.FFI
assert cairo.library.cairo_loads() and cffi.FFI is parser
import cairocffi
"""


def printed(script):
    return run(b"", sys.executable, "-c", script).decode().split()


def test_drawing_needs_nothing_that_was_put_off():
    script = f"""
import sys
sys.path.append({str(Path(__file__).parents[3])!r})
from tests.backends import scenes
for scene in (scenes.shapes(), scenes.lettering(), scenes.mosaic()):
    cairo.to_png(scene, 30), cairo.to_eps(scene), cairo.to_pdf(scene)
print(len(cairocffi.ffi._put_off))
"""
    (waiting,) = printed(LOAD + script)
    assert int(waiting) > 200


def test_a_host_program_has_all_of_cairos_functions():
    listing = "print(*dir(cairocffi.cairo), hasattr(cairocffi.cairo, 'cairo_no_such'))"
    whole = printed(f"import cairocffi\n{listing}")
    assert "cairo_pattern_create_linear" in whole and printed(LOAD + listing) == whole


def test_threads_of_a_host_program_can_draw_what_svgct_never_does():
    script = """
from concurrent.futures import ThreadPoolExecutor
def shade(_):
    gradient = cairocffi.LinearGradient(0, 0, 1, 0)
    gradient.add_color_stop_rgb(0, 0, 0, 1)
    surface = cairocffi.ImageSurface(cairocffi.FORMAT_ARGB32, 1, 1)
    context = cairocffi.Context(surface)
    context.set_source(gradient)
    context.paint()
    return hex(memoryview(surface.get_data()).cast("I")[0])
with ThreadPoolExecutor(4) as pool:
    print(*pool.map(shade, range(4)))
"""
    assert printed(LOAD + script) == ["0xff0000ff"] * 4
