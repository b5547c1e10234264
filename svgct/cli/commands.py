"""Choosing a command. Only the chosen one is imported, so `svgct --help` is instant."""

import argparse
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

from svgct.errors import SvgctError, unknown
from svgct.plots.registry import PLOTS
from svgct.version import __version__

# Each is a module of this package with a function `run(arguments)`.
TOOLS = {
    "examples": "list the bundled tables",
    "explore": "try plots and their options in a browser",
    "gallery": "build a static site of figures from a manifest",
    "inspect": "show how a file is read: its shape, variables and levels",
}

_PLOT_COMMANDS = {name.replace("_", "-"): plot.summary for name, plot in PLOTS.items()}


class Parser(argparse.ArgumentParser):
    """A parser whose complaints are one line, like all other errors."""

    def __init__(self, command: str, description: str, **settings: Any) -> None:
        super().__init__(
            f"svgct {command}",
            description=description,
            allow_abbrev=False,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            **settings,
        )

    def add_data(self, variables: str, default: str | None = None) -> None:
        """Add DATA and VARIABLE, with the latter's help. DATA is optional if it has a default."""
        self.add_argument(
            "data",
            nargs="?" if default else None,
            metavar="DATA",
            help="A file, - for standard input, or example:NAME."
            + (f" By default, {default}." if default else ""),
        )
        self.add_argument("variables", nargs="*", default=[], metavar="VARIABLE", help=variables)

    def error(self, message: str) -> NoReturn:
        raise SvgctError(f"{message} (see {self.prog} --help)")

    def parse(self, arguments: Sequence[str]) -> argparse.Namespace:
        """Parse flags and positional arguments in any order."""
        # Intermixed parsing forgets --, so what follows it is disguised until it is parsed.
        cut = arguments.index("--") if "--" in arguments else len(arguments)
        names = ["\0" + name for name in arguments[cut + 1 :]]
        parsed, extra = self.parse_known_intermixed_args([*arguments[:cut], *names])
        for key, value in vars(parsed).items() if names else ():
            if isinstance(value, str):
                setattr(parsed, key, value.removeprefix("\0"))
            elif isinstance(value, list):
                setattr(parsed, key, [each.removeprefix("\0") for each in value])
        if extra and extra[0].startswith("--"):
            from difflib import get_close_matches

            near = get_close_matches(extra[0].partition("=")[0], self._option_string_actions, n=1)
            self.error(
                f"unknown option {extra[0]!r}" + "".join(f": did you mean {n}?" for n in near)
            )
        if extra:
            self.error(f"unexpected argument {extra[0]!r}")
        return parsed


def run(arguments: Sequence[str]) -> None:
    command, *rest = arguments or ["--help"]
    if command in ("-h", "--help", "help"):
        if rest:
            run([rest[0], "--help"])
        else:
            print(_overview())
    elif command == "--version":
        print(f"svgct {__version__}")
    elif command in TOOLS:
        import_module(f"svgct.cli.{command}").run(rest)
    elif command.replace("_", "-") in _PLOT_COMMANDS:
        import_module("svgct.cli.draw").run(command.replace("_", "-"), rest)
    elif "." in command or ":" in command or command.startswith("-"):
        raise SvgctError("a plot's name comes first, as in svgct mosaic DATA: see svgct --help")
    else:
        error = unknown("command", command, [*_PLOT_COMMANDS, *TOOLS])
        raise SvgctError(f"{error} (see svgct --help)")


def _overview() -> str:
    def listed(commands: dict[str, str]) -> str:
        return "\n".join(f"  {name:<16}{summary}" for name, summary in commands.items())

    return f"""\
usage: svgct PLOT DATA [VARIABLE ...] [options] -o FILE

Turn a contingency table into a publication-quality figure.

plots:
{listed(_PLOT_COMMANDS)}

other commands:
{listed(TOOLS)}

options:
  -h, --help      show this help; svgct PLOT --help lists a plot's options
  --version       show the version

examples:
  svgct mosaic survey.csv region answer --shade --width 89mm -o answers.pdf
  svgct double-decker example:admissions Dept Gender Admit -o admissions.svg"""
