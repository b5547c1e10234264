"""Declaring a plot's options once.

A plot's options are a TypedDict whose fields are annotated with an `Option`. Editors complete them
from that, and the signature, the docstring, the checks and the command's flags follow from it.
"""

import inspect
import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, wraps
from itertools import groupby
from typing import Any, NamedTuple, TypeVar, cast, get_args

from svgct.errors import bad_value, unknown
from svgct.plots.declaration.types import Mismatch, choices, conform, describe, literal

Function = TypeVar("Function", bound=Callable[..., Any])

_ARGUMENTS = """Args:
    data: A path, "example:NAME", a Table, a data frame, counts or records.
    *variables: Those to show, by default all. Others are summed over."""
_HEADINGS = {
    "plot": "Options",
    "emphasis": "Options for emphasis",
    "data": "Options for reading the data",
    "levels": "Options for rows and levels",
    "page": "Options for the page",
    "text": "Options for words and numbers",
}
# With the indentation that help() adds, lines fit a terminal of 80 columns.
_HELP_WIDTH = 76


class Option(NamedTuple):
    """An option's default and help. `checked` is false where a deeper layer checks the value.

    `off` is the help of the flag that gives the value False. `flag_help` stands in for `help` in
    the command, where that speaks of what only Python has.
    """

    default: Any
    help: str
    metavar: str | None = None
    within: tuple[float, float] | None = None
    checked: bool = True
    off: str = ""
    flag_help: str = ""

    @property
    def full_help(self) -> str:
        return f"{self.help} False: {self.off[0].lower()}{self.off[1:]}" if self.off else self.help


class Declared(NamedTuple):
    type: Any
    option: Option
    group: str


@cache
def declared(options: type) -> dict[str, Declared]:
    """The options of a TypedDict: its own first, then those common to all plots."""
    found = {}
    for name, annotation in options.__annotations__.items():
        kind, option, *group = get_args(annotation)
        found[name] = Declared(kind, option, group[0] if group else "plot")
    return dict(sorted(found.items(), key=lambda item: item[1].group != "plot"))


def options_of(function: Callable[..., Any]) -> dict[str, Declared]:
    """The options of a plot's function."""
    (options,) = get_args(inspect.unwrap(function).__annotations__["options"])
    return declared(options)


def check_options(function: Callable[..., Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """The given options of a plot's function, checked against their declarations."""
    return check_declared(function.__name__, options_of(function), given)


def check_declared(
    owner: str, options: Mapping[str, Declared], given: Mapping[str, Any]
) -> dict[str, Any]:
    for name in given:
        if name not in options:
            raise unknown(f"option of {owner}", name, options)
    return {name: _checked(name, value, options[name]) for name, value in given.items()}


def plot(function: Function) -> Function:
    """Make a plot of `function(data, *variables, **options: Unpack[SomeOptions])`.

    The function receives every option, checked, with defaults for those that were left out.
    """
    options = options_of(function)
    defaults = {name: each.option.default for name, each in options.items()}

    @wraps(function)
    def checked(data: Any, *variables: Any, **given: Any) -> Any:
        values = check_options(function, given)
        return function(data, *_variables(data, variables), **(defaults | values))

    signature = inspect.signature(function)
    positional = list(signature.parameters.values())[:2]
    checked.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [each.replace(annotation=each.empty) for each in positional]
        + [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default)
            for name, default in defaults.items()
        ],
        return_annotation=signature.return_annotation,
    )
    # The summary stays on one line, where editors look for it.
    summary, *paragraphs = (inspect.getdoc(function) or "").split("\n\n")
    checked.__doc__ = "\n\n".join([summary, *map(_filled, paragraphs), _ARGUMENTS, *_help(options)])
    return cast(Function, checked)


def _variables(data: Any, given: Sequence[Any]) -> Sequence[Any]:
    """Names, which may come in one list, or else the vectors that go with a vector of cases."""
    from svgct.data.sources.containers import is_vector

    if is_vector(data) and given and all(map(is_vector, given)):
        # A list may also name the one axis of some counts, or the levels of a series' index.
        own = [*getattr(getattr(data, "index", None), "names", ()), "A"]
        if not all(isinstance(name, str) and name in own for name in given[0]) or len(
            given[0]
        ) > len(own):
            return given
    listed = len(given) == 1 and isinstance(given[0], list | tuple)
    return list(map(str, given[0] if listed else given))


def _help(options: Mapping[str, Declared]) -> Iterator[str]:
    """A section per group, with each option's default, values and meaning."""
    for group, members in groupby(options.items(), lambda item: item[1].group):
        lines = [f"{_HEADINGS[group]}:"]
        for name, (kind, option, _) in members:
            head = f"{name}={literal(option.default)}: {describe(kind, option.within)}"
            lines += [_filled(head, 4, 8), _filled(option.full_help, 8, 8)]
        yield "\n".join(lines)


def _filled(text: str, first: int = 0, later: int = 0) -> str:
    return textwrap.fill(
        " ".join(text.split()),
        _HELP_WIDTH,
        initial_indent=" " * first,
        subsequent_indent=" " * later,
        break_on_hyphens=False,
        break_long_words=False,
    )


def _checked(name: str, value: Any, spec: Declared) -> Any:
    if not spec.option.checked:
        return value
    try:
        result = conform(value, spec.type)
    except Mismatch:
        if isinstance(value, str) and choices(spec.type):
            raise unknown(name, value, choices(spec.type)) from None
        raise bad_value(name, value, f"it takes {describe(spec.type)}") from None
    if spec.option.within and type(result) in (int, float):
        low, high = spec.option.within
        if not low <= result <= high:
            raise bad_value(name, value, f"use a value from {low:g} to {high:g}")
    return result
