"""Reading the state that the page sends, none of which is trusted."""

import csv
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from svgct.errors import SvgctError, unknown
from svgct.plots.declaration import Declared, declared, options_of
from svgct.plots.options import ReadingOptions
from svgct.plots.registry import load_plot
from svgct.recipes.variables import also_plotted
from svgct.recipes.words import read_words

READING = declared(ReadingOptions)
# The options that hold a setting for each variable.
BY_VARIABLE = ("where", "drop", "recode", "cut", "multiple", "order", "top")

_FONT_FILE = re.compile(r"[/\\:\0]|\.(ttf|otf|ttc|otc|woff2?)$", re.IGNORECASE)
# The JSON types of options that plots pass on unchecked. A list is one of text.
_UNCHECKED: dict[str, tuple[type, ...]] = {
    "attributes": (str,),
    "count": (str, bool, list),
    "encoding": (str,),
    "font": (str,),
    "na_values": (str, list),
    "select": (str, list),
    "separator": (str,),
}


@dataclass(frozen=True)
class State:
    """`data` and the option `attributes` are IDs. Options hold the values that the plot gets."""

    data: str
    plot: str
    variables: tuple[str, ...]
    options: dict[str, Any]

    @property
    def reading(self) -> dict[str, Any]:
        return {name: value for name, value in self.options.items() if name in READING}

    @property
    def also(self) -> tuple[str, ...]:
        """The further variables that options bring in, such as those of `by`."""
        named = also_plotted(self.plot, self.options)
        return tuple(name for name in named if name not in self.variables)


def read_state(body: Mapping[str, Any]) -> State:
    data, plot, variables = body.get("data"), body.get("plot"), body.get("variables", [])
    if not isinstance(data, str) or not isinstance(plot, str):
        raise SvgctError("the state needs the names of its data and its plot: choose both")
    if not _is_names(variables):
        raise SvgctError("the state's variables must be a list of names: choose them again")
    function = load_plot(plot)
    known, given = options_of(function), _given(body)
    for name in given:
        if name not in known:
            raise unknown(f"option of {function.__name__}", name, known)
    return State(data, function.__name__, tuple(variables), _values(given, known))


def read_reading(body: Mapping[str, Any]) -> dict[str, Any]:
    """The options that say how to read the data, whatever the plot."""
    return _values({name: each for name, each in _given(body).items() if name in READING}, READING)


def read_count(body: Mapping[str, Any], name: str, default: int) -> int:
    value = body.get(name, default)
    if type(value) is not int or value < 0:
        raise SvgctError(f"{name} must be a whole number: give 0 or more")
    return value


def without(options: Mapping[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if name not in names}


def _given(body: Mapping[str, Any]) -> dict[str, Any]:
    options = body.get("options", {})
    if not isinstance(options, dict):
        raise SvgctError("the state's options must be a JSON object: set them again")
    return options


def _values(given: Mapping[str, Any], known: Mapping[str, Declared]) -> dict[str, Any]:
    values = {name: _value(value, known[name]) for name, value in given.items()}
    values = {name: value for name, value in values.items() if value is not None}
    for name, kinds in _UNCHECKED.items():
        value = values.get(name, "")
        if not isinstance(value, kinds) or (isinstance(value, list) and not _is_names(value)):
            raise SvgctError(f"{name} cannot be {repr(value)[:60]}: give it as text")
    font = values.get("font", "")
    if _FONT_FILE.search(font) or Path(font).name != font:
        raise SvgctError("the explorer opens no font files: name an installed family")
    return values


def _value(value: Any, spec: Declared) -> Any:
    if isinstance(value, dict) and list(value) == ["words"] and isinstance(value["words"], str):
        words = value["words"]
        try:
            return read_words([words], spec.type) if words else None
        except (ValueError, RecursionError, csv.Error):
            # The option's own check says best what is wrong.
            return words
    return None if value == [] and spec.option.default == () else value


def _is_names(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(each, str) for each in value)
