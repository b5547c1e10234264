"""Writing files so that a failure leaves the existing ones as they were."""

import errno
import os
import stat
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from svgct.errors import SvgctError

_REMEDIES = {
    errno.ENOENT: "its folder does not exist; create the folder first",
    errno.ENOTDIR: "part of its path is a file, not a folder; choose another path",
    errno.EISDIR: "it is a folder; give a file's name",
    errno.EACCES: "permission denied; change the permissions or write elsewhere",
}


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write every file beside its target, and only then rename them all into place."""
    staged: list[tuple[Path, Path, Path]] = []
    streams: list[Path] = []
    try:
        for path, data in contents.items():
            with _explained(path):
                mode = _existing_mode(path)
                if mode is not None and not stat.S_ISREG(mode):
                    streams.append(path)  # renaming would replace a pipe or a device
                    continue
                target = Path(os.path.realpath(path))
                temporary = target.with_name(f".svgct-{os.urandom(8).hex()}.tmp")
                staged.append((path, temporary, target))
                with temporary.open("xb") as file:
                    if mode is not None:
                        temporary.chmod(stat.S_IMODE(mode))
                    file.write(data)
        for path in streams:
            with _explained(path):
                path.write_bytes(contents[path])
        for path, temporary, target in staged:
            with _explained(path):
                temporary.replace(target)
    finally:
        for _, temporary, _ in staged:
            with suppress(OSError):
                temporary.unlink()


def _existing_mode(path: Path) -> int | None:
    """The mode of the file to be replaced, if there is one and it may be replaced."""
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return None
    if stat.S_ISDIR(mode):
        raise OSError(errno.EISDIR, "")
    if not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, "")
    return mode


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        cause = str(getattr(error, "strerror", None) or error).lower()
        remedy = _REMEDIES.get(getattr(error, "errno", 0), f"{cause}; write elsewhere")
        raise SvgctError(f"cannot write {str(path)!r}: {remedy}") from error
