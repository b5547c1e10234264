"""Finding the system's cairo and the FreeType that goes with it."""

import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import PurePath

# What cairocffi has the system search for, and the files that it then tries.
_SEARCHED = ("cairo-2", "cairo", "libcairo-2")
_FILES = {
    "win32": ("libcairo-2.dll", "cairo-2.dll", "cairo.dll"),
    "darwin": ("libcairo.2.dylib",),
}
# Homebrew on Apple's and Intel's processors, and MacPorts. The loader need not look in these.
_MACOS_FOLDERS = ("/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib")
_FREETYPE_DLLS = ("libfreetype-6.dll", "freetype.dll", "freetype-6.dll", "freetype6.dll")
_INSTALL_COMMANDS = {
    "darwin": "brew install cairo",
    "win32": "conda install -c conda-forge cairo",
    "debian": "sudo apt install libcairo2",
    "ubuntu": "sudo apt install libcairo2",
    "fedora": "sudo dnf install cairo",
    "rhel": "sudo dnf install cairo",
    "arch": "sudo pacman -S cairo",
    "alpine": "apk add cairo",
    "suse": "sudo zypper install libcairo2",
}
# FreeType faces are shared between outputs, and cannot be used by two threads at once.
LOCK = threading.RLock()


@cache
def find_cairo() -> ctypes.CDLL | None:
    for name in _cairo_names():
        with suppress(OSError):
            return ctypes.CDLL(name)
    return None


@cache
def cairo_loads() -> bool:
    """Import cairocffi on the library that `find_cairo` gives, and tell whether that worked."""
    cairo = find_cairo()
    if cairo is None:
        return False
    with LOCK:
        try:
            _import_cairocffi(cairo._name)
        except (OSError, ImportError):
            return False
    return True


def _import_cairocffi(path: str) -> None:
    """cairocffi cannot be told a path, and its own search misses Homebrew's folder."""
    from ctypes import util

    search = util.find_library
    util.find_library = lambda name: path if name in _SEARCHED else search(name)
    try:
        import_module("cairocffi")
    finally:
        util.find_library = search


def find_freetype(cairo: ctypes.CDLL) -> ctypes.CDLL | None:
    """The FreeType that cairo uses, if it uses one."""
    if not hasattr(cairo, "cairo_ft_font_face_create_for_ft_face"):
        return None
    if hasattr(cairo, "FT_Init_FreeType"):
        return cairo
    # On Windows a handle gives only the DLL's own symbols. By its bare name, a DLL that cairo has
    # loaded is found again wherever it is.
    folder = PurePath(cairo._name).parent
    for name in dict.fromkeys((*(str(folder / each) for each in _FREETYPE_DLLS), *_FREETYPE_DLLS)):
        with suppress(OSError):
            return ctypes.CDLL(name)
    return None


def install_command() -> str:
    import platform

    try:
        release = platform.freedesktop_os_release()
    except OSError:
        release = {}
    systems = [sys.platform, release.get("ID", ""), *release.get("ID_LIKE", "").split()]
    known = (_INSTALL_COMMANDS[system] for system in systems if system in _INSTALL_COMMANDS)
    return next(known, "conda install -c conda-forge cairo")


def _cairo_names() -> Iterator[str]:
    """The quick ways first: a search may start other programs."""
    files = _FILES.get(sys.platform, ("libcairo.so.2",))
    folders = [
        *os.environ.get("CAIROCFFI_DLL_DIRECTORIES", "").split(";"),
        *(_MACOS_FOLDERS if sys.platform == "darwin" else ()),
    ]
    yield from files
    yield from (str(PurePath(folder, file)) for folder in folders if folder for file in files)
    from ctypes.util import find_library

    yield from filter(None, map(find_library, _SEARCHED if sys.platform == "win32" else ["cairo"]))
