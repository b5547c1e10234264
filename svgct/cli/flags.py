"""Flags, made from the declarations of options."""

import argparse
from collections.abc import Mapping
from typing import Any, Literal, get_origin

from svgct.errors import SvgctError, bad_value
from svgct.formatting import flag
from svgct.plots.declaration import Declared
from svgct.plots.declaration.types import alternatives, choices
from svgct.recipes.words import read_words

_GROUPS = {
    "plot": "the plot",
    "model": "the model and its test",
    "dots": "dots",
    "emphasis": "emphasis",
    "data": "reading the data",
    "levels": "rows and levels",
    "page": "the page",
    "text": "words and numbers",
}
# A plot that has several of a topic's options lists them apart.
_TOPICS = {
    "model": {"model", "exclude", "test", "residuals", "cutoffs"},
    "dots": {"points", "point_count", "point_color", "mix", "point_size", "seed"},
}
_SEVERAL = 3
_NAME_OR_NUMBER = {str, int, type(None)}


def add_flags(parser: argparse.ArgumentParser, options: Mapping[str, Declared]) -> None:
    """Add a flag per option, in groups by topic."""
    topics = {name: each.group for name, each in options.items()}
    for topic, names in _TOPICS.items():
        if len(own := names & topics.keys()) >= _SEVERAL:
            topics |= dict.fromkeys(own, topic)
    for topic, title in _GROUPS.items():
        if own_options := {name: each for name, each in options.items() if topics[name] == topic}:
            add_group(parser.add_argument_group(title), own_options)


def add_group(group: "argparse._ArgumentGroup", options: Mapping[str, Declared]) -> None:
    """Options that are not given stay out of the parsed arguments."""
    for name, (kind, option, _) in options.items():
        kinds = set(alternatives(kind)) - {type(None)}
        shared: dict[str, Any] = {"dest": name, "default": argparse.SUPPRESS}
        text = (option.flag_help or option.help).replace("%", "%%")
        if kinds == {bool}:
            text += " On by default." * (option.default is True)
            group.add_argument(
                flag(name), action=argparse.BooleanOptionalAction, help=text, **shared
            )
            continue
        if option.default not in (None, ()) and not isinstance(option.default, bool):
            text += f" Default: {','.join(_words(option.default))}.".replace("%", "%%")
        metavar = option.metavar or ("|".join(map(str, choices(kind))) or name.upper())
        group.add_argument(flag(name), action="append", metavar=metavar, help=text, **shared)
        if kinds & {bool, Literal[False]}:
            off = option.off or f"Switch {flag(name)} off."
            group.add_argument(
                flag(f"no_{name}"), action="store_const", const=False, help=off, **shared
            )


def given_options(parsed: argparse.Namespace, options: Mapping[str, Declared]) -> dict[str, Any]:
    """The options that the command line gave, as Python values."""
    given = {name: value for name, value in vars(parsed).items() if name in options}
    for name, words in given.items():
        if isinstance(words, list) and set(alternatives(options[name].type)) == _NAME_OR_NUMBER:
            # As text, "1" finds a sheet of that name before the first sheet.
            given[name] = words[-1]
        elif isinstance(words, list):
            try:
                given[name] = read_words(words, options[name].type)
            except ValueError:
                # The option's own check says best what is wrong with a single word.
                if len(words) > 1:
                    raise SvgctError(f"cannot read {flag(name)} {words!r}: see --help") from None
                forms = set(alternatives(options[name].type)) - {type(None)}
                if all(get_origin(form) is Mapping for form in forms):
                    raise bad_value(name, words[0], "it takes KEY=VALUE") from None
                given[name] = words[0]
    return given


def _words(value: object) -> list[str]:
    return [str(each) for each in value] if isinstance(value, tuple) else [str(value)]
