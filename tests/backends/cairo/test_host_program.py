"""A program that uses cairocffi itself gets it unchanged after svgct has drawn with it."""

import sys

from tests.backends.pictures import run


def test_a_host_program_has_all_of_cairocffi():
    script = """
import svgct
svgct.mosaic([[1, 2], [3, 4]]).to_png(30, engine="cairo")
import cairocffi, cffi
address = cairocffi.ffi.addressof(cairocffi.cairo, "cairo_pattern_create_linear")
print(type(cairocffi.ffi) is cffi.FFI, bool(address))
"""
    assert run(b"", sys.executable, "-c", script).decode().split() == ["True", "True"]
