"""Choosing a command. Only the chosen one is imported, so `svgct --help` is instant."""

from collections.abc import Sequence
from importlib import import_module

from svgct.errors import SvgctError, unknown
from svgct.plots.registry import PLOTS
from svgct.version import __version__

# Each is a module of this package with a function `run(arguments)`.
TOOLS = {
    "compare-models": "compare log-linear models of one table",
    "examples": "list the bundled tables",
    "explore": "try plots and their options in a browser",
    "gallery": "build a static site of figures from a manifest",
    "inspect": "show how a file is read: its shape, variables and levels",
    "summary": "write many variables against groups, as in a Table 1",
    "table": "write the counts for LaTeX, Word, Excel or the web",
}

_PLOT_COMMANDS = {name.replace("_", "-"): plot.summary for name, plot in PLOTS.items()}


def run(arguments: Sequence[str]) -> None:
    command, *rest = arguments or ["--help"]
    if command in ("-h", "--help", "help"):
        if rest:
            run([rest[0], "--help"])
        else:
            print(_overview())
    elif command == "--version":
        print(f"svgct {__version__}")
    elif command.replace("_", "-") in TOOLS:
        import_module(f"svgct.cli.{command.replace('-', '_')}").run(rest)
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
