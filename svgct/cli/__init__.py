"""The `svgct` command."""

import gc
import os
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

from svgct.cli.commands import run
from svgct.cli.wording import in_flags
from svgct.errors import SvgctError, SvgctWarning


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status: 0, or 2 for bad input."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    with warnings.catch_warnings():
        warnings.simplefilter("default", SvgctWarning)
        warnings.showwarning = lambda message, *_, **__: _say("warning", message)
        try:
            run(sys.argv[1:] if arguments is None else arguments)
            sys.stdout.flush()
        except SvgctError as error:
            _say("error", error)
            return 2
        except KeyboardInterrupt:
            return 130
        except BrokenPipeError:
            # Python would fail once more on flushing at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 141
    return 0


def console() -> NoReturn:
    """The command as a process of its own, which can skip work that only a host program needs."""
    # Idle BLAS threads spin on start-up, and no table is large enough to gain from them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make many objects and no garbage.
    gc.set_threshold(200_000)
    status = main()
    gc.freeze()
    sys.exit(status)


def _say(kind: str, message: object) -> None:
    line = " ".join(str(message).splitlines())
    print(f"svgct: {kind}: {in_flags(line)}", file=sys.stderr)
