"""The `svgct` command."""

import gc
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import redirect_stdout, suppress
from typing import NoReturn

from svgct.cli.commands import run
from svgct.cli.streams import guarded
from svgct.errors import SvgctError, SvgctWarning
from svgct.recipes.dialects import in_flags
from svgct.recipes.quoting import VERBATIM


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status: 0, or 2 for bad input."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    with warnings.catch_warnings(), redirect_stdout(guarded(sys.stdout)):
        warnings.simplefilter("default", SvgctWarning)
        warnings.showwarning = lambda message, *_, **__: _say("warning", message)
        try:
            run(words[1:] if words[:1] == [VERBATIM] else words)
        except SvgctError as error:
            _say("error", error)
            return 2
        except KeyboardInterrupt:
            return 130
        except BrokenPipeError:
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
    if isinstance(message, SvgctError | SvgctWarning):
        message = message.notice.worded(in_flags)
    line = " ".join(str(message).splitlines())
    with suppress(SvgctError, BrokenPipeError):  # there is nowhere left to complain
        guarded(sys.stderr).write(f"svgct: {kind}: {line}\n")
